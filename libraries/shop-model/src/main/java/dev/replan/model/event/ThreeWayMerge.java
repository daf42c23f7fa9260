package dev.replan.model.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.change.Conflict;
import dev.replan.model.change.Differences;
import dev.replan.model.change.EntryKey;
import dev.replan.model.change.EntryKind;
import dev.replan.model.change.EntryTree;
import dev.replan.model.change.FieldChange;
import dev.replan.model.change.Merge;
import dev.replan.model.change.StatedFields;
import dev.replan.model.change.Statement;
import dev.replan.model.change.StepMatching;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares what a writer says with its {@link Baseline}, and makes the differences to the shop as it is. So a write changes
 * only what its writer changed.
 */
final class ThreeWayMerge {
    private static final int MAX_NOTES = 50;

    /** What a description leaves alone unless it gives them. */
    private static final List<String> KEPT_UNLESS_GIVEN = List.of("held", "receipts");

    private final ShopDraft draft;
    private final StatedShop given;
    private final Baseline baseline;
    private final Coverage coverage;
    private final EntryUpdates updates;
    private final ShopEntries entries;
    private final Statements statements;
    private final Conflicts conflicts;
    private final Map<EntryKey, ObjectNode> stillRemoved = new LinkedHashMap<>();
    private final List<String> left = new ArrayList<>();
    private final ObjectNode currentBase = Json.object();

    ThreeWayMerge(ShopDraft draft, StatedShop given, Baseline baseline, Coverage coverage) {
        this.draft = draft;
        this.given = given;
        this.baseline = baseline;
        this.coverage = coverage;
        this.updates = new EntryUpdates(draft);
        this.entries = updates.entries();
        this.statements = draft.statements();
        this.conflicts = new Conflicts(draft, baseline);
    }

    /** Merges all entries, and returns what is to be written. */
    EntryUpdates run() {
        statements.prefetch(given.entries().keySet());
        given.entries().forEach(this::merge);
        restoreWhatIsNeeded();
        conflicts.conclude();
        draft.noteSome(left, MAX_NOTES, "orders have already left the shop, and stay so");
        if (baseline.isCurrent()) {
            draft.comparedWith(currentBase);
        }
        return updates;
    }

    private void merge(EntryKey entry, StatedEntry stated) {
        Statement last = statements.of(baseline.source(), entry);
        if (last != null && !draft.time().overrules(last.at())) {
            draft.noteNewer(entry.toString());
            return;
        }
        if (last != null
                && last.digest() != Statement.NO_DIGEST
                && last.digest() == digestOf(entry)
                && entries.has(entry)) {
            statements.repeat(last, statedAt());
            return;
        }
        ObjectNode said = stated.fields();
        ObjectNode base = last != null
                ? Json.object().setAll(requireNonNull(statements.fieldsOf(last.source(), entry)))
                : baseline.baseOf(entry);
        ObjectNode removed = base == null ? null : (ObjectNode) base.remove(Statement.REMOVED);
        ObjectNode current = updates.current(entry);
        if (current == null && draft.hasNewer(entry.toString())) {
            draft.noteNewer(entry.toString());
        } else if (current == null && removed != null) {
            updates.put(entry, removed, removed);
            update(entry, said, base, removed);
        } else if (current == null && base != null && (entry.kind() != EntryKind.ORDER || baseline.base() != null)) {
            stillRemoved.put(entry, statement(said, base));
        } else if (current == null) {
            add(entry, statement(said, base));
        } else {
            update(entry, said, base, current);
        }
    }

    private ObjectNode statement(ObjectNode said, @Nullable ObjectNode base) {
        return StatedFields.over(coverage == Coverage.COLUMNS || StatedShop.isOnlyClosed(said) ? base : null, said);
    }

    private void add(EntryKey entry, ObjectNode stated) {
        if (stated.hasNonNull(EntryTree.STATUS)) {
            // A sheet may list every order that was ever finished. Only those that open ones follow matter.
            given.part().closedOrders().stream()
                    .filter(closed ->
                            closed.id().equals(entry.id()) && (coverage != Coverage.COLUMNS || isFollowed(closed.id())))
                    .forEach(draft.orders()::close);
            return;
        }
        // An earlier statement may add to what was sent now.
        boolean isAsSent = statements.of(baseline.source(), entry) == null;
        updates.add(
                entry,
                stated,
                isAsSent && requireNonNull(given.entries().get(entry)).read() instanceof Order order ? order : null);
        remember(entry, stated);
        if (!baseline.isSync()) {
            statements.put(Statement.PLANNERS, entry, Json.object(), null);
        }
    }

