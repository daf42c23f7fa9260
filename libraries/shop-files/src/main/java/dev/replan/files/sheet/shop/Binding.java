package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.heading.Column;
import java.util.Optional;

/**
 * Ties a column to a field of a shop file, for reading and for writing.
 *
 * @param path the field's name, or with a dot that of a field within it
 */
public record Binding(Column column, String path, Type type) {
    /** How a cell is written. */
    public enum Type {
        ID,
        IDS,
        WORD,
        NUMBER,
        FLAG,
        DURATION,
        TIME,
        DEADLINE,
        NEEDS,
        AMOUNTS
    }

    JsonNode in(JsonNode holder) {
        return holder.at("/" + path.replace('.', '/'));
    }

    /** Without a value, the field is blank. That says more than leaving it out, as the sheet has a column for it. */
    public void set(ObjectNode holder, Optional<JsonNode> value) {
        int dot = path.lastIndexOf('.');
        if (value.isEmpty()) {
            setBlank(holder, dot < 0 ? path : path.substring(0, dot));
        } else {
            (dot < 0 ? holder : holder.withObject("/" + path.substring(0, dot).replace('.', '/')))
                    .set(path.substring(dot + 1), value.get());
        }
    }

    /** It is written as null, and until then is read as an absent field is. */
    static void setBlank(ObjectNode holder, String field) {
        holder.set(field, MissingNode.getInstance());
    }

    static boolean isFilled(JsonNode holder, String field) {
        return !holder.path(field).isMissingNode();
    }

    static void fillIfBlank(ObjectNode holder, String field, String text) {
        if (!isFilled(holder, field)) {
            holder.put(field, text);
        }
    }
}
