package dev.replan.engine.solution;

import dev.replan.engine.problem.Links;
import dev.replan.engine.problem.Problem;
import java.util.Arrays;

/**
 * The machine sequences as linked lists, together with a topological sort of all operations. A move repairs that sort
 * only between the positions that it touches. Where an operation has no neighbour, its link holds the sentinel.
 */
public final class DisjunctiveGraph {
    /** By operation: its neighbours on its machine. */
    public final int[] previous;

    public final int[] next;
    public final int[] mode;
    public final int[] machine;
    public final int[] seconds;

    /** By operation: its index in {@link #sequence}. */
    public final int[] position;

    /** The topological sort. */
    public final int[] sequence;

    /** By machine: its first operation. */
    public final int[] first;

    private final Problem problem;
    private final int none;
    private final int[] carried;
    private final boolean[] isCarried;
    private int changedFrom;
    private int changedTo;

    /** The sequence as of the last {@link #keep}, and the positions between which it may have changed since. */
    private final int[] kept;

    private int touchedFrom;
    private int touchedTo;

    public DisjunctiveGraph(Problem problem) {
        this.problem = problem;
        none = problem.size;
        previous = new int[none + 1];
        next = new int[none + 1];
        mode = new int[none + 1];
        machine = new int[none + 1];
        seconds = new int[none + 1];
        position = new int[none + 1];
        sequence = new int[none];
        first = new int[problem.machines.count];
        carried = new int[none];
        kept = new int[none];
        isCarried = new boolean[none + 1];
    }

    public void load(int[] wholeSequence, int[] modes) {
        Arrays.fill(first, none);
        for (int i = none - 1; i >= 0; i--) {
            int operation = wholeSequence[i];
            put(operation, i);
            link(operation, modes[operation], none);
        }
        touchedFrom = 0;
        touchedTo = none - 1;
        keep();
    }

    /** Makes the sequence the one that {@link #restore} returns to. */
    void keep() {
        if (touchedFrom <= touchedTo) {
            System.arraycopy(sequence, touchedFrom, kept, touchedFrom, touchedTo - touchedFrom + 1);
        }
        touchedFrom = none;
        touchedTo = -1;
    }

    /** Returns to the kept sequence. The moves since then must have been taken back by {@link #relink}. */
    void restore() {
        for (int i = touchedFrom; i <= touchedTo; i++) {
            put(kept[i], i);
        }
    }

    /** The first position at which the sequence may differ from the kept one. */
    public int touchedFrom() {
        return touchedFrom;
    }

    public int touchedTo() {
        return touchedTo;
    }

    /** Gives an operation a place on a machine, and leaves the sequence as it is. */
    void relink(int operation, int newMode, int after) {
        unlink(operation);
        link(operation, newMode, after);
    }

    /** Puts an operation before an earlier one in the sequence, and leaves the machines as they are. Returns false if it depends on that one. */
    boolean putBefore(int operation, int other) {
        return carry(operation, other, -1, problem.successors, next);
    }

    /** The first position that the last move touched. */
    public int changedFrom() {
        return changedFrom;
    }

    public int changedTo() {
        return changedTo;
    }

    /**
     * Moves an operation to the machine of {@code newMode}, straight after {@code after}, or to the front for the
     * sentinel. Returns false, with the sequences as they were, if that would close a cycle.
     */
    public boolean move(int operation, int newMode, int after) {
        int oldMode = mode[operation];
        int oldAfter = previous[operation];
        relink(operation, newMode, after);
        int before = next[operation];
        changedFrom = position[operation];
        changedTo = position[operation];
        boolean acyclic = true;
        if (after != none && position[after] > position[operation]) {
            changedTo = position[after];
            acyclic = carry(operation, after, 1, problem.predecessors, previous);
        } else if (before != none && position[before] < position[operation]) {
            changedFrom = position[before];
            acyclic = carry(operation, before, -1, problem.successors, next);
        }
        if (!acyclic) {
            relink(operation, oldMode, oldAfter);
        }
        return acyclic;
    }

    /**
     * Carries an operation past {@code target} in the topological sort, forwards for a step of 1 and backwards for -1.
     * The operations in between that depend on it go with it. If the target is among them, the move closes a cycle.
     */
    private boolean carry(int operation, int target, int step, Links links, int[] neighbour) {
        int from = position[operation];
        int to = position[target];
        touchedFrom = Math.min(touchedFrom, Math.min(from, to));
        touchedTo = Math.max(touchedTo, Math.max(from, to));
        int count = 0;
        carried[count++] = operation;
        isCarried[operation] = true;
        for (int i = from + step; i != to + step; i += step) {
            int passed = sequence[i];
            if (isCarried[neighbour[passed]]
                    || isCarried[links.first[passed]]
                    || (links.anyHasSeveral && anyCarried(links.of(passed)))) {
                isCarried[passed] = true;
                carried[count++] = passed;
            }
        }
        boolean acyclic = !isCarried[target];
        int free = from;
        for (int i = from + step; acyclic && i != to + step; i += step) {
            if (!isCarried[sequence[i]]) {
                put(sequence[i], free);
                free += step;
            }
        }
        for (int i = 0; i < count; i++, free += step) {
            isCarried[carried[i]] = false;
            if (acyclic) {
                put(carried[i], free);
            }
        }
        return acyclic;
    }

    private boolean anyCarried(int[] operations) {
        for (int operation : operations) {
            if (isCarried[operation]) {
                return true;
            }
        }
        return false;
    }

    private void put(int operation, int at) {
        sequence[at] = operation;
        position[operation] = at;
    }

    private void unlink(int operation) {
        if (previous[operation] == none) {
            first[machine[operation]] = next[operation];
        } else {
            next[previous[operation]] = next[operation];
        }
        previous[next[operation]] = previous[operation];
    }

    private void link(int operation, int newMode, int after) {
        mode[operation] = newMode;
        machine[operation] = problem.modeMachine[newMode];
        seconds[operation] = problem.modeSeconds[newMode];
        int before = after == none ? first[machine[operation]] : next[after];
        if (after == none) {
            first[machine[operation]] = operation;
        } else {
            next[after] = operation;
        }
        previous[operation] = after;
        next[operation] = before;
        previous[before] = operation;
    }
}
