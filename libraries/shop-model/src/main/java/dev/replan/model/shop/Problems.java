package dev.replan.model.shop;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a validation has found so far, each with its place. */
final class Problems {
    private static final int MAX_HINTS = 50;

    private final List<InputProblem> found = new ArrayList<>();

    void add(Place place, String cause) {
        add(place, InputProblem.Code.INVALID, InputProblem.noValues(), cause);
    }

    /** For a problem with one name. */
    void add(Place place, InputProblem.Code code, String name, String cause) {
        add(place, code, InputProblem.noValues().put("name", name), cause);
    }

    private void add(Place place, InputProblem.Code code, ObjectNode values, String cause) {
        Limits.addOrStop(found, new InputProblem(code, place.path(), values, cause, place.inWords() + ": " + cause));
    }

    /** Returns the problems and forgets them. */
    List<InputProblem> take() {
        List<InputProblem> taken = List.copyOf(found);
        found.clear();
        return taken;
    }

    <T> Set<String> uniqueIds(Place place, List<T> items, Function<T, String> id) {
        Set<String> ids = new LinkedHashSet<>();
        for (T item : items) {
            if (!ids.add(id.apply(item))) {
                add(place, InputProblem.Code.REPEATED, id.apply(item), '"' + id.apply(item) + "\" is listed twice");
            }
        }
        return ids;
    }

    void requireKnown(Place place, String kind, @Nullable String name, Set<String> known) {
        if (name != null && !known.contains(name)) {
            add(place, InputProblem.Code.UNKNOWN_NAME, name, "unknown " + named(kind, name) + hint(name, known));
        }
    }

    String hint(String name, Set<String> known) {
        return found.size() < MAX_HINTS ? Spelling.hint(name, known) : "";
    }

    void requireAtMost(Place place, List<?> items, int most, String things) {
        if (items.size() > most) {
            add(place, Limits.passed(most, things));
        }
    }

    void refuseCycle(Place place, Precedence precedence, IntFunction<String> id) {
        if (!precedence.cycle().isEmpty()) {
            add(
                    place,
                    InputProblem.Code.CYCLE,
                    id.apply(precedence.cycle().get(0)),
                    "a cycle, "
                            + precedence.cycle().stream()
                                    .map(i -> '"' + id.apply(i) + '"')
                                    .collect(Collectors.joining(" after ")));
        }
    }

    static String named(String kind, String id) {
        return kind + " \"" + id + '"';
    }
}
