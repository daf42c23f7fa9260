package dev.replan.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a value stands in a JSON document, worded for messages.
 *
 * @param step a field's name, or an index such as {@code [3]}
 */
record JsonPlace(@Nullable JsonPlace parent, String step, JsonNode node) {
    private static final int MAX_QUOTED = 60;

    JsonPlace field(String name) {
        return new JsonPlace(this, name, node.path(name));
    }

    JsonPlace element(int index) {
        return new JsonPlace(this, "[" + index + "]", node.get(index));
    }

    /** For example {@code orders[0].due: the cause (in order "A")}. */
    String problem(String cause) {
        String path = path();
        String entries = entryIds();
        return (path.isEmpty() ? cause : path + ": " + cause) + (entries.isEmpty() ? "" : " (in " + entries + ")");
    }

    /** Leaves out the indexes, so that the same field of all entries in a list gives one note. */
    String note(String text) {
        return shortened(path().replaceAll("\\[\\d+]", "[]").replaceFirst("^\\[]\\.", "")) + ": " + text;
    }

    /** The path as a {@link dev.replan.model.shop.InputProblem} has it. */
    List<String> names() {
        if (parent == null) {
            return Pattern.compile("[.\\[\\]]")
                    .splitAsStream(step)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        JsonNode id = node.path("id");
        String name = !step.startsWith("[")
                ? step
                : id.isTextual() || id.isNumber() ? id.asText() : step.substring(1, step.length() - 1);
        return Stream.concat(parent.names().stream(), Stream.of(name)).toList();
    }

    /** The value here, in a few words. */
    String found() {
        return shortened(node.isObject() ? "an object" : node.isArray() ? "an array" : node.toString());
    }

    /** PostgreSQL's text takes no NUL, and UTF-8 no half of a surrogate pair. */
    static boolean isStorable(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int code = text.codePointAt(i);
            if (code == 0 || (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE)) {
                return false;
            }
        }
        return true;
    }

    private String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() || step.startsWith("[") ? above + step : above + "." + step;
    }

    /** The list entries that this place lies in, such as {@code order "A", operation "10"}. */
    private String entryIds() {
        if (parent == null) {
            return "";
        }
        String above = parent.entryIds();
        JsonNode id = node.path("id");
        if (!step.startsWith("[")
                || !parent.step.endsWith("s")
                || !id.isValueNode()
                || id.isNull()
                || !isStorable(id.asText())) {
            return above;
        }
        String kind = parent.step.substring(0, parent.step.length() - 1);
        return (above.isEmpty() ? "" : above + ", ") + kind + " \"" + shortened(id.asText()) + '"';
    }

    private static String shortened(String text) {
        return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    }
}
