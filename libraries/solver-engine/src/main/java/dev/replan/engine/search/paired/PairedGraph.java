package dev.replan.engine.search.paired;

import dev.replan.engine.problem.Problem;
import java.util.Arrays;

/** A disjunctive graph in which each operation is in two queues, with the longest paths to and from each operation. */
final class PairedGraph {
    /** All operations, each after those that it waits for. */
    final int[] sequence;

    final int[] pairing;

    /** By operation: the longest path up to its end, and from its start. The sentinel's are 0. */
    final int[] head;

    final int[] tail;

    /** By holder: its first operation, or the sentinel. */
    final int[] firstOf;

    final int[] nextOnMachine;
    final int[] nextOfHelper;
    private final int[] previousOnMachine;
    private final int[] previousOfHelper;
    private final int[] position;
    private final int[] seconds;
    private final int[] previousInOrder;
    private final int[] nextInOrder;
    private final Problem problem;
    private final Pairings pairings;
    private final int none;
    private final boolean[] follows;
    private final int[] buffer;
    private final int[] savedHead;
    private final int[] savedTail;

    PairedGraph(Problem problem, Pairings pairings) {
        this.problem = problem;
        this.pairings = pairings;
        none = problem.size;
        previousInOrder = problem.predecessors.first;
        nextInOrder = problem.successors.first;
        sequence = new int[none];
        pairing = new int[none];
        buffer = new int[none];
        firstOf = new int[pairings.holderCount];
        head = new int[none + 1];
        tail = new int[none + 1];
        savedHead = new int[none];
        savedTail = new int[none];
        seconds = new int[none + 1];
        position = new int[none + 1];
        nextOnMachine = new int[none + 1];
        nextOfHelper = new int[none + 1];
        previousOnMachine = new int[none + 1];
        previousOfHelper = new int[none + 1];
        follows = new boolean[none + 1];
    }

    /** Each holder takes its operations in the order of the list. */
    void load(int[] list, int[] chosen) {
        Arrays.fill(firstOf, none);
        for (int index = none - 1; index >= 0; index--) {
            put(list[index], index);
            link(list[index], chosen[list[index]], none, none);
        }
        updateHeads(0);
        updateTails(none - 1);
    }

    int makespan() {
        int longest = 0;
        for (int operation = 0; operation < none; operation++) {
            longest = Math.max(longest, head[operation]);
        }
        return longest;
    }

    int pathThrough(int operation) {
        return head[operation] + tail[operation] - seconds[operation];
    }

    int readyAt(int operation) {
        return Math.max(problem.release[operation], head[previousInOrder[operation]]);
    }

    /** Takes an operation off its holders, and returns where it was. The paths are then those of a graph in which it takes no time. */
    PairedPosition remove(int operation) {
        PairedPosition place =
                new PairedPosition(pairing[operation], previousOnMachine[operation], previousOfHelper[operation]);
        System.arraycopy(head, 0, savedHead, 0, none);
        System.arraycopy(tail, 0, savedTail, 0, none);
        unlink(operation, pairings.machine[place.pairing()], previousOnMachine, nextOnMachine);
        unlink(operation, pairings.helper[place.pairing()], previousOfHelper, nextOfHelper);
        seconds[operation] = 0;
        updateHeads(position[operation]);
        updateTails(position[operation]);
        return place;
    }

    /** Undoes the last removal. */
    void putBack(int operation, PairedPosition place) {
        link(operation, place.pairing(), place.afterOnMachine(), place.afterOfHelper());
        System.arraycopy(savedHead, 0, head, 0, none);
        System.arraycopy(savedTail, 0, tail, 0, none);
    }

    /** Puts the removed operation at a place that closes no cycle. */
    void insert(int operation, PairedPosition place) {
        link(operation, place.pairing(), place.afterOnMachine(), place.afterOfHelper());
        int from = position[operation];
        int to = from;
        for (int next : new int[] {nextOnMachine[operation], nextOfHelper[operation]}) {
            from = next == none ? from : Math.min(from, position[next]);
        }
        for (int previous : new int[] {place.afterOnMachine(), place.afterOfHelper()}) {
            to = previous == none ? to : Math.max(to, position[previous]);
        }
        sortAround(operation, from, to);
        updateHeads(from);
        updateTails(to);
    }

    /** False only if it is certain that no path leads from one operation to the other. */
    boolean mayLead(int from, int to) {
        return from != none
                && to != none
                && (from == to
                        || (position[from] < position[to]
                                && head[from] <= head[to] - seconds[to]
                                && tail[to] <= tail[from] - seconds[from]));
    }

    /** Within a range of the sequence, moves the operation and all that waits for it behind the rest. */
    private void sortAround(int operation, int from, int to) {
        int waiting = 0;
        int free = from;
        buffer[waiting++] = operation;
        follows[operation] = true;
        for (int index = from; index <= to; index++) {
            int each = sequence[index];
            if (each == operation) {
                continue;
            }
            if (follows[previousInOrder[each]] || follows[previousOnMachine[each]] || follows[previousOfHelper[each]]) {
                follows[each] = true;
                buffer[waiting++] = each;
            } else {
                put(each, free++);
            }
        }
        for (int i = 0; i < waiting; i++) {
            follows[buffer[i]] = false;
            put(buffer[i], free++);
        }
    }

    private void put(int operation, int index) {
        sequence[index] = operation;
        position[operation] = index;
    }

    private void updateHeads(int from) {
        for (int index = from; index < none; index++) {
            int each = sequence[index];
            head[each] = seconds[each]
                    + Math.max(readyAt(each), Math.max(head[previousOnMachine[each]], head[previousOfHelper[each]]));
        }
    }

    private void updateTails(int from) {
        for (int index = from; index >= 0; index--) {
            int each = sequence[index];
            tail[each] = seconds[each]
                    + Math.max(tail[nextInOrder[each]], Math.max(tail[nextOnMachine[each]], tail[nextOfHelper[each]]));
        }
    }

    private void link(int operation, int chosen, int afterOnMachine, int afterOfHelper) {
        pairing[operation] = chosen;
        seconds[operation] = pairings.seconds[chosen];
        link(operation, pairings.machine[chosen], afterOnMachine, previousOnMachine, nextOnMachine);
        link(operation, pairings.helper[chosen], afterOfHelper, previousOfHelper, nextOfHelper);
    }

    private void link(int operation, int holder, int after, int[] previous, int[] next) {
        previous[operation] = after;
        next[operation] = after == none ? firstOf[holder] : next[after];
        previous[next[operation]] = operation;
        setNext(holder, after, operation, next);
    }

    private void unlink(int operation, int holder, int[] previous, int[] next) {
        previous[next[operation]] = previous[operation];
        setNext(holder, previous[operation], next[operation], next);
        previous[operation] = none;
        next[operation] = none;
    }

    private void setNext(int holder, int after, int operation, int[] next) {
        if (after == none) {
            firstOf[holder] = operation;
        } else {
            next[after] = operation;
        }
    }
}
