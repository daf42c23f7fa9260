package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.rules.work.Commitments.Commitment;
import dev.replan.rules.work.OpenOperation.Choice;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Finds a commitment that can never be met, such as a setup for a step whose predecessor needs the same machine. It
 * runs through the operations without times, and sees whether they get stuck.
 */
final class Deadlock {
    private final Scope scope;
    private final Map<String, Deque<Commitment>> queues = new LinkedHashMap<>();
    private final Map<Integer, String> queueOf = new HashMap<>();
    private final BitSet done = new BitSet();
    private final Set<Integer> stocked;

    /** By material: the number of operations that make it and are not done. */
    private final Map<String, Integer> producers = new HashMap<>();

    private Deadlock(Scope scope, Map<String, List<Commitment>> committed, Set<Integer> stocked) {
        this.scope = scope;
        this.stocked = stocked;
        scope.work().operations().stream()
                .filter(operation -> scope.includes(operation.index()))
                .forEach(operation -> countProducer(operation, 1));
        committed.forEach((machine, queue) -> {
            queues.put(machine, new ArrayDeque<>(queue));
            queue.forEach(commitment -> queueOf.put(commitment.operation(), machine));
        });
    }

    /** The operation whose setup should be given up. The {@code stocked} operations need not wait for materials. */
    static OptionalInt find(Scope scope, Map<String, List<Commitment>> committed, Set<Integer> stocked) {
        Deadlock play = new Deadlock(scope, committed, stocked);
        boolean moving = true;
        while (moving && !play.queues.isEmpty()) {
            moving = play.doWhatIsPossible();
        }
        return play.queues.values().stream()
                .map(Deque::getFirst)
                .filter(Commitment::inSetup)
                .mapToInt(Commitment::operation)
                .findFirst();
    }

    private boolean doWhatIsPossible() {
        boolean moved = false;
        List<OpenOperation> operations = scope.work().operations();
        for (int index = done.nextClearBit(0); index < operations.size(); index = done.nextClearBit(index + 1)) {
            if (scope.includes(index)
                    && operations.get(index).predecessors().stream().allMatch(done::get)
                    && hasMaterials(operations.get(index))
                    && takeMachine(operations.get(index))) {
                done.set(index);
                countProducer(operations.get(index), -1);
                moved = true;
            }
        }
        return moved;
    }

    private void countProducer(OpenOperation operation, int change) {
        operation.lot().produces().forEach(amount -> producers.merge(amount.material(), change, Integer::sum));
    }

    private boolean hasMaterials(OpenOperation operation) {
        return stocked.contains(operation.index())
                || operation.lot().consumes().stream()
                        .allMatch(amount -> producers.getOrDefault(amount.material(), 0) == 0);
    }

    private boolean takeMachine(OpenOperation operation) {
        String machine = queueOf.get(operation.index());
        if (machine == null) {
            return operation.isRunning()
                    || scope.choices(operation.index()).stream().anyMatch(this::isAvailable);
        }
        Deque<Commitment> queue = requireNonNull(queues.get(machine));
        if (queue.getFirst().operation() != operation.index()) {
            return false;
        }
        queue.removeFirst();
        if (queue.isEmpty()) {
            queues.remove(machine);
        }
        return true;
    }

    private boolean isAvailable(Choice choice) {
        return !choice.holdsMachine() || !queues.containsKey(choice.machine().id());
    }
}
