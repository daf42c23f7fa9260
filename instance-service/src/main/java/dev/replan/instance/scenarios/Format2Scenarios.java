package dev.replan.instance.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.Conflict;
import dev.replan.events.change.EntryKind;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Format 2 kept whole entries in a change, and under {@code undo} what they replaced. The difference is what the change meant. */
final class Format2Scenarios {
    private Format2Scenarios() {}

    /** Leaves a scenario of a later format as it is. */
    static JsonNode migrated(JsonNode scenario) {
        for (JsonNode change : scenario.path("changes")) {
            if (change instanceof ObjectNode fields && fields.has("undo")) {
                JsonNode undo = fields.remove("undo");
                fields.putArray("seen");
                dataOf(fields.path("events"), EventType.SHOP_CONFIGURED.label())
                        .forEach(data -> data.put("onConflict", Conflict.Rule.OVERWRITE.label())
                                .set("base", baseOf(data, undo)));
            }
        }
        return scenario;
    }

    private static JsonNode baseOf(JsonNode data, JsonNode undo) {
        ObjectNode base = Json.object();
        for (EntryKind kind : EntryKind.LISTED) {
            for (JsonNode entry : data.path(kind.list())) {
                Predicate<JsonNode> isSame = other ->
                        other.path("id").asText().equals(entry.path("id").asText());
                Optional<ObjectNode> earlier = dataOf(undo, EventType.SHOP_CONFIGURED.label())
                        .flatMap(part -> part.path(kind.list()).valueStream())
                        .filter(isSame)
                        .findFirst()
                        .map(JsonNode::deepCopy);
                earlier.filter(any -> !entry.hasNonNull("receipts")).ifPresent(material -> material.remove("receipts"));
                boolean isUnchanged = earlier.isEmpty()
                        && kind != EntryKind.ORDER
                        && dataOf(undo, kind.label() + ".removed").noneMatch(isSame);
                if (earlier.isPresent() || isUnchanged) {
                    ObjectNode was = earlier.orElseGet(entry::deepCopy);
                    base.withArrayProperty(kind.list()).add(was.without(List.of("stock", "family")));
                }
            }
        }
        return base;
    }

    private static Stream<ObjectNode> dataOf(JsonNode events, String type) {
        return events.valueStream()
                .filter(event -> event.path("type").asText().equals(type))
                .map(event -> event.path("data"))
                .filter(ObjectNode.class::isInstance)
                .map(ObjectNode.class::cast);
    }
}
