package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.Change;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.ShopState;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.model.json.Field;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code shop.configured}: merges any part of a shop file into the shop. */
public record Configuration(
        StatedShop given,
        Baseline baseline,
        boolean partial,
        boolean replace,
        boolean force,
        boolean skipInvalid,
        @Nullable String ifConfiguredOnlyBy)
        implements Change {
    private static final int MAX_NOTES = 50;
    private static final List<String> CLOCK = List.of("policy", "clock");

    public static Configuration read(Field data, Shop shop, String source) {
        Predicate<String> flag = name -> data.get(name).orElse(false, Field::flag);
        StatedShop given = StatedShop.read(data, shop, flag.test("skipInvalid"));
        if (!given.part().id().equals(shop.id())) {
            data.get("id").refuse("is \"" + given.part().id() + "\", but the event is for shop \"" + shop.id() + '"');
        }
        return new Configuration(
                given,
                Baseline.read(data, source, base -> StatedShop.read(base, shop, false)),
                flag.test("partial"),
                flag.test("replace"),
                flag.test("force"),
                flag.test("skipInvalid"),
                data.get("ifConfiguredOnlyBy").optional(Field::id));
    }

    /** The clock changes first, as the event's own time is read by it. */
    public ShopState withClock(ShopState state, Statements statements) {
        Shop old = state.shop();
        JsonNode stated = EntryTree.at(given.fieldsOf(EntryKey.SETTINGS), CLOCK);
        JsonNode base = stated == null ? null : statements.fieldsOf(baseline.source(), EntryKey.SETTINGS);
        boolean isNew = stated != null
                && !stated.equals(EntryTree.at(base != null ? base : baseline.baseOf(EntryKey.SETTINGS), CLOCK));
        Policy policy = isNew ? old.policy().withClock(given.part().policy().clock()) : old.policy();
        Instant now = Stream.of(old.now(), given.part().now())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        return state.withShop(old.withPolicy(policy).at(policy.clock() == Policy.TimeSource.EVENTS ? now : null));
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Shop old = draft.shop();
        draft.requireConfiguredOnlyBy(ifConfiguredOnlyBy);
        noteWhatDoesNotApply(draft);
        EntryUpdates updates =
                new ThreeWayMerge(draft, given, baseline, partial ? Coverage.COLUMNS : Coverage.ENTRIES).run();
        Omissions omissions = new Omissions(draft, given, baseline, updates);
        if (replace) {
            omissions.replace(force);
        } else if (baseline.base() != null) {
            omissions.removeDeleted(force);
        } else if (baseline.isSync()) {
            omissions.noteUnlistedOrders();
        }
        new PlantWriter(draft, updates, given.part(), false).write();
        List<String> passedOver = new ArrayList<>(given.passedOver());
        new OrderWriter(draft, old, updates).write(skipInvalid).forEach((id, problems) -> {
            EntryKey order = EntryKind.ORDER.key(id);
            passedOver.add(StatedShop.passedOver(order.toString(), problems));
            draft.statements().discard(order);
        });
        draft.noteSome(passedOver, MAX_NOTES, "orders were passed over");
        if (baseline.source() != null) {
            draft.configuredBy(baseline.source());
        }
    }

    private void noteWhatDoesNotApply(ShopDraft draft) {
        Shop part = given.part();
        Instant now = draft.shop().now();
        if (part.now() != null && now == null) {
            draft.note("\"now\" is ignored on the wall clock; to use it, set policy.clock to \"events\"");
        } else if (part.now() != null && now != null && now.isAfter(part.now())) {
            draft.note("\"now\" is ignored, as the events have already reached a later time");
        }
        if (!part.learned().equals(Learned.NONE)) {
            draft.note("\"learned\" is ignored: a live shop learns from its own reports, and from history.recorded");
        }
        if (!part.reference().equals(Reference.NONE)) {
            draft.note("\"reference\" is ignored: a live shop refers to its own last final plan");
        }
    }
}
