package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import java.util.Arrays;

/** For a {@link ListOrder}: the operations that share a batch label, and how many of them still wait for a predecessor. */
final class BatchLabels {
    static final int END = -1;

    private final Problem problem;
    private final boolean used;

    /** By operation. It is {@link Allocations#ALONE} unless the operation runs whole on a batch machine. */
    private final int[] label;

    private final int[] next;

    /** By label. */
    private final int[] first;

    private final int[] waitingMembers;

    BatchLabels(Problem problem) {
        this.problem = problem;
        used = problem.uses(Feature.BATCHES);
        int size = used ? problem.size : 0;
        label = new int[size];
        next = new int[size];
        first = new int[size];
        waitingMembers = new int[size];
    }

    void load(int[] list, int[] modes, Allocations allocations) {
        Arrays.fill(first, END);
        Arrays.fill(waitingMembers, 0);
        for (int i = label.length - 1; i >= 0; i--) {
            int operation = list[i];
            int own = problem.runsInBatches(modes[operation]) && allocations.split[operation] == null
                    ? allocations.batch[operation]
                    : Allocations.ALONE;
            label[operation] = own;
            if (own != Allocations.ALONE) {
                next[operation] = first[own];
                first[own] = operation;
                waitingMembers[own] += problem.predecessors.count[operation] > 0 ? 1 : 0;
            }
        }
    }

    boolean has(int operation) {
        return used && label[operation] != Allocations.ALONE;
    }

    /** The first in the list that shares an operation's label. */
    int first(int operation) {
        return first[label[operation]];
    }

    int next(int member) {
        return next[member];
    }

    boolean awaitsMember(int operation) {
        return has(operation) && waitingMembers[label[operation]] > 0;
    }

    /** Returns whether the operation was the last of its label to wait for a predecessor. */
    boolean becomesEligible(int operation) {
        return has(operation) && --waitingMembers[label[operation]] == 0;
    }
}
