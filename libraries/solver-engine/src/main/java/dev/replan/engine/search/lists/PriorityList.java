package dev.replan.engine.search.lists;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The decisions of a list schedule, which moves change in place. */
final class PriorityList {
    final int[] sequence;
    final int[] mode;
    final Allocations allocations;

    private final Problem problem;
    private final boolean[] carried;
    private final int[] buffer;

    PriorityList(Problem problem) {
        this.problem = problem;
        sequence = new int[problem.size];
        mode = new int[problem.size];
        allocations = new Allocations(problem);
        carried = new boolean[problem.size];
        buffer = new int[problem.size];
    }

    void set(int[] newSequence, int[] modes, Allocations newAllocations) {
        System.arraycopy(newSequence, 0, sequence, 0, problem.size);
        System.arraycopy(modes, 0, mode, 0, problem.size);
        allocations.set(newAllocations);
    }

    void set(PriorityList other) {
        set(other.sequence, other.mode, other.allocations);
    }

    int indexOf(int operation) {
        int index = 0;
        while (sequence[index] != operation) {
            index++;
        }
        return index;
    }

    /** Moves an operation to an index. Going earlier, it takes along the predecessors that it would pass. Going later, its successors wait for it anyway. */
    void move(int operation, int to) {
        int from = indexOf(operation);
        allocations.notBefore[operation] = 0;
        if (to >= from) {
            System.arraycopy(sequence, from + 1, sequence, from, to - from);
            sequence[to] = operation;
            return;
        }
        int count = 0;
        int free = from;
        for (int index = from; index >= to; index--) {
            int each = sequence[index];
            if (each == operation || leadsToCarried(each)) {
                carried[each] = true;
                buffer[count++] = each;
            } else {
                sequence[free--] = each;
            }
        }
        for (int i = 0; i < count; i++) {
            carried[buffer[i]] = false;
            sequence[free--] = buffer[i];
        }
    }

    /** As {@link #move}, with the other members of its batch. */
    void moveWithBatch(int operation, int to) {
        int label = allocations.batch[operation];
        if (label == Allocations.ALONE || to <= indexOf(operation)) {
            move(operation, to);
            return;
        }
        for (int index = to; index >= 0; index--) {
            if (allocations.batch[sequence[index]] == label) {
                move(sequence[index], to);
            }
        }
    }

    /** Sorts by a key for each operation, and keeps the order of ties. */
    void sortBy(IntUnaryOperator key) {
        long[] entries = new long[problem.size];
        Arrays.setAll(entries, index -> (long) key.applyAsInt(sequence[index]) << Integer.SIZE | index);
        Arrays.sort(entries);
        Arrays.setAll(buffer, index -> sequence[(int) entries[index]]);
        System.arraycopy(buffer, 0, sequence, 0, problem.size);
    }

    /** Merges the operations of one order back into the list, each so many places from where it was. */
    void shiftOrder(int order, int places) {
        for (int step = 0; step < problem.size; step++) {
            int index = places < 0 ? step : problem.size - 1 - step;
            if (problem.orderOf[sequence[index]] == order) {
                move(sequence[index], Math.max(0, Math.min(problem.size - 1, index + places)));
            }
        }
    }

    private boolean leadsToCarried(int operation) {
        for (int successor : problem.successors.of(operation)) {
            if (carried[successor]) {
                return true;
            }
        }
        return false;
    }
}
