package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.replan.model.json.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Merges the order of a list's items. A sequence is an array of their keys. */
final class Sequences {
    private Sequences() {}

    /** Whether the keys that both have stand in another order. */
    static boolean isReordered(@Nullable JsonNode before, @Nullable JsonNode after) {
        return !common(keys(before), keys(after)).equals(common(keys(after), keys(before)));
    }

    /** The current sequence with the moves and additions that lead from {@code before} to {@code after}. */
    static JsonNode merged(@Nullable JsonNode before, @Nullable JsonNode after, @Nullable JsonNode current) {
        List<String> wanted = keys(after);
        Set<String> listed = Set.copyOf(wanted);
        List<String> merged = new ArrayList<>(keys(current));
        if (isReordered(before, after)) {
            Iterator<String> inNewOrder = common(wanted, merged).iterator();
            merged.replaceAll(key -> listed.contains(key) ? inNewOrder.next() : key);
        }
        Set<String> present = Set.copyOf(merged);
        String previous = null;
        for (String key : wanted) {
            if (!present.contains(key)) {
                int place = previous == null ? 0 : merged.indexOf(previous) + 1;
                // What others have put in the same place is ordered by key, so it does not matter who came first.
                while (place < merged.size()
                        && !listed.contains(merged.get(place))
                        && precedes(merged.get(place), key)) {
                    place++;
                }
                merged.add(place, key);
            }
            previous = key;
        }
        return asSequence(merged);
    }

    static JsonNode asSequence(List<String> keys) {
        ArrayNode sequence = Json.object().arrayNode();
        keys.forEach(sequence::add);
        return sequence;
    }

    static List<String> keys(@Nullable JsonNode sequence) {
        return sequence == null
                ? List.of()
                : sequence.valueStream().map(JsonNode::asText).toList();
    }

    /** Step 90 comes before step 100. */
    private static boolean precedes(String one, String other) {
        boolean areNumbers = (one + other).chars().allMatch(Character::isDigit);
        return (areNumbers && one.length() != other.length())
                ? one.length() < other.length()
                : one.compareTo(other) < 0;
    }

    private static List<String> common(List<String> keys, List<String> others) {
        return keys.stream().filter(Set.copyOf(others)::contains).toList();
    }
}
