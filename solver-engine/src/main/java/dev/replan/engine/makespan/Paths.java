package dev.replan.engine.makespan;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Graph;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The longest paths to and from each operation of a {@link Graph}. */
final class Paths {
    /** By operation: the earliest end. 0 for the sentinel. */
    final int[] head;

    /** By operation: the longest chain of work from its start on, its own included. 0 for the sentinel. */
    final int[] tail;

    /** By operation: its release, or when its machine comes free if that is later. */
    final int[] floor;

    private final Problem problem;
    private final Graph graph;
    private final int[] lastOfOrders;
    private int makespan;

    Paths(Problem problem, Graph graph) {
        this.problem = problem;
        this.graph = graph;
        head = new int[problem.size + 1];
        tail = new int[problem.size + 1];
        floor = new int[problem.size + 1];
        lastOfOrders = IntStream.range(0, problem.size)
                .filter(operation -> problem.successors.of(operation).length == 0)
                .toArray();
    }

    int makespan() {
        return makespan;
    }

    void computeAll() {
        for (int operation = 0; operation < problem.size; operation++) {
            floor[operation] = floorOn(operation, graph.machine[operation]);
        }
        compute(0, problem.size - 1);
    }

    /** Heads before the changed part of the order, and tails after it, are as they were. */
    void afterMoveOf(int operation) {
        floor[operation] = floorOn(operation, graph.machine[operation]);
        compute(graph.changedFrom(), graph.changedTo());
    }

    int floorOn(int operation, int machine) {
        return Math.max(problem.release[operation], problem.machines.freeWork[machine]);
    }

    /** When the operation's part is there. */
    int arrival(int operation) {
        return Math.max(floor[operation], head[problem.predecessors.first[operation]]);
    }

    /** Writes one longest path, chosen at random, from its last operation to its first. Returns its length. */
    int criticalPath(int[] path, SplittableRandom random) {
        int operation = problem.size;
        int ties = 0;
        for (int last : lastOfOrders) {
            if (head[last] == makespan && (++ties == 1 || random.nextInt(ties) == 0)) {
                operation = last;
            }
        }
        int length = 0;
        while (operation != problem.size) {
            path[length++] = operation;
            int start = head[operation] - graph.seconds[operation];
            int inOrder = problem.predecessors.first[operation];
            int onMachine = graph.previous[operation];
            boolean byOrder = head[inOrder] == start;
            boolean byMachine = head[onMachine] == start;
            operation = byMachine && (!byOrder || random.nextBoolean()) ? onMachine : byOrder ? inOrder : problem.size;
        }
        return length;
    }

    private void compute(int firstHead, int lastTail) {
        int[] sequence = graph.sequence;
        int[] seconds = graph.seconds;
        int[] before = problem.predecessors.first;
        int[] after = problem.successors.first;
        int[] previous = graph.previous;
        int[] next = graph.next;
        for (int i = firstHead; i < sequence.length; i++) {
            int operation = sequence[i];
            head[operation] = Math.max(Math.max(floor[operation], head[before[operation]]), head[previous[operation]])
                    + seconds[operation];
        }
        for (int i = lastTail; i >= 0; i--) {
            int operation = sequence[i];
            tail[operation] = Math.max(tail[after[operation]], tail[next[operation]]) + seconds[operation];
        }
        int longest = 0;
        for (int last : lastOfOrders) {
            longest = Math.max(longest, head[last]);
        }
        makespan = longest;
    }
}
