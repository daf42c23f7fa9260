package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits a routing that lists only open steps to the one that the order had. */
public final class Routings {
    private Routings() {}

    /**
     * Returns {@code routing} with those of the {@code begun} steps that it lacks, where {@code old} had them and with their links.
     * Links to other steps of {@code old} that have gone are dropped.
     */
    public static List<Operation> withSteps(List<Operation> routing, List<Operation> old, Set<String> begun) {
        List<Operation> steps = new ArrayList<>(routing);
        Set<String> listed = idsOf(routing);
        Set<String> kept = new HashSet<>();
        int place = 0;
        for (Operation step : old) {
            if (listed.contains(step.id())) {
                place = steps.stream().map(Operation::id).toList().indexOf(step.id()) + 1;
            } else if (begun.contains(step.id())) {
                steps.add(place++, step);
                kept.add(step.id());
            }
        }
        Set<String> gone = idsOf(old);
        gone.removeAll(idsOf(steps));
        Map<String, List<String>> oldLinks = predecessors(old);
        Map<String, List<String>> newLinks = predecessors(routing);
        Map<String, List<String>> impliedLinks = predecessors(steps);
        List<String> lastKept =
                steps.stream().map(Operation::id).takeWhile(kept::contains).reduce((one, next) -> next).stream()
                        .toList();
        return steps.stream()
                .map(step -> {
                    // New work at the front of the open steps comes after those that are done.
                    List<String> earlier =
                            oldLinks.getOrDefault(step.id(), step.equals(routing.get(0)) ? lastKept : List.of());
                    List<String> links = Stream.concat(
                                    earlier.stream().filter(link -> kept.contains(link) || kept.contains(step.id())),
                                    newLinks.getOrDefault(step.id(), List.of()).stream())
                            .filter(link -> !gone.contains(link))
                            .distinct()
                            .toList();
                    boolean holds = Set.copyOf(links).equals(Set.copyOf(requireNonNull(impliedLinks.get(step.id()))));
                    return holds || (step.after() == null && followsOnlyInLine(step, steps, oldLinks, kept))
                            ? step
                            : step.toBuilder().after(links).build();
                })
                .toList();
    }

    /** In a plain chain, a step follows whichever one stands before it, so it needs no links of its own. */
    private static boolean followsOnlyInLine(
            Operation step, List<Operation> steps, Map<String, List<String>> oldLinks, Set<String> kept) {
        List<Operation> earlier = steps.subList(0, steps.indexOf(step));
        return earlier.stream().allMatch(other -> other.after() == null)
                && idsOf(earlier)
                        .containsAll(oldLinks.getOrDefault(step.id(), List.of()).stream()
                                .filter(kept::contains)
                                .toList());
    }

    private static Map<String, List<String>> predecessors(List<Operation> routing) {
        Map<String, List<String>> links = new HashMap<>();
        for (int i = 0; i < routing.size(); i++) {
            Operation step = routing.get(i);
            links.put(
                    step.id(),
                    requireNonNullElse(
                            step.after(),
                            i == 0 ? List.of() : List.of(routing.get(i - 1).id())));
        }
        return links;
    }

    private static Set<String> idsOf(List<Operation> routing) {
        return routing.stream().map(Operation::id).collect(Collectors.toCollection(HashSet::new));
    }
}
