package dev.replan.model.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the steps of a stated routing the ids that the shop knows them by. A step without a number is known by its name and
 * its machines, since its row changes once the steps before it are done.
 */
public final class StepMatching {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d{1,18}?)(\\.0+)?");
    private static final Pattern VISIT = Pattern.compile(" \\d+$");

    /** Beyond this many pairs of steps, aligning them would take more memory than a shop may use. */
    private static final long MAX_PAIRS = 4_000_000;

    private static final int MATCH = 8;
    private static final int SAME_MACHINES = 4;
    private static final int SAME_TIMES = 2;
    private static final int STILL_OPEN = 1;

    private final JsonNode stated;
    private final JsonNode earlier;
    private final JsonNode current;
    private final Set<String> completed;
    private final Map<String, String> names;
    private final List<String> known;
    private final Map<String, String> ids = new HashMap<>();

    private StepMatching(
            JsonNode stated, Map<String, String> names, JsonNode earlier, JsonNode current, Set<String> completed) {
        this.stated = stated;
        this.names = names;
        this.earlier = earlier;
        this.current = current;
        this.completed = completed;
        this.known = Sequences.keys(
                Sequences.merged(null, earlier.get(EntryTree.SEQUENCE), current.get(EntryTree.SEQUENCE)));
    }

    /**
     * Returns the stated entry with the shop's ids. All lists of steps are parts of {@link EntryTree}s.
     *
     * @param names of the steps without a number, by their provisional ids; empty for one that has no name either
     * @param earlier the steps as the same source stated them last
     */
    public static ObjectNode matched(
            ObjectNode entry, Map<String, String> names, JsonNode earlier, JsonNode current, Set<String> completed) {
        JsonNode steps = entry.path("operations");
        boolean allKnown = names.isEmpty() && EntryTree.keysOf(steps).stream().allMatch(current::has);
        if (steps.isEmpty() || allKnown || (earlier.isEmpty() && current.isEmpty())) {
            return entry;
        }
        StepMatching matching = new StepMatching(steps, names, earlier, current, completed);
        matching.match();
        return matching.renamed(entry);
    }

    /** The id among {@code ids} that is the same number, as {@code 10} is for {@code 10.0} and {@code 0010}; or else {@code id} itself. */
    public static String sameNumber(String id, Collection<String> ids) {
        Optional<String> number = ids.contains(id) ? Optional.empty() : number(id);
        return number.flatMap(any -> ids.stream()
                        .filter(other -> number.equals(number(other)))
                        .findFirst())
                .orElse(id);
    }

    private static Optional<String> number(String id) {
        return Optional.of(WHOLE_NUMBER.matcher(id)).filter(Matcher::matches).map(parts -> parts.group(1));
    }

    private void match() {
        List<String> given = EntryTree.keysOf(stated);
        Set<String> free = new LinkedHashSet<>(known);
        given.stream()
                .filter(key -> !names.containsKey(key) && free.remove(key))
                .forEach(key -> ids.put(key, key));
        for (String key : given) {
            if (!names.containsKey(key) && !ids.containsKey(key)) {
                ids.put(key, sameNumber(key, free));
                free.remove(ids.get(key));
            }
        }
        List<String> unnumbered = given.stream().filter(names::containsKey).toList();
        Limits.require(
                (long) unnumbered.size() * free.size(),
                MAX_PAIRS,
                "pairs of steps without numbers to compare in one routing");
        align(unnumbered, List.copyOf(free));
        free.removeAll(ids.values());
        for (String key : unnumbered) {
            if (!ids.containsKey(key)) {
                // It may have changed places with another step, but new work must not count as done.
                String id = free.stream()
                        .filter(other -> !completed.contains(other) && likeness(key, other) > 0)
                        .findFirst()
                        .orElseGet(() -> unused(key));
                free.remove(id);
                ids.put(key, id);
            }
        }
    }

    /** The most alike common subsequence. Of equal ones it takes the latest steps, since the first ones are done first. */
    private void align(List<String> given, List<String> candidates) {
        int[][] best = new int[given.size() + 1][candidates.size() + 1];
        for (int i = 1; i <= given.size(); i++) {
            for (int j = 1; j <= candidates.size(); j++) {
                int paired = best[i - 1][j - 1] + likeness(given.get(i - 1), candidates.get(j - 1));
                best[i][j] = Math.max(paired, Math.max(best[i - 1][j], best[i][j - 1]));
            }
        }
        int i = given.size();
        int j = candidates.size();
        while (i > 0 && j > 0) {
            int likeness = likeness(given.get(i - 1), candidates.get(j - 1));
            if (likeness > 0 && best[i][j] == best[i - 1][j - 1] + likeness) {
                ids.put(given.get(--i), candidates.get(--j));
            } else if (best[i][j] == best[i - 1][j]) {
                i--;
            } else {
                j--;
            }
        }
    }

    /** Zero if the two cannot be the same step. */
    private int likeness(String key, String id) {
        String name = requireNonNull(names.get(key));
        JsonNode options = stated.path(key).path("options");
        List<JsonNode> versions =
                List.of(earlier.path(id).path("options"), current.path(id).path("options"));
        List<String> machines = EntryTree.keysOf(options);
        boolean sharesMachine =
                versions.stream().anyMatch(version -> machines.stream().anyMatch(version::has));
        boolean mayBeSame = name.isEmpty()
                ? sharesMachine
                : id.equals(name) || VISIT.matcher(id).replaceFirst("").equals(name);
        if (!mayBeSame) {
            return 0;
        }
        boolean sameTimes = versions.stream()
                .anyMatch(version -> machines.stream()
                        .anyMatch(machine -> haveSameTimes(options.path(machine), version.path(machine))));
        return MATCH
                + (sharesMachine ? SAME_MACHINES : 0)
                + (sameTimes ? SAME_TIMES : 0)
                + (completed.contains(id) ? 0 : STILL_OPEN);
    }

    private static boolean haveSameTimes(JsonNode option, JsonNode other) {
        return !other.isMissingNode()
                && Stream.of("duration", "perUnit")
                        .allMatch(time ->
                                option.path(time).asDouble() == other.path(time).asDouble());
    }

    private String unused(String key) {
        String name = requireNonNull(names.get(key));
        return Stream.concat(
                        Stream.of(key),
                        IntStream.iterate(2, number -> number + 1)
                                .mapToObj(number -> name.isEmpty() ? String.valueOf(number) : name + " " + number))
                .filter(id -> !known.contains(id) && !ids.containsValue(id))
                .findFirst()
                .orElseThrow();
    }

    private ObjectNode renamed(ObjectNode entry) {
        UnaryOperator<String> idOf = key -> ids.getOrDefault(key, key);
        ObjectNode renamed = entry.deepCopy();
        ObjectNode steps = Json.object();
        List<String> keys = EntryTree.keysOf(stated);
        for (String key : keys) {
            ObjectNode step = (ObjectNode) renamed.path("operations").get(key);
            step.put("id", idOf.apply(step.path("id").asText()));
            if (step.path("after").isArray()) {
                step.set(
                        "after",
                        Sequences.asSequence(Sequences.keys(step.get("after")).stream()
                                .map(idOf)
                                .toList()));
            }
            steps.set(idOf.apply(key), step);
        }
        steps.set(
                EntryTree.SEQUENCE, Sequences.asSequence(keys.stream().map(idOf).toList()));
        renamed.set("operations", steps);
        for (String list : List.of("progress", "pins")) {
            if (renamed.get(list) instanceof ObjectNode items) {
                ObjectNode byStep = renamed.putObject(list);
                items.forEachEntry((key, item) ->
                        byStep.set(idOf.apply(key), ((ObjectNode) item).put("operation", idOf.apply(key))));
            }
        }
        return renamed;
    }
}
