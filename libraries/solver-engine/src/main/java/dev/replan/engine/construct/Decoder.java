package dev.replan.engine.construct;

import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.engine.timing.list.ListScheduler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Turns any {@link PriorityVector} into a feasible solution, by serial schedule generation: it always appends the
 * eligible operation with the lowest key. An operation is deferred while its machine has a commitment to run first, or
 * must stay free for a pin. It can be reused.
 */
public final class Decoder {
    private final Problem problem;
    private final ScheduleBuilder builder;
    private final CommitmentTracker commitments;
    private final PinReservations pins;
    private final MinHeap eligible = new MinHeap();

    /** By machine: the eligible operations that it cannot take yet. */
    private final Map<Integer, List<Integer>> deferred = new TreeMap<>();

    /** By operation: whether it was forced through a deadlock, and so ignores pins and its preferred mode. */
    private final boolean[] forced;

    /** By committed operation: its place among all of them. It matters only where machines share something. */
    private final int[] turn;

    private final boolean usesSupplies;

    private final List<Integer> skipped = new ArrayList<>();

    public Decoder(Problem problem, Objective objective) {
        this.problem = problem;
        builder = ScheduleBuilder.of(problem, objective);
        commitments = new CommitmentTracker(problem);
        pins = new PinReservations(problem, builder);
        forced = new boolean[problem.size];
        turn = new int[problem.size];
        for (int place = 0; problem.needsListScheduling() && place < problem.turns.size(); place++) {
            turn[problem.turns.get(place)] = place;
        }
        usesSupplies = problem.uses(Feature.PEOPLE_AND_TOOLS) || problem.uses(Feature.MATERIALS);
    }

    public Solution decode(PriorityVector priorities) {
        run(priorities, false);
        return builder.finish();
    }

    /** The operations that would end beyond the horizon. Each is skipped, so that it pushes no other one out. */
    List<Integer> beyondHorizon(PriorityVector priorities) {
        run(priorities, true);
        return List.copyOf(skipped);
    }

    /** Of the solution that was decoded last. */
    int makespan() {
        return builder.schedule.makespan;
    }

    /** Present if the shop needs list scheduling. */
    Optional<ListScheduler> listScheduler() {
        return builder.listScheduler();
    }

    boolean leadsToPin(int operation) {
        return pins.leadsToPin(operation);
    }

    private void run(PriorityVector priorities, boolean skipBeyondHorizon) {
        reset(priorities);
        while (!eligible.isEmpty() || forceOneDeferred(priorities)) {
            int key = eligible.lowestKey();
            int operation = eligible.removeLowest();
            int mode = chooseMode(operation, priorities.mode[operation]);
            if (usesSupplies && priorities.yields[operation] && givesWayForSupplies(operation, mode, key)) {
                continue;
            }
            int machine = problem.modeMachine[mode];
            if (mustWait(operation, mode)) {
                deferred.computeIfAbsent(machine, unused -> new ArrayList<>()).add(operation);
                continue;
            }
            if (skipBeyondHorizon && builder.endIfNext(operation, mode) > problem.horizon) {
                skipped.add(operation);
            } else {
                append(operation, mode, priorities);
            }
            releaseMachine(operation, machine, priorities);
        }
    }

    private void reset(PriorityVector priorities) {
        builder.clear();
        builder.follow(priorities.allocations, priorities.key);
        commitments.clear();
        pins.clear();
        deferred.clear();
        skipped.clear();
        Arrays.fill(forced, false);
        for (int operation = 0; operation < problem.size; operation++) {
            if (builder.isEligible(operation)) {
                enqueue(operation, priorities);
            }
        }
    }

    private void enqueue(int operation, PriorityVector priorities) {
        int key = priorities.yields[operation]
                ? Math.max(priorities.key[operation], builder.readyAt(operation))
                : priorities.key[operation];
        eligible.add(problem.committed[operation] ? Integer.MIN_VALUE + turn[operation] : key, operation);
    }

    /** An operation whose material or tool comes later goes back into the queue, so that its machine does not wait for it. */
    private boolean givesWayForSupplies(int operation, int mode, int key) {
        if (problem.committed[operation] || builder.isInBatchAlready(operation)) {
            return false;
        }
        int start = problem.calendarOf(mode).startAt(builder.workingStartIfNext(operation, mode));
        int supplied = builder.suppliedFrom(operation, mode, start);
        boolean givesWay = supplied > Math.max(key, start);
        if (givesWay) {
            eligible.add(supplied, operation);
        }
        return givesWay;
    }

    private boolean mustWait(int operation, int mode) {
        return !commitments.allows(operation, problem.modeMachine[mode])
                || (!forced[operation] && pins.wouldBeDelayedBy(operation, mode));
    }

    private void append(int operation, int mode, PriorityVector priorities) {
        builder.append(operation, mode);
        for (int successor : problem.successors.of(operation)) {
            if (builder.isEligible(successor)) {
                enqueue(successor, priorities);
            }
        }
    }

    /** Once a committed or pinned operation is dealt with, those that waited for it get another try. */
    private void releaseMachine(int operation, int machine, PriorityVector priorities) {
        if (problem.committed[operation]) {
            commitments.advance(machine);
        }
        if (problem.committed[operation] || problem.hasTimedPin(operation)) {
            pins.release(operation);
            requireNonNullElse(deferred.remove(machine), List.<Integer>of())
                    .forEach(waiting -> enqueue(waiting, priorities));
        }
    }

    private int chooseMode(int operation, int preferred) {
        boolean usable = preferred != PriorityVector.ANY_MODE
                && (!forced[operation] || commitments.allows(operation, problem.modeMachine[preferred]));
        return usable ? preferred : earliestEndingMode(operation);
    }

    private int earliestEndingMode(int operation) {
        int best = problem.firstMode[operation];
        if (problem.modeCount(operation) == 1) {
            return best;
        }
        int bestEnd = Integer.MAX_VALUE;
        for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
            int end = commitments.allows(operation, problem.modeMachine[mode])
                    ? builder.endIfNext(operation, mode)
                    : Integer.MAX_VALUE;
            if (end < bestEnd) {
                bestEnd = end;
                best = mode;
            }
        }
        return best;
    }

    /** When every eligible operation is deferred, forces the first one that some machine's commitments allow. */
    private boolean forceOneDeferred(PriorityVector priorities) {
        for (List<Integer> waiting : deferred.values()) {
            for (int i = 0; i < waiting.size(); i++) {
                int operation = waiting.get(i);
                if (commitments.allows(operation, problem.modeMachine[earliestEndingMode(operation)])) {
                    waiting.remove(i);
                    forced[operation] = true;
                    enqueue(operation, priorities);
                    return true;
                }
            }
        }
        return false;
    }
}
