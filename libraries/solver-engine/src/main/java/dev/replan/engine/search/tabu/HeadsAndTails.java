package dev.replan.engine.search.tabu;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.DisjunctiveGraph;
import java.util.SplittableRandom;

/**
 * The longest paths to and from each operation of a {@link DisjunctiveGraph}. They can be narrowed to a window of the
 * topological sort. Operations before the window then keep their heads and those after it their tails, so the time for
 * a move depends only on the window's width.
 */
final class HeadsAndTails {
    /** By operation: the earliest end. 0 for the sentinel. */
    final int[] head;

    /** By operation: the longest chain of work from its start on, its own included. 0 for the sentinel. */
    final int[] tail;

    /** By operation: the time from its start to its end, with any pause of its machine. */
    final int[] seconds;

    /** By operation: of its predecessors the one that ends last, and of its successors the one with the longest tail. */
    final int[] predecessor;

    final int[] successor;

    /** By operation: the least time that counts after its end. */
    private final int[] delivery;

    private final CommonTime time;
    private final boolean isPlain;

    /** By operation: its release, or when its machine comes free if that is later. */
    private final int[] release;

    private final Problem problem;
    private final DisjunctiveGraph graph;

    /** A longest path passes through one of these: the operations that can begin a path, or in a window all of them. */
    private final int[] entries;

    private int entryCount;
    private int from;
    private int until;
    private int longest;

    HeadsAndTails(Problem problem, DisjunctiveGraph graph, CommonTime time, int[] delivery) {
        this.time = time;
        this.delivery = delivery;
        isPlain = !time.hasPauses && !problem.uses(Feature.BRANCHED_ROUTINGS);
        seconds = isPlain ? graph.seconds : new int[problem.size + 1];
        this.problem = problem;
        this.graph = graph;
        predecessor = problem.predecessors.first.clone();
        successor = problem.successors.first.clone();
        head = new int[problem.size + 1];
        tail = new int[problem.size + 1];
        release = new int[problem.size + 1];
        entries = new int[problem.size];
    }

    /** The length of the longest path through the window. If the window is the whole plan, this is the makespan. */
    int longest() {
        return longest;
    }

    /** Works out all paths, and narrows them to the positions from {@code first} up to {@code end}. */
    void focusOn(int first, int end) {
        from = 0;
        until = problem.size;
        for (int operation = 0; operation < problem.size; operation++) {
            release[operation] = releaseOn(operation, graph.machine[operation]);
        }
        compute(0, until - 1);
        from = first;
        until = end;
        entryCount = 0;
        for (int i = from; i < until; i++) {
            if (isNarrowed() || predecessor[graph.sequence[i]] == problem.size || mayStartPath(graph.sequence[i])) {
                entries[entryCount++] = graph.sequence[i];
            }
        }
        findLongest();
    }

    /** Only the heads from the first changed position on, and the tails up to the last, can have changed. */
    void afterMoveOf(int operation) {
        release[operation] = releaseOn(operation, graph.machine[operation]);
        compute(graph.changedFrom(), graph.changedTo());
        findLongest();
    }

    int releaseOn(int operation, int machine) {
        return Math.max(time.release[operation], time.freeAt[machine]);
    }

    /** When the operation's part is there. */
    int arrival(int operation) {
        return Math.max(release[operation], head[predecessor[operation]]);
    }

    /** The longest path from the operation's end on, without its machine. */
    int departure(int operation) {
        return Math.max(delivery[operation], tail[successor[operation]]);
    }

    /** Writes the window's part of one longest path, chosen at random, from its last operation to its first. Returns its
     * length.
     */
    int criticalPath(int[] path, SplittableRandom random) {
        int last = problem.size;
        for (int operation = randomCriticalEntry(random);
                inWindow(operation);
                operation = criticalSuccessor(operation, random)) {
            last = operation;
        }
        int length = 0;
        for (int operation = last; inWindow(operation); operation = criticalPredecessor(operation, random)) {
            path[length++] = operation;
        }
        return length;
    }