    private boolean isFollowed(String order) {
        return given.part().orders().stream().anyMatch(other -> other.after().contains(order));
    }

    private void update(EntryKey entry, ObjectNode said, @Nullable ObjectNode lastBase, ObjectNode current) {
        String status = current.path(EntryTree.STATUS).asText();
        boolean comesBack = coverage != Coverage.NAMED_FIELDS
                && baseline.base() == null
                && status.equals(ShopEntries.REMOVED)
                && !said.path(EntryTree.STATUS).isTextual();
        // An order whose import or placing was undone starts afresh.
        boolean isAfresh = comesBack && statements.on(entry).isEmpty();
        ObjectNode base = baseline.isCurrent() || isAfresh
                ? asBase(entry, current, said)
                : requireNonNullElse(lastBase, Json.object());
        if (coverage == Coverage.NAMED_FIELDS) {
            base.retain(namesIn(said));
        }
        ObjectNode stated = statement(withKnownIds(entry, said, base, current), baseline.isCurrent() ? base : lastBase);
        if (baseline.isSync()) {
            base = withKnownSteps(entry, base, stated, current);
        }
        List<FieldChange> changes = new ArrayList<>(Differences.between(entry, base, stated));
        changes.removeIf(change ->
                change.field().equals("progress") || (change.after() == null && Conflicts.isMovedByTheFloor(change)));
        if (baseline.base() != null) {
            changes.removeIf(change ->
                    !change.concernsSequence() && Differences.areSame(change.path(), change.before(), change.after()));
        }
        if (comesBack) {
            changes.removeIf(change -> change.field().equals(EntryTree.STATUS));
            changes.add(new FieldChange(entry, List.of(EntryTree.STATUS), current.get(EntryTree.STATUS), null));
        }
        boolean reopens =
                changes.stream().anyMatch(change -> change.field().equals(EntryTree.STATUS) && change.after() == null);
        if (!status.isEmpty()
                && !reopens
                && !stated.hasNonNull(EntryTree.STATUS)
                && (baseline.isSync() || !changes.isEmpty())
                && coverage != Coverage.NAMED_FIELDS) {
            left.add(entry + " is already " + status + ", and stays so");
        }
        if (status.equals(ClosedOrder.Outcome.FINISHED.label()) && !reopens && !baseline.isEdit()) {
            // Nothing else is remembered, so the rest counts as new if the order is ever reopened.
            if (lastBase != null) {
                EntryTree.put(lastBase, List.of(EntryTree.STATUS), stated.get(EntryTree.STATUS));
                remember(entry, lastBase, Statement.NO_DIGEST);
            }
            return;
        }
        Stamps stamps = updates.stampsOf(entry);
        Merge merge = updates.merge(entry, current, changes, conflict -> conflicts.wins(conflict, stamps));
        merge.lost().forEach(conflicts::lost);
        if (lastBase != null && baseline.isSync()) {
            merge.confirmed().stream().filter(change -> change.after() != null).forEach(draft::confirmed);
        }
        if (entry.kind() == EntryKind.ORDER) {
            updates.stateProgress(
                    entry,
                    current,
                    new StatedProgress(
                            base,
                            stated,
                            coverage == Coverage.COLUMNS,
                            baseline.isSync(),
                            given.withFinishedSteps().contains(entry.id())),
                    asSent(entry, said, stated, merge.tree()));
        }
        remember(entry, stated);
        if (isAfresh && !baseline.isSync()) {
            statements.put(Statement.PLANNERS, entry, Json.object(), null);
        }
    }

    /** Most orders have no edits, and end as they were sent. Then they need not be read a second time. */
    private @Nullable Order asSent(EntryKey entry, ObjectNode said, ObjectNode stated, ObjectNode merged) {
        return requireNonNull(given.entries().get(entry)).read() instanceof Order order
                        && said.equals(stated)
                        && Differences.areSame(List.of(), merged, stated)
                ? order
                : null;
    }

