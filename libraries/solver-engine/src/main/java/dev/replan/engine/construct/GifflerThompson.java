package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Builds an active schedule (Giffler and Thompson 1960): of the operations that could start on a machine before the
 * first of them could end, the preferred one goes next. It can be reused.
 */
public final class GifflerThompson {
    /** The lowest value goes first. */
    public interface Preference {
        double of(int operation, int mode);
    }

    private final Problem problem;
    private final ScheduleBuilder builder;
    private final Decoder decoder;

    /** This construction ignores commitments and pins, so with either its result is decoded once more. */
    private final boolean needsDecoding;

    private final MinHeap firstEnds = new MinHeap();

    private final int[] mode;
    /** By machine: the operations that wait for it, their total duration, and the earliest end among them. */
    private final int[][] waiting;

    private final int[] waitingCount;
    private final long[] waitingSeconds;
    private final int[] firstEnd;

    public GifflerThompson(Problem problem, Objective objective) {
        this.problem = problem;
        builder = ScheduleBuilder.of(problem, objective);
        decoder = new Decoder(problem, objective);
        needsDecoding = problem.uses(Feature.COMMITMENTS) || problem.uses(Feature.TIMED_PINS);

        mode = new int[problem.size];
        int machines = problem.machines.count;
        waitingCount = new int[machines];
        waitingSeconds = new long[machines];
        firstEnd = new int[machines];
        int[] modesOn = new int[machines];
        Arrays.stream(problem.modeMachine).forEach(machine -> modesOn[machine]++);
        waiting = new int[machines][];
        Arrays.setAll(waiting, machine -> new int[modesOn[machine]]);
    }

    /**
     * Builds one schedule.
     *
     * @param modes by operation; {@link PriorityVector#ANY_MODE} takes the machine that promises the earliest end
     * @param preferences supplies a preference for each conflict
     */
    public Solution build(int[] modes, Supplier<Preference> preferences) {
        builder.clear();
        System.arraycopy(modes, 0, mode, 0, problem.size);
        Arrays.fill(firstEnd, Integer.MAX_VALUE);
        for (int operation = 0; operation < problem.size; operation++) {
            if (builder.isEligible(operation)) {
                enqueue(operation);
            }
        }
        while (!firstEnds.isEmpty()) {
            int end = firstEnds.lowestKey();
            int machine = firstEnds.removeLowest();
            if (end == firstEnd[machine]) {
                take(machine, preferred(machine, preferences.get()));
            }
        }
        return needsDecoding ? decoder.decode(PriorityVector.exactly(builder.schedule.start, mode)) : builder.finish();
    }

    /** The schedule so far, for a preference to look at. */
    ScheduleBuilder builder() {
        return builder;
    }

    private void enqueue(int operation) {
        if (mode[operation] == PriorityVector.ANY_MODE) {
            mode[operation] = mostPromisingMode(operation);
        }
        int machine = problem.modeMachine[mode[operation]];
        waiting[machine][waitingCount[machine]++] = operation;
        waitingSeconds[machine] += problem.modeSeconds[mode[operation]];
        updateFirstEnd(machine, builder.endIfNext(operation, mode[operation]));
    }

    private int mostPromisingMode(int operation) {
        int best = problem.firstMode[operation];
        long bestEnd = Long.MAX_VALUE;
        for (int each = best; problem.modeCount(operation) > 1 && each < problem.firstMode[operation + 1]; each++) {
            long end = builder.endIfNext(operation, each) + waitingSeconds[problem.modeMachine[each]];
            if (end < bestEnd) {
                bestEnd = end;
                best = each;
            }
        }
        return best;
    }

    /** Returns a place among those that wait for the machine. */
    private int preferred(int machine, Preference preference) {
        int firstWorkingEnd = problem.machines.calendar[machine].workingTimeAt(firstEnd[machine]);
        int best = -1;
        double lowest = 0;
        for (int place = 0; waitingCount[machine] > 1 && place < waitingCount[machine]; place++) {
            int operation = waiting[machine][place];
            if (builder.workingStartIfNext(operation, mode[operation]) < firstWorkingEnd) {
                double value = preference.of(operation, mode[operation]);
                if (best < 0 || value < lowest) {
                    lowest = value;
                    best = place;
                }
            }
        }
        return Math.max(0, best);
    }

    private void take(int machine, int place) {
        int operation = waiting[machine][place];
        waiting[machine][place] = waiting[machine][--waitingCount[machine]];
        waitingSeconds[machine] -= problem.modeSeconds[mode[operation]];
        builder.append(operation, mode[operation]);
        int earliest = Integer.MAX_VALUE;
        for (int i = 0; i < waitingCount[machine]; i++) {
            earliest = Math.min(earliest, builder.endIfNext(waiting[machine][i], mode[waiting[machine][i]]));
        }
        firstEnd[machine] = Integer.MAX_VALUE;
        updateFirstEnd(machine, earliest);
        for (int successor : problem.successors.of(operation)) {
            if (builder.isEligible(successor)) {
                enqueue(successor);
            }
        }
    }

    private void updateFirstEnd(int machine, int end) {
        if (end < firstEnd[machine]) {
            firstEnd[machine] = end;
            firstEnds.add(end, machine);
        }
    }
}
