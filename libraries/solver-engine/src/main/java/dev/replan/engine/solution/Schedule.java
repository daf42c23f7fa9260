package dev.replan.engine.solution;

import dev.replan.engine.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A schedule while it is built or changed. The timing package writes its times, and the cost package reads them. Arrays
 * by operation have an extra entry for the sentinel, whose times stay 0.
 */
public final class Schedule {
    /** All operations, each after its predecessors. Except in a list schedule, it is also after the one before it on its machine. */
    public final int[] sequence;

    /** By operation: its index in the sequence. A list schedule does not keep it. */
    public final int[] position;

    public final int[] mode;

    /** By operation: the one before it on its machine, or the sentinel. */
    public final int[] previous;

    public final int[] start;
    public final int[] end;

    /** By operation: its end in the working time of its machine. */
    public final int[] workingEnd;

    public final int[] orderEnd;
    public int makespan;

    /** In a list schedule, the loads in the order in which they were placed. Otherwise each operation is a load, and this is empty. */
    public final List<Load> loads = new ArrayList<>();

    /** The seconds by which starts miss a {@code maxWait}, in all. */
    public long excessWait;

    private final Problem problem;

    public Schedule(Problem problem) {
        this(
                problem,
                new int[problem.size],
                new int[problem.size + 1],
                new int[problem.size + 1],
                new int[problem.size + 1]);
    }

    /** A schedule that shares its decisions with a graph, and so follows the graph's moves. */
    public Schedule(Problem problem, DisjunctiveGraph graph) {
        this(problem, graph.sequence, graph.position, graph.mode, graph.previous);
    }

    private Schedule(Problem problem, int[] sequence, int[] position, int[] mode, int[] previous) {
        this.position = position;
        this.problem = problem;
        this.sequence = sequence;
        this.mode = mode;
        this.previous = previous;
        start = new int[problem.size + 1];
        end = new int[problem.size + 1];
        workingEnd = new int[problem.size + 1];
        orderEnd = new int[problem.orders.count];
    }

    /** Takes the decisions and the operations' times of another. */
    public void set(Schedule other) {
        System.arraycopy(other.sequence, 0, sequence, 0, problem.size);
        System.arraycopy(other.mode, 0, mode, 0, problem.size);
        System.arraycopy(other.previous, 0, previous, 0, problem.size);
        System.arraycopy(other.start, 0, start, 0, problem.size);
        System.arraycopy(other.end, 0, end, 0, problem.size);
        System.arraycopy(other.workingEnd, 0, workingEnd, 0, problem.size);
    }

    public int machine(int operation) {
        return problem.modeMachine[mode[operation]];
    }

    public int workingStart(int operation) {
        return workingEnd[operation] - problem.modeSeconds[mode[operation]];
    }

    /** Derives all order ends and the makespan from the ends of the operations. */
    public void updateOrderEnds() {
        for (int order = 0; order < orderEnd.length; order++) {
            updateOrderEnd(order);
        }
        makespan = latestOrderEnd();
    }

    /** Derives one order's end, and leaves the makespan as it is. */
    public void updateOrderEnd(int order) {
        int latest = problem.orders.runningEnd[order];
        for (int operation : problem.orders.lastOperations[order]) {
            latest = Math.max(latest, end[operation]);
        }
        orderEnd[order] = latest;
    }

    public int latestOrderEnd() {
        int latest = 0;
        for (int each : orderEnd) {
            latest = Math.max(latest, each);
        }
        return latest;
    }

    /** The sort is stable, so that an operation of zero duration stays ahead of its successor. */
    public int[] sortedByStart(int[] operations) {
        return sortedBy(start, operations);
    }

    /** As {@link #sortedByStart}, by any starts. */
    public static int[] sortedBy(int[] start, int[] operations) {
        long[] keys = new long[operations.length];
        Arrays.setAll(keys, position -> (long) start[operations[position]] << Integer.SIZE | position);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> operations[(int) key]).toArray();
    }
}