    private ObjectNode withKnownIds(EntryKey entry, ObjectNode said, ObjectNode base, ObjectNode current) {
        Set<String> completed = current.path("progress")
                .propertyStream()
                .filter(step -> step.getValue().path("status").asText().equals(Progress.Status.COMPLETED.label()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return baseline.isEdit() || !said.has("operations")
                ? said
                : StepMatching.matched(
                        said,
                        given.stepNames().getOrDefault(entry, Map.of()),
                        base.path("operations"),
                        entries.routingOf(current),
                        completed);
    }

    /** The entry as its writer could have read it in the configuration, without what only the floor or other events set. */
    private ObjectNode asBase(EntryKey entry, ObjectNode current, ObjectNode said) {
        ObjectNode base = current.deepCopy().remove(List.of("family", "stock", "progress", "pins", EntryTree.STATUS));
        KEPT_UNLESS_GIVEN.stream()
                .filter(field -> said.path(field).isMissingNode())
                .forEach(base::remove);
        if (base.has("downtime")) {
            base.set("downtime", updates.configuredDowntime(entry));
        }
        if (entry.equals(EntryKey.SETTINGS)) {
            base.retain(namesIn(said));
            base.withObjectProperty("policy").retain(namesIn(said.path("policy")));
            currentBase.setAll(EntryTree.asFile(base));
            return base;
        }
        if (entry.kind() == EntryKind.ORDER
                && !said.has("operations")
                && entries.log(entry.id()).keepsRouting()) {
            base.remove("operations");
        }
        if (coverage == Coverage.NAMED_FIELDS && !said.path("operations").isEmpty()) {
            ShopEntries.withRouting(base, entries.routingOf(current));
        }
        currentBase.withArrayProperty(entry.kind().list()).add(EntryTree.asFile(base));
        return base;
    }

    /**
     * A routing is stated as a whole, and so are a step's machines and times. Where a source gives them for the first time, they
     * replace what the shop has, except for the steps that no source has stated.
     */
    private ObjectNode withKnownSteps(EntryKey entry, ObjectNode base, ObjectNode stated, ObjectNode current) {
        JsonNode steps = stated.path("operations");
        // A sheet has no columns for much of a step, so its steps start from the product's.
        boolean keepsProduct = !stated.has("product") || stated.get("product").equals(current.get("product"));
        JsonNode own =
                coverage == Coverage.COLUMNS && keepsProduct ? entries.routingOf(current) : current.path("operations");
        if (steps.isEmpty()
                || own.isEmpty()
                || EntryTree.keysOf(steps).stream().allMatch(base.path("operations")::has)) {
            return base;
        }
        ObjectNode known = base.deepCopy();
        boolean isFirst = !base.has("operations");
        List<JsonNode> others = statements.on(entry).stream()
                .map(statement -> requireNonNull(statements.fieldsOf(statement.source(), entry))
                        .path("operations"))
                .filter(routing -> !routing.isEmpty())
                .toList();
        ObjectNode knownSteps = known.withObjectProperty("operations");
        for (String id : EntryTree.keysOf(own)) {
            if (steps.has(id) && !knownSteps.has(id)) {
                ObjectNode step = own.get(id).<ObjectNode>deepCopy().retain("id", "options");
                step.path("options")
                        .propertyStream()
                        .filter(option -> steps.path(id).path("options").has(option.getKey())
                                && option.getValue().isObject())
                        .forEach(option -> ((ObjectNode) option.getValue()).retain("machine", "duration", "perUnit"));
                knownSteps.set(id, step);
            } else if (isFirst
                    && !steps.has(id)
                    && (others.isEmpty() || others.stream().anyMatch(routing -> routing.has(id)))) {
                knownSteps.set(id, own.get(id));
            }
        }
        if (isFirst) {
            knownSteps.set(EntryTree.SEQUENCE, own.get(EntryTree.SEQUENCE));
        }
        return known;
    }

    /** A product or a calendar that someone else has removed comes back once something needs it. */
    private void restoreWhatIsNeeded() {
        stillRemoved.forEach((entry, stated) -> {
            if (updates.needs(entry) && !baseline.isEdit()) {
                updates.put(entry, null, stated);
                remember(entry, stated);
            } else if (!isAsRead(entry, stated)) {
                conflicts.lost(new Conflict(new FieldChange(entry, List.of(), null, stated), null, true));
            }
        });
    }

    private void remember(EntryKey entry, ObjectNode stated) {
        remember(entry, stated, digestOf(entry));
    }

    private void remember(EntryKey entry, ObjectNode stated, long digest) {
        String source = baseline.source();
        if (source != null) {
            // A workbook carries its own first statement.
            statements.put(source, entry, isAsRead(entry, stated) ? null : stated, statedAt(), digest);
        }
    }

    private long digestOf(EntryKey entry) {
        return requireNonNull(given.entries().get(entry)).digest(coverage.name());
    }

    private @Nullable Instant statedAt() {
        return draft.time().dated() ? draft.time().exact() : null;
    }

    private static List<String> namesIn(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    private boolean isAsRead(EntryKey entry, ObjectNode stated) {
        ObjectNode read = baseline.baseOf(entry);
        return read != null && Differences.areSame(List.of(), read, stated);
    }
}
