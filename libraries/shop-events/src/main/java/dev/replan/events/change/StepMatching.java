package dev.replan.events.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Progress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
    /** What a sheet says of a routing beside its operations.
     *
     * @param names of the steps without a number, by their provisional ids; empty for one that has no name either
     */
    public record Rows(Map<String, String> names, List<ClosedStep> closed) {}

    /** The stated entry with the shop's ids, and those of its closed steps that the shop has. */
    public record Result(ObjectNode entry, List<ClosedStep> closed) {}

    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d{1,18}?)(\\.0+)?");
    private static final Pattern VISIT = Pattern.compile(" \\d+$");

    /** Beyond this many pairs of steps, aligning them would take more memory than a shop may use. */
    private static final long MAX_PAIRS = 4_000_000;

    private static final int MATCH = 8;
    private static final int SAME_MACHINES = 4;
    private static final int SAME_TIMES = 2;
    private static final int STILL_OPEN = 1;
    private static final int BOTH_DONE = 3;

    private final ObjectNode entry;
    private final JsonNode stated;
    private final Map<String, String> names;
    private final Map<String, ClosedStep> closed = new LinkedHashMap<>();
    private final JsonNode earlier;
    private final JsonNode current;
    private final JsonNode progress;
    private final boolean hasGrown;
    private final List<String> known;
    private final Map<String, String> ids = new HashMap<>();

    private StepMatching(ObjectNode entry, Rows rows, JsonNode earlier, JsonNode current, JsonNode inShop) {
        this.hasGrown =
                entry.path("quantity").asDouble(0) > inShop.path("quantity").asDouble(1);
        this.entry = entry;
        this.stated = entry.path("operations");
        this.names = rows.names();
        this.earlier = earlier;
        this.current = current;
        this.progress = inShop.path("progress");
        this.known = Sequences.keys(
                Sequences.merged(null, earlier.get(EntryTree.SEQUENCE), current.get(EntryTree.SEQUENCE)));
        rows.closed().stream().filter(step -> !stated.has(step.id())).forEach(step -> closed.put(step.id(), step));
    }

    /**
     * All lists are parts of {@link EntryTree}s.
     *
     * @param earlier the steps as the same source stated them last
     * @param known the order or the product as the shop has it
     */
    public static Result matched(ObjectNode entry, Rows rows, JsonNode earlier, JsonNode current, JsonNode known) {
        boolean allKnown = rows.names().isEmpty()
                && rows.closed().isEmpty()
                && EntryTree.keysOf(entry.path("operations")).stream().allMatch(current::has);
        if (allKnown || (earlier.isEmpty() && current.isEmpty())) {
            return new Result(entry, List.of());
        }
        StepMatching matching = new StepMatching(entry, rows, earlier, current, known);
        matching.match();
        return new Result(
                matching.stated.isEmpty() ? entry : matching.renamed(),
                matching.closed.values().stream()
                        .map(step -> step.withId(requireNonNull(matching.ids.get(step.id()))))
                        .filter(step -> current.has(step.id()))
                        .toList());
    }

    /** Takes the progress of an order's tree. */
    public static boolean isCompleted(JsonNode progress, String step) {
        return progress.path(step).path("status").asText().equals(Progress.Status.COMPLETED.label());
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
        List<String> given = new ArrayList<>(EntryTree.keysOf(stated));
        int inserted = 0;
        for (ClosedStep step : closed.values()) {
            given.add((int) Math.min(step.place(), given.size() - inserted) + inserted, step.id());
            inserted++;
        }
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
        unmatchRepeatsAfterNewWork(unnumbered);
        free.removeAll(ids.values());
        for (String key : unnumbered) {
            if (!ids.containsKey(key)) {
                // It may have changed places with another step, but new work must not count as done.
                String id = free.stream()
                        .filter(other ->
                                !closed.containsKey(key) && !isCompleted(progress, other) && likeness(key, other) > 0)
                        .findFirst()
                        .orElseGet(() -> unused(key));
                free.remove(id);
                ids.put(key, id);
            }
        }
    }

    /** An inspection that is listed again after rework is a second one, though it looks like the first. */
    private void unmatchRepeatsAfterNewWork(List<String> unnumbered) {
        List<String> afterNewWork = unnumbered.stream()
                .filter(key -> !closed.containsKey(key) && !isCompleted(entry.path("progress"), key))
                .dropWhile(ids::containsKey)
                .toList();
        for (String key : afterNewWork) {
            ids.computeIfPresent(key, (unused, id) -> isCompleted(progress, id) && isNoLongerListed(id) ? null : id);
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
        ClosedStep over = closed.get(key);
        List<String> machines = over == null
                ? EntryTree.keysOf(options)
                : Stream.ofNullable(over.machine()).toList();
        boolean sharesMachine = machines.contains(
                        progress.path(id).path("machine").asText())
                || versions.stream().anyMatch(version -> machines.stream().anyMatch(version::has));
        boolean mayBeSame = name.isEmpty()
                ? sharesMachine
                : id.equals(name) || VISIT.matcher(id).replaceFirst("").equals(name);
        boolean isDone = isCompleted(progress, id);
        boolean saysDone = over == null ? isCompleted(entry.path("progress"), key) : over.finished();
        boolean sameTimes = over == null
                && versions.stream()
                        .anyMatch(version -> machines.stream()
                                .anyMatch(machine -> haveSameTimes(options.path(machine), version.path(machine))));
        // A step that its source no longer lists can be open again only in an old file, or for added units.
        if (!mayBeSame || (isDone != saysDone && isNoLongerListed(id) && !(isDone && (sameTimes || hasGrown)))) {
            return 0;
        }
        return MATCH
                + (sharesMachine ? SAME_MACHINES : 0)
                + (sameTimes ? SAME_TIMES : 0)
                + (isDone != saysDone ? 0 : isDone ? BOTH_DONE : STILL_OPEN);
    }

    private boolean isNoLongerListed(String id) {
        return !earlier.isEmpty() && !earlier.has(id);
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

    private ObjectNode renamed() {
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
