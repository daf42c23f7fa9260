package dev.replan.engine.general;

import dev.replan.engine.problem.Machines;
import dev.replan.engine.problem.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Timeline;
import dev.replan.engine.schedule.Graph;
import java.util.Arrays;

/**
 * The earliest times of a {@link Graph} and their cost, kept up to date move by move. A change is passed on in
 * topological order only as far as times keep changing, and can be taken back.
 *
 * <p>Starting before the reference plan is free as far back as the operation started at {@link #load}, since
 * {@code Waiting} can make that up. So this cost is a close guide to the true one, and equal to it without stability.
 */
final class Propagator {
    private static final int LOGGED_PER_OPERATION = 4;

    /** By operation; 0 for the sentinel. */
    final int[] start;

    final int[] end;
    final int[] endWork;

    private final Problem problem;
    private final Objective objective;
    private final Graph graph;
    private final Ledger ledger;
    private final int none;
    private final long[] dirty;
    private final int[] log;
    private int logged;
    private int lastDirtyWord;

    Propagator(Problem problem, Graph graph) {
        this.problem = problem;
        this.objective = problem.objective;
        this.graph = graph;
        none = problem.size;
        start = new int[none + 1];
        end = new int[none + 1];
        endWork = new int[none + 1];
        dirty = new long[none / Long.SIZE + 2];
        log = new int[LOGGED_PER_OPERATION * none];
        ledger = new Ledger(problem, start, end);
    }

    Ledger ledger() {
        return ledger;
    }

    void load() {
        for (int operation : graph.sequence) {
            place(operation, startWork(operation));
        }
        ledger.load(graph.mode);
    }

    /** When the operation's release and predecessors let it start. */
    int ready(int operation) {
        int before = problem.predecessors.first[operation];
        int ready = Math.max(problem.release[operation], end[before] + problem.waitAfter[before]);
        if (problem.predecessors.branch) {
            for (int other : problem.predecessors.of(operation)) {
                ready = Math.max(ready, end[other] + problem.waitAfter[other]);
            }
        }
        return Math.min(ready, Problem.LATEST);
    }

    /**
     * Re-times after a move, and returns the change in cost. Once that is sure to pass {@code limit}, it stops and
     * returns infinity. Either {@link #commit} or {@link #rollBack} must follow.
     */
    double afterMove(int moved, int oldNext, int oldMode, double limit) {
        logged = 0;
        lastDirtyWord = 0;
        ledger.begin(oldMode, graph.mode[moved]);
        int from = Math.min(mark(moved), Math.min(mark(oldNext), mark(graph.next[moved])));
        // While anything up to here is still to be re-timed, something may yet get earlier and so cheaper.
        int hopeUntil =
                Math.max(graph.position[moved], Math.max(positionOrZero(oldNext), positionOrZero(graph.next[moved])));
        for (int word = from / Long.SIZE; word <= lastDirtyWord; word++) {
            while (dirty[word] != 0) {
                int position = word * Long.SIZE + Long.numberOfTrailingZeros(dirty[word]);
                if (position > hopeUntil && ledger.leastChange() > limit) {
                    Arrays.fill(dirty, word, lastDirtyWord + 1, 0);
                    return Double.POSITIVE_INFINITY;
                }
                dirty[word] &= dirty[word] - 1;
                int operation = graph.sequence[position];
                int work = startWork(operation);
                if (work + graph.seconds[operation] != endWork[operation] || operation == moved) {
                    hopeUntil = Math.max(hopeUntil, retime(operation, work));
                }
            }
        }
        return ledger.change();
    }

    void commit() {
        ledger.commit();
    }

    void rollBack() {
        for (int i = 0; i < logged; i += LOGGED_PER_OPERATION) {
            start[log[i]] = log[i + 1];
            end[log[i]] = log[i + 2];
            endWork[log[i]] = log[i + 3];
        }
        ledger.rollBack();
    }

    /** Returns the last position that may gain from this, or 0 if the operation got later. */
    private int retime(int operation, int work) {
        int oldStart = start[operation];
        int oldEnd = end[operation];
        log[logged++] = operation;
        log[logged++] = oldStart;
        log[logged++] = oldEnd;
        log[logged++] = endWork[operation];
        place(operation, work);
        ledger.retimed(operation, oldStart, objective.closesOrder[operation]);
        int lastMarked = Math.max(markOrZero(graph.next[operation]), markOrZero(problem.successors.first[operation]));
        if (problem.successors.branch) {
            for (int after : problem.successors.of(operation)) {
                lastMarked = Math.max(lastMarked, mark(after));
            }
        }
        return end[operation] < oldEnd ? lastMarked : 0;
    }

    private int startWork(int operation) {
        Machines machines = problem.machines;
        int machine = graph.machine[operation];
        int previous = graph.previous[operation];
        int free = previous == none ? machines.freeWork[machine] : endWork[previous];
        int family = previous == none ? machines.family[machine] : problem.family[previous];
        int prepared = free + machines.setups[machine].between(family, problem.family[operation]);
        return problem.startWork(
                operation, machines.timeline[machine], graph.seconds[operation], prepared, ready(operation));
    }

    private void place(int operation, int work) {
        Timeline timeline = problem.machines.timeline[graph.machine[operation]];
        endWork[operation] = work + graph.seconds[operation];
        start[operation] = timeline.startAt(work);
        end[operation] = timeline.endAt(endWork[operation]);
    }

    private int mark(int operation) {
        if (operation == none) {
            return none;
        }
        int position = graph.position[operation];
        dirty[position / Long.SIZE] |= 1L << position;
        lastDirtyWord = Math.max(lastDirtyWord, position / Long.SIZE);
        return position;
    }

    private int markOrZero(int operation) {
        return operation == none ? 0 : mark(operation);
    }

    private int positionOrZero(int operation) {
        return operation == none ? 0 : graph.position[operation];
    }
}
