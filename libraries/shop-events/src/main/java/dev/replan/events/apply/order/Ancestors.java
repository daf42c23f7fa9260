package dev.replan.events.apply.order;

import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Precedence;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which steps of a valid routing come before which, directly or through others. */
final class Ancestors {
    private final Map<String, Integer> positions = new HashMap<>();
    private final BitSet[] before;

    Ancestors(List<Operation> routing) {
        Precedence precedence = Precedence.ofOperations(routing);
        before = new BitSet[routing.size()];
        for (int position : precedence.sorted()) {
            positions.put(routing.get(position).id(), position);
            before[position] = new BitSet();
            for (int predecessor : precedence.predecessors(position)) {
                before[position].set(predecessor);
                before[position].or(before[predecessor]);
            }
        }
    }

    boolean has(String step) {
        return positions.containsKey(step);
    }

    boolean precedes(String earlier, String later) {
        Integer first = positions.get(earlier);
        Integer second = positions.get(later);
        return first != null && second != null && before[second].get(first);
    }

    /** Of the steps that count, those that no other follows. */
    Set<String> lastAmong(Predicate<String> counts) {
        BitSet followed = new BitSet();
        positions.forEach((step, position) -> {
            if (counts.test(step)) {
                followed.or(before[position]);
            }
        });
        return positions.entrySet().stream()
                .filter(step -> counts.test(step.getKey()) && !followed.get(step.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
