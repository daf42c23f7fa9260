package dev.replan.events.apply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adds or replaces list entries by their id. */
public final class ById {
    private ById() {}

    /** Replaced entries keep their place. An id that is given twice stays twice, for the validator to refuse. */
    public static <T> List<T> merged(List<T> existing, List<T> given, Function<T, String> id) {
        if (given.size() == 1) {
            return merged(existing, given.get(0), id);
        }
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < existing.size(); i++) {
            places.put(id.apply(existing.get(i)), i);
        }
        List<T> merged = new ArrayList<>(existing);
        for (T entry : given) {
            Integer place = places.remove(id.apply(entry));
            if (place == null) {
                merged.add(entry);
            } else {
                merged.set(place, entry);
            }
        }
        return merged;
    }

    /** Most events change one entry, which is found sooner than an index is built. */
    private static <T> List<T> merged(List<T> existing, T entry, Function<T, String> id) {
        List<T> merged = new ArrayList<>(existing);
        for (int i = 0; i < merged.size(); i++) {
            if (id.apply(merged.get(i)).equals(id.apply(entry))) {
                merged.set(i, entry);
                return merged;
            }
        }
        merged.add(entry);
        return merged;
    }
}
