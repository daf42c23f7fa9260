package dev.replan.instance.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.FieldChange;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes that are collected under a name, and have not touched the shop. */
public record Scenario(String name, List<Change> changes) {

    private static final int MAX_SUMMARY = 2000;

    /**
     * One edit.
     *
     * @param user who added it, where that is known
     * @param seen the fields that it changes, each with the value that the live shop had when it was added
     */
    public record Change(
            String id, String summary, @Nullable String user, JsonNode events, List<FieldChange> seen) {

        /** Reads a {@code summary} and {@code events}. */
        public static Change read(JsonNode body, @Nullable String user) {
            return Field.read(body, "", change -> {
                change.allowOnly("summary", "events");
                if (change.get("events").list(Field::node).isEmpty()) {
                    change.get("events").refuse("expected an array with at least one event");
                }
                return new Change(
                        UUID.randomUUID().toString(),
                        change.get("summary").text(MAX_SUMMARY),
                        user,
                        body.path("events"),
                        List.of());
            });
        }

        Change with(JsonNode basedEvents, List<FieldChange> fields) {
            return new Change(id, summary, user, basedEvents, fields);
        }
    }

    public Scenario with(Change change) {
        return new Scenario(
                name, Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    public Scenario without(String changeId) {
        return new Scenario(
                name,
                changes.stream().filter(change -> !change.id().equals(changeId)).toList());
    }

    public Scenario without(Scenario other) {
        return new Scenario(
                name,
                changes.stream()
                        .filter(change -> !other.changes.contains(change))
                        .toList());
    }

    /** The events of all changes in their order, as copies with lasting ids. */
    public ArrayNode events() {
        ArrayNode all = Json.object().arrayNode();
        for (Change change : changes) {
            for (int i = 0; i < change.events().size(); i++) {
                JsonNode event = change.events().get(i).deepCopy();
                all.add(event instanceof ObjectNode fields ? fields.put("id", change.id() + "-" + i) : event);
            }
        }
        return all;
    }
}
