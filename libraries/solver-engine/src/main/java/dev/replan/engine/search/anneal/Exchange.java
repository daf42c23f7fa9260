package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.timing.MoveEstimate;

/**
 * Two runs of operations that trade places, on one machine or on two. With one of them empty, the other simply moves.
 * It is reused, so the hot loop allocates nothing.
 */
final class Exchange {
    static final int MAX_LENGTH = 8;

    /** Operations that follow each other on a machine, and the modes that they get in the other run's place. */
    static final class Run {
        int machine;

        /** The operation before it, or the sentinel. */
        int previous;

        int length;
        final int[] operations = new int[MAX_LENGTH];
        final int[] modes = new int[MAX_LENGTH];

        /** Or the one before it, if it is empty. */
        int last() {
            return length == 0 ? previous : operations[length - 1];
        }
    }

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final int none;

    /** On one machine, the first is the earlier one from {@link #isPossible} on. */
    private Run first = new Run();

    private Run second = new Run();

    Exchange(Problem problem, DisjunctiveGraph graph) {
        this.problem = problem;
        this.graph = graph;
        none = problem.size;
    }

    /** Starts with one operation that goes straight after another in a mode, or to the front for the sentinel. */
    void move(int operation, int mode, int after) {
        first.machine = graph.machine[operation];
        first.previous = graph.previous[operation];
        first.operations[0] = operation;
        first.modes[0] = mode;
        first.length = 1;
        second.machine = problem.modeMachine[mode];
        second.previous = after;
        second.length = 0;
    }

    /** The operation that would lengthen the moving run, or the one that comes back in return. It may be the sentinel. */
    int nextMoving() {
        return after(first);
    }

    int nextInReturn() {
        return after(second);
    }

    /** Each returns false if there is no such operation, or it cannot go to the other place. */
    boolean moveOneMore() {
        return lengthen(first, second.machine);
    }

    boolean returnOneMore() {
        return lengthen(second, first.machine);
    }

    /** Whether the runs do not overlap, and something changes. */
    boolean isPossible() {
        if (first.machine != second.machine) {
            return true;
        }
        if (first.previous == second.previous) {
            return second.length == 0 && first.modes[0] != graph.mode[first.operations[0]];
        }
        if (rank(second.previous) < rank(first.previous)) {
            Run earlier = second;
            second = first;
            first = earlier;
        }
        return rank(first.last()) < rank(second.previous) || (first.last() == second.previous && second.length > 0);
    }

    boolean touchesBatches() {
        return problem.machines.batchCapacity[first.machine] > 0 || problem.machines.batchCapacity[second.machine] > 0;
    }

    void announce(MoveEstimate estimate) {
        for (int i = 0; i < first.length; i++) {
            estimate.willMove(first.operations[i]);
        }
        for (int i = 0; i < second.length; i++) {
            estimate.willMove(second.operations[i]);
        }
    }

    void addTo(MoveEstimate estimate) {
        estimate.goTo(first.machine, first.previous);
        append(second, estimate);
        if (first.machine != second.machine) {
            estimate.appendRest(after(first));
            estimate.goTo(second.machine, second.previous);
        } else if (first.previous == second.previous) {
            append(first, estimate);
            estimate.appendRest(after(first));
            return;
        } else {
            for (int passed = first.last(); passed != second.previous; ) {
                passed = passed == none ? graph.first[first.machine] : graph.next[passed];
                if (!estimate.appendPassed(passed)) {
                    estimate.goTo(second.machine, second.previous);
                    break;
                }
            }
        }
        append(first, estimate);
        estimate.appendRest(after(second));
    }

    /** Returns false if that would close a cycle, or an earlier exchange of the step has taken a neighbour away. */
    boolean make(MoveSet step) {
        boolean areAdjacent = first.machine == second.machine && first.last() == second.previous;
        return make(second, first, step) && (areAdjacent || make(first, second, step));
    }

    private boolean make(Run run, Run place, MoveSet step) {
        int after = place.previous;
        for (int i = 0; i < run.length; after = run.operations[i++]) {
            if ((after != none && graph.machine[after] != place.machine)
                    || !step.add(run.operations[i], run.modes[i], after)) {
                return false;
            }
        }
        return true;
    }

    private static void append(Run run, MoveEstimate estimate) {
        for (int i = 0; i < run.length; i++) {
            estimate.appendMoved(run.operations[i], run.modes[i]);
        }
    }

    private boolean lengthen(Run run, int otherMachine) {
        int operation = after(run);
        if (operation == none || problem.committed[operation] || run.length == MAX_LENGTH) {
            return false;
        }
        int mode = run.machine == otherMachine ? graph.mode[operation] : problem.modeOn(operation, otherMachine);
        run.operations[run.length] = operation;
        run.modes[run.length] = mode;
        run.length += mode == Problem.NO_MODE ? 0 : 1;
        return mode != Problem.NO_MODE;
    }

    private int after(Run run) {
        return run.last() == none ? graph.first[run.machine] : graph.next[run.last()];
    }

    private int rank(int operation) {
        return operation == none ? -1 : graph.position[operation];
    }
}
