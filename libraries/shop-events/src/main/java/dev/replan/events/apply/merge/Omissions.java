package dev.replan.events.apply.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.Statement;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Progress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Deals with the entries that a write leaves out: it removes them, or names the orders among them. */
final class Omissions {
    /** An extract that has lost most of at least this many orders is more likely broken than true. */
    private static final int GUARDED_ORDERS = 10;

    private final ShopDraft draft;
    private final StatedShop given;
    private final Baseline baseline;
    private final EntryUpdates updates;
    private final ShopEntries entries;
    private final Statements statements;

    Omissions(ShopDraft draft, StatedShop given, Baseline baseline, EntryUpdates updates) {
        this.draft = draft;
        this.given = given;
        this.baseline = baseline;
        this.updates = updates;
        this.entries = updates.entries();
        this.statements = draft.statements();
    }

    /** A file with machines is a whole shop. Any other replaces only the lists that it has. */
    void replace(boolean force) {
        List<EntryKey> omitted = omitted(given.lists().contains(EntryKind.MACHINE) ? EntryKind.LISTED : given.lists());
        Map<Boolean, List<EntryKey>> byPlanners = omitted.stream()
                .filter(entry -> !isNewer(entry))
                .collect(Collectors.partitioningBy(entry -> !baseline.isEdit() && isPlannersOwn(entry)));
        note("planners have added these, so they stay: ", byPlanners.getOrDefault(true, List.of()));
        remove(byPlanners.getOrDefault(false, List.of()), ShopEntries.REMOVED, true, force);
    }

    /** Removes what the writer had read, and has deleted. A workbook says nothing about a list for which it has no sheet. */
    void removeDeleted(boolean force) {
        Stream<EntryKey> read = baseline.isEdit()
                ? requireNonNull(baseline.base()).entries().keySet().stream()
                        .filter(entry -> entry.kind() != EntryKind.SETTINGS
                                && entries.has(entry)
                                && !given.entries().containsKey(entry))
                        .sorted(Comparator.comparing(EntryKey::kind).reversed())
                : omitted(given.lists()).stream();
        List<EntryKey> deleted = read.filter(this::wasListed).toList();
        remove(deleted, ClosedOrder.Outcome.CANCELLED.label(), false, force);
    }

    void noteUnlistedOrders() {
        List<String> unlisted =
                omitted(given.lists().contains(EntryKind.ORDER) ? List.of(EntryKind.ORDER) : List.of()).stream()
                        .filter(order -> wasListed(order) && !isNewer(order))
                        .map(EntryKey::id)
                        .toList();
        draft.unlisted(unlisted);
        if (!unlisted.isEmpty()) {
            draft.note("these orders are no longer listed, and stay open until they are closed: "
                    + ShopDraft.listed(unlisted));
        }
    }

    /** Each kind comes before those that it names. */
    private List<EntryKey> omitted(Collection<EntryKind> kinds) {
        List<EntryKey> omitted = kinds.stream()
                .sorted(Comparator.reverseOrder())
                .flatMap(kind -> entries.of(kind).keySet().stream().map(kind::key))
                .filter(entry -> !given.entries().containsKey(entry))
                .filter(entry ->
                        entry.kind() != EntryKind.ORDER || !given.unreadable().contains(entry.id()))
                .toList();
        statements.prefetch(omitted);
        return omitted;
    }

    private @Nullable ObjectNode lastStated(EntryKey entry) {
        ObjectNode stored = statements.fieldsOf(baseline.source(), entry);
        return stored != null ? stored : baseline.baseOf(entry);
    }

    private boolean wasListed(EntryKey entry) {
        ObjectNode last = lastStated(entry);
        return last != null && !last.has(Statement.REMOVED) && !last.hasNonNull(EntryTree.STATUS);
    }

    private boolean isNewer(EntryKey entry) {
        return statements.on(entry).stream().anyMatch(statement -> !draft.time().overrules(statement.at()))
                || (entry.kind() == EntryKind.ORDER
                        ? !draft.time()
                                .overrules(entries.log(entry.id()).stamps().of(OrderLog.DESCRIBED))
                        : draft.hasNewer(entry.toString()));
    }

    /** Also one that a planner has brought back after this source removed it. */
    private boolean isPlannersOwn(EntryKey entry) {
        List<Statement> all = statements.on(entry);
        ObjectNode last = lastStated(entry);
        return all.stream().anyMatch(statement -> statement.source().equals(Statement.PLANNERS))
                && (last == null ? all.stream().allMatch(Statement::madeByPlanner) : last.has(Statement.REMOVED));
    }

    private void remove(List<EntryKey> candidates, String orderStatus, boolean sparesWork, boolean force) {
        Set<String> busy = draft.shop().orders().stream()
                .flatMap(order -> order.progress().values().stream())
                .flatMap(progress -> progress.onEachMachine().stream())
                .filter(Progress::underWay)
                .map(progress -> requireNonNull(progress.machine()))
                .collect(Collectors.toSet());
        List<EntryKey> spared = new ArrayList<>();
        List<EntryKey> removed = new ArrayList<>();
        for (EntryKey entry : candidates) {
            boolean inUse = switch (entry.kind()) {
                case ORDER -> sparesWork && entries.isUnderWay(entry.id());
                case MACHINE -> sparesWork && busy.contains(entry.id());
                case CALENDAR -> updates.isInUse(entry);
                case PRODUCT -> updates.needs(entry) || (sparesWork && isStillMade(entry));
                default -> false;
            };
            (inUse ? spared : removed).add(entry);
            if (!inUse) {
                updates.remove(entry, orderStatus);
                remember(entry, orderStatus);
            }
        }
        requireFewOrders(removed, force);
        note("these are in use, so they stay: ", spared);
        note("these were left out, and are removed: ", removed);
    }

    private boolean isStillMade(EntryKey product) {
        return draft.shop().orders().stream()
                .anyMatch(
                        order -> product.id().equals(order.product()) && !updates.has(EntryKind.ORDER.key(order.id())));
    }

    /** An order waits in the archive until it is listed again. Any other entry waits in its source's statement. */
    private void remember(EntryKey entry, String orderStatus) {
        String source = baseline.source();
        if (source == null) {
            return;
        }
        ObjectNode fields = requireNonNullElse(lastStated(entry), Json.object()).deepCopy();
        if (entry.kind() != EntryKind.ORDER) {
            fields.set(Statement.REMOVED, updates.current(entry));
        } else if (!orderStatus.equals(ShopEntries.REMOVED)) {
            fields.put(EntryTree.STATUS, orderStatus);
        }
        statements.put(
                source, entry, fields, draft.time().dated() ? draft.time().exact() : null);
    }

    private void requireFewOrders(List<EntryKey> removed, boolean force) {
        int open = draft.shop().orders().size();
        long orders = removed.stream()
                .filter(entry -> entry.kind() == EntryKind.ORDER)
                .count();
        if (!force && open >= GUARDED_ORDERS && 2 * orders > open) {
            String cause = "this would remove " + orders + " of the shop's " + open
                    + " orders; if that is meant, send \"force\": true, or ?force=true with a workbook";
            throw InvalidInputException.of(List.of(new InputProblem(
                    InputProblem.Code.NEEDS_FORCE,
                    List.of("orders"),
                    Json.object().put("removed", orders).put("open", open),
                    cause,
                    "orders: " + cause)));
        }
    }

    private void note(String beginning, List<EntryKey> subjects) {
        if (!subjects.isEmpty()) {
            draft.note(beginning + ShopDraft.listed(subjects));
        }
    }
}