    /** Reservoir sampling among the entries that lie on a longest path. */
    private int randomCriticalEntry(SplittableRandom random) {
        int chosen = problem.size;
        int seen = 0;
        for (int i = 0; i < entryCount; i++) {
            if (through(entries[i]) == longest && (++seen == 1 || random.nextInt(seen) == 0)) {
                chosen = entries[i];
            }
        }
        return chosen;
    }

    /** The successor, in the routing or on the machine, that sets an operation's tail. */
    private int criticalSuccessor(int operation, SplittableRandom random) {
        int rest = tail[operation] - seconds[operation];
        return oneWithLength(rest, tail, successor[operation], graph.next[operation], random);
    }

    /** The predecessor, in the routing or on the machine, that sets an operation's head. */
    private int criticalPredecessor(int operation, SplittableRandom random) {
        int start = head[operation] - seconds[operation];
        return oneWithLength(start, head, predecessor[operation], graph.previous[operation], random);
    }

    /**
     * Whichever of two operations has the wanted length: a random one if both have, and the sentinel if neither has.
     */
    private int oneWithLength(int wanted, int[] lengths, int inRouting, int onMachine, SplittableRandom random) {
        boolean routingFits = lengths[inRouting] == wanted;
        if (lengths[onMachine] == wanted && (!routingFits || random.nextBoolean())) {
            return onMachine;
        }
        return routingFits ? inRouting : problem.size;
    }

    private boolean mayStartPath(int operation) {
        for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
            if (releaseOn(operation, problem.modeMachine[mode]) > 0) {
                return true;
            }
        }
        return false;
    }

    boolean isBeforeWindow(int operation) {
        return graph.position[operation] < from;
    }

    boolean isBehindWindow(int operation) {
        return operation == problem.size || graph.position[operation] >= until;
    }

    private boolean isNarrowed() {
        return until - from < problem.size;
    }

    private boolean inWindow(int operation) {
        return operation != problem.size && graph.position[operation] >= from && graph.position[operation] < until;
    }

    private int through(int operation) {
        return head[operation] + tail[operation] - seconds[operation];
    }

    private void findLongest() {
        int length = 0;
        for (int i = 0; i < entryCount; i++) {
            length = Math.max(length, through(entries[i]));
        }
        longest = length;
    }

    private void compute(int firstHead, int lastTail) {
        if (isPlain) {
            computePlain(firstHead, lastTail);
        } else {
            computeWithBranchesAndPauses(firstHead, time.hasPauses ? until - 1 : lastTail);
        }
    }

    /** A pause counts as a part of the operation that it falls into, so the heads are exact and the tails hold until the next move. */
    private void computeWithBranchesAndPauses(int firstHead, int lastTail) {
        for (int i = firstHead; i < until; i++) {
            int operation = graph.sequence[i];
            if (problem.predecessors.anyHasSeveral) {
                predecessor[operation] = longestOf(problem.predecessors.of(operation), head);
            }
            int start = Math.max(arrival(operation), head[graph.previous[operation]]);
            WorkingCalendar calendar = time.calendar[graph.machine[operation]];
            head[operation] = calendar.endAt(calendar.workingTimeAt(start) + graph.seconds[operation]);
            seconds[operation] = head[operation] - start;
        }
        for (int i = lastTail; i >= from; i--) {
            int operation = graph.sequence[i];
            if (problem.successors.anyHasSeveral) {
                successor[operation] = longestOf(problem.successors.of(operation), tail);
            }
            tail[operation] = Math.max(departure(operation), tail[graph.next[operation]]) + seconds[operation];
        }
    }

    private int longestOf(int[] operations, int[] lengths) {
        int found = problem.size;
        for (int operation : operations) {
            found = lengths[operation] >= lengths[found] ? operation : found;
        }
        return found;
    }

    private void computePlain(int firstHead, int lastTail) {
        int[] sequence = graph.sequence;
        int[] previous = graph.previous;
        int[] next = graph.next;
        for (int i = firstHead; i < until; i++) {
            int operation = sequence[i];
            head[operation] =
                    Math.max(Math.max(release[operation], head[predecessor[operation]]), head[previous[operation]])
                            + seconds[operation];
        }
        for (int i = lastTail; i >= from; i--) {
            int operation = sequence[i];
            tail[operation] = Math.max(departure(operation), tail[next[operation]]) + seconds[operation];
        }
    }
}
