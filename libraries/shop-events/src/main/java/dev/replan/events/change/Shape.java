package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.Function;

/** How one part of an entry is compared: as a single value, field by field, or item by item. */
sealed interface Shape {
    /** Is replaced as a whole. */
    record Value() implements Shape {}

    /**
     * An object.
     *
     * @param defaults those that a shop file spells out. Any other field is absent while it is at its default.
     */
    record Fields(Map<String, Shape> nested, Map<String, JsonNode> defaults) implements Shape {}

    /**
     * A list, whose items are known by a key.
     *
     * @param ordered false where the shop sorts the items itself
     */
    record Items(Function<JsonNode, String> key, Shape item, boolean ordered) implements Shape {}

    default Shape child(String name) {
        if (this instanceof Items items) {
            return name.equals(EntryTree.SEQUENCE) ? new Value() : items.item();
        }
        return this instanceof Fields fields ? fields.nested().getOrDefault(name, new Value()) : new Value();
    }
}
