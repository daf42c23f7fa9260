package dev.replan.events.apply.merge;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StepMatching;
import dev.replan.model.json.Json;
import java.util.List;
import java.util.Map;

/** Works out what an entry is compared with, where its writer has not said all of that before. */
final class Bases {
    /** What a description leaves alone unless it gives them. */
    private static final List<String> KEPT_UNLESS_GIVEN = List.of("held", "receipts", "family", "stock");

    private final EntryUpdates updates;
    private final ShopEntries entries;
    private final Statements statements;
    private final Coverage coverage;
    private final ObjectNode currentBase = Json.object();

    Bases(EntryUpdates updates, Statements statements, Coverage coverage) {
        this.updates = updates;
        this.entries = updates.entries();
        this.statements = statements;
        this.coverage = coverage;
    }

    /** All that {@link #ofCurrent} has given, as a part of a shop file. */
    ObjectNode asFile() {
        return currentBase;
    }

    StepMatching.Result withKnownIds(ObjectNode said, StepMatching.Rows rows, ObjectNode base, ObjectNode current) {
        return said.has("operations") || !rows.closed().isEmpty()
                ? StepMatching.matched(said, rows, base.path("operations"), entries.routingOf(current), current)
                : new StepMatching.Result(said, List.of());
    }

    /** The entry as its writer could have read it in the configuration, without what only the floor or other events set. */
    ObjectNode ofCurrent(EntryKey entry, ObjectNode current, ObjectNode said) {
        ObjectNode base = current.deepCopy().remove(List.of("progress", "pins", EntryTree.STATUS));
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
    ObjectNode withKnownSteps(EntryKey entry, ObjectNode base, ObjectNode stated, ObjectNode current) {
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

    static List<String> namesIn(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }
}
