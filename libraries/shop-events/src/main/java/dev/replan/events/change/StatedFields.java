package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Shop;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a writer says about an entry, as an {@link EntryTree} that has only the fields which they gave. A default that
 * they spelt out is null there, and a field that they left blank is a {@link MissingNode}.
 */
public final class StatedFields {
    private StatedFields() {}

    /** Takes an entry as it was sent, and what the model's reader has made of that. */
    public static ObjectNode of(JsonNode sent, Object entry, ZoneId zone) {
        return EntryTree.keyed((ObjectNode) given(sent, EntryTree.fileForm(entry, zone), Shapes.ENTRY));
    }

    /** Takes a shop file, and the shop that it gives. */
    public static ObjectNode settings(JsonNode sent, Shop shop) {
        ObjectNode settings = EntryTree.settingsOf(shop);
        JsonNode policy = sent.path("policy");
        List<String> names = new ArrayList<>(policy.propertyStream()
                .map(Map.Entry::getKey)
                .filter(policy::hasNonNull)
                .toList());
        if (names.contains("algorithm") || names.contains("parameters")) {
            names.addAll(List.of("algorithm", "parameters"));
        }
        settings.withObjectProperty("policy").retain(names);
        return sent.hasNonNull("timeZone") ? settings : settings.without("timeZone");
    }

    /** The statement of a writer who says nothing new about the fields that they leave out. */
    public static ObjectNode over(@Nullable JsonNode earlier, ObjectNode stated) {
        return (ObjectNode) over(earlier, stated, Shapes.ENTRY);
    }

    /** The statement of a writer for whom a blank field is one that they leave out. */
    public static ObjectNode alone(ObjectNode stated) {
        return over(null, stated);
    }

    private static JsonNode over(@Nullable JsonNode earlier, JsonNode stated, Shape shape) {
        if (shape instanceof Shape.Value) {
            return stated;
        }
        ObjectNode result = Json.object();
        if (shape instanceof Shape.Fields && earlier instanceof ObjectNode kept) {
            result.setAll(kept);
        }
        stated.forEachEntry((name, value) -> {
            if (value.isMissingNode()) {
                result.remove(name);
            } else {
                result.set(name, over(earlier == null ? null : earlier.get(name), value, shape.child(name)));
            }
        });
        return result;
    }

    /** The reader keeps the order of a list, so its items pair up by their places. */
    private static JsonNode given(JsonNode sent, JsonNode read, Shape shape) {
        if (shape instanceof Shape.Items items) {
            ArrayNode list = Json.object().arrayNode();
            for (int i = 0; i < read.size(); i++) {
                list.add(
                        shape.equals(Shapes.STEPS)
                                ? step(sent.path(i), read.get(i))
                                : given(sent.path(i), read.get(i), items.item()));
            }
            return list;
        }
        if (shape instanceof Shape.Value) {
            return read.isMissingNode() ? NullNode.getInstance() : read;
        }
        ObjectNode fields = Json.object();
        if (read.has("id")) {
            fields.set("id", read.get("id"));
        }
        sent.forEachEntry((name, value) -> {
            boolean isBlank = value.isNull() || (shape.child(name).equals(Shapes.STEPS) && value.isEmpty());
            fields.set(name, isBlank ? MissingNode.getInstance() : given(value, read.path(name), shape.child(name)));
        });
        return fields;
    }

    /** An option's two times add up, so whoever gives the option states both. */
    private static JsonNode step(JsonNode sent, JsonNode read) {
        ObjectNode step = Json.object().setAll((ObjectNode) sent);
        ArrayNode options = step.remove(EntryTree.OPTION_FIELDS).putArray("options");
        for (int i = 0; i < read.path("options").size(); i++) {
            ObjectNode option =
                    options.addObject().put("machine", "").put("duration", 0).put("perUnit", 0);
            for (String name : List.of("needs", "price")) {
                JsonNode own = sent.path("options").path(i).path(name);
                JsonNode value = own.isMissingNode() || (own.isNull() && sent.has(name)) ? sent.path(name) : own;
                if (!value.isMissingNode()) {
                    option.set(name, value);
                }
            }
        }
        return given(step, read, Shapes.STEPS.item());
    }
}
