package dev.replan.model.shop;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * One reason why input cannot be used, for programs and for people.
 *
 * @param path the names that lead to the value. An item of a list is named by its id, or without one by its index.
 * @param values those that the cause speaks of, by name
 * @param cause in words, without the place
 * @param message the place and the cause in words
 */
public record InputProblem(Code code, List<String> path, ObjectNode values, String cause, String message) {

    /** The kinds of problem. */
    public enum Code implements Labelled {
        INVALID,
        MISSING,
        MALFORMED,
        UNKNOWN_FIELD,
        UNKNOWN_NAME,
        REPEATED,
        CYCLE,
        ENDS_BEFORE_START,
        CONFLICT,
        REMOVED,
        NEEDS_FORCE
    }

    /** For one that is known only in words. */
    public static InputProblem of(String message) {
        return new InputProblem(Code.INVALID, List.of(), noValues(), message, message);
    }

    public static ObjectNode noValues() {
        return JsonNodeFactory.instance.objectNode();
    }

    public InputProblem within(String place) {
        return new InputProblem(code, path, values, cause, place + ": " + message);
    }
}
