package dev.replan.engine.construct;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** While a schedule is built: keeps each machine free for the operations that are pinned to a time on it. */
final class PinReservations {
    private final Problem problem;
    private final ScheduleBuilder builder;
    private final Map<Integer, List<Integer>> pinnedByMachine = new HashMap<>();
    private final boolean[] leadsToPin;
    private final BitSet released = new BitSet();

    PinReservations(Problem problem, ScheduleBuilder builder) {
        this.problem = problem;
        this.builder = builder;
        this.leadsToPin = new boolean[problem.size];
        for (int i = problem.size - 1; i >= 0; i--) {
            int operation = problem.precedenceOrder[i];
            if (problem.hasTimedPin(operation) && problem.modeCount(operation) == 1) {
                pinnedByMachine
                        .computeIfAbsent(
                                problem.modeMachine[problem.firstMode[operation]], machine -> new ArrayList<>())
                        .add(operation);
            }
            if (problem.hasTimedPin(operation) || leadsToPin[operation]) {
                for (int predecessor : problem.predecessors.of(operation)) {
                    leadsToPin[predecessor] = true;
                }
            }
        }
    }

    void clear() {
        released.clear();
    }

    /** From now on the operation's machine is no longer kept free for it. */
    void release(int operation) {
        released.set(operation);
    }

    /** Whether a pinned operation follows this one, directly or not. */
    boolean leadsToPin(int operation) {
        return leadsToPin[operation];
    }

    /** Whether an operation that could wait would delay a pinned one if it were appended now. */
    boolean wouldBeDelayedBy(int operation, int mode) {
        if (pinnedByMachine.isEmpty()
                || problem.committed[operation]
                || leadsToPin[operation]
                || problem.hasTimedPin(operation)) {
            return false;
        }
        for (int pinned : pinnedByMachine.getOrDefault(problem.modeMachine[mode], List.of())) {
            if (!released.get(pinned) && builder.wouldDelay(operation, mode, pinned)) {
                return true;
            }
        }
        return false;
    }
}
