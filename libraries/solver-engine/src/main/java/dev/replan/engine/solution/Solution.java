package dev.replan.engine.solution;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A feasible schedule with its cost. It is immutable, so threads can share it. */
public final class Solution {
    /** For {@link #distanceTo}: a change of machine counts as this many places on a machine. */
    private static final int PLACES_PER_MODE_CHANGE = 4;

    /** All operations, each after its predecessors. The operations of one machine run in this sequence, unless it is a priority list. */
    public final int[] sequence;

    public final int[] mode;
    public final int[] start;
    public final int[] end;

    /** By operation: its place on its machine, or in a priority list its place in that. Both count from 0. */
    public final int[] place;

    /** What the search minimises: the cost, plus the steering, plus the penalties for violations. */
    public final double objective;

    public final double cost;

    /** Present if the sequence also says who gets people and tools first. Nobody may change it. */
    public final @Nullable Allocations allocations;

    /** Copies a complete schedule. */
    public Solution(Schedule schedule, @Nullable Allocations allocations, double objective, double cost) {
        this.allocations = allocations == null ? null : allocations.copy();
        int size = schedule.sequence.length;
        this.sequence = schedule.sequence.clone();
        this.mode = Arrays.copyOf(schedule.mode, size);
        this.start = Arrays.copyOf(schedule.start, size);
        this.end = Arrays.copyOf(schedule.end, size);
        this.place = new int[size];
        for (int position = 0; position < size; position++) {
            int previous = schedule.previous[sequence[position]];
            place[sequence[position]] = allocations != null ? position : previous == size ? 0 : place[previous] + 1;
        }
        this.objective = objective;
        this.cost = cost;
    }

    /** The one with the lower objective, or the first if they tie. */
    public static Solution better(Solution first, Solution second) {
        return second.objective < first.objective ? second : first;
    }

    /** Roughly the number of swaps of neighbours that lead from this solution to the other. */
    public int distanceTo(Solution other) {
        long places = 0;
        for (int operation = 0; operation < mode.length; operation++) {
            places += mode[operation] == other.mode[operation]
                    ? Math.abs(place[operation] - other.place[operation])
                    : PLACES_PER_MODE_CHANGE;
        }
        return (int) Math.min(places / 2, Integer.MAX_VALUE);
    }
}
