package dev.replan.engine.search.tabu;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The iterations of the tabu search. Each makes the most promising move on one critical path, even if the makespan
 * rises.
 */
public final class TabuWalk {
    /** The fewest iterations for which undoing a move is forbidden. */
    private static final int MIN_TENURE = 4;

    /** The most such iterations. */
    private static final int MAX_TENURE = 9;

    /** Going back to a machine is forbidden this many times as long. */
    private static final int MODE_TENURE_FACTOR = 2;

    /** The best solution so far. */
    final int[] bestSequence;

    final int[] bestMode;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final HeadsAndTails paths;
    private final TabuList tabu = new TabuList();
    private final MoveSelection selection = new MoveSelection();
    private final BlockMoves blockMoves;
    private final MachineMoves machineMoves;
    private final int[] path;
    private int from;
    private int until;
    private int bestLength;

    public TabuWalk(Problem problem) {
        this(problem, new CommonTime(problem), new int[problem.size]);
    }

    /** Shortens the longest path, which goes on for {@code delivery} after each operation's end. */
    TabuWalk(Problem problem, CommonTime time, int[] delivery) {
        this.problem = problem;
        graph = new DisjunctiveGraph(problem);
        paths = new HeadsAndTails(problem, graph, time, delivery);
        blockMoves = new BlockMoves(problem, graph, paths, tabu, selection);
        machineMoves = new MachineMoves(problem, graph, paths, tabu, selection);
        path = new int[problem.size];
        bestSequence = new int[problem.size];
        bestMode = new int[problem.size];
    }

    public void load(Solution start) {
        System.arraycopy(start.sequence, 0, bestSequence, 0, problem.size);
        System.arraycopy(start.mode, 0, bestMode, 0, problem.size);
        resumeWithin(0, problem.size);
    }

    /** One iteration. Returns whether it found a new best. */
    public boolean step(SplittableRandom random) {
        tabu.nextIteration();
        chooseMove(random);
        if (!selection.isMade()) {
            return false;
        }
        int operation = selection.operation;
        forbidUndoing(operation, random.nextInt(MIN_TENURE, MAX_TENURE + 1));
        if (graph.move(operation, selection.mode, selection.after)) {
            paths.afterMoveOf(operation);
        }
        boolean improved = paths.longest() < bestLength;
        if (paths.longest() <= bestLength) {
            bestLength = paths.longest();
            System.arraycopy(graph.sequence, from, bestSequence, from, until - from);
            System.arraycopy(graph.mode, 0, bestMode, 0, problem.hasAlternatives() ? problem.size : 0);
        }
        return improved;
    }

    /** Goes back to the best solution, and from now on moves only the operations between two positions. */
    void resumeWithin(int first, int end) {
        from = first;
        until = end;
        graph.load(bestSequence, bestMode);
        paths.focusOn(first, end);
        tabu.clear();
        bestLength = paths.longest();
    }

    /** Sorts the best solution's sequence by time, so that a range of positions is a time window. */
    void sortByTime() {
        resumeWithin(0, problem.size);
        long[] byMiddle = new long[problem.size];
        // The middle between an operation's earliest and latest time rises along every arc, so the result is
        // topological.
        Arrays.setAll(
                byMiddle,
                operation -> (long) (paths.head[operation] - paths.tail[operation]) << Integer.SIZE | operation);
        Arrays.sort(byMiddle);
        Arrays.setAll(bestSequence, position -> (int) byMiddle[position]);
    }

    /** The length of the longest path through the current window, in the best solution. */
    int bestLength() {
        return bestLength;
    }

    DisjunctiveGraph graph() {
        return graph;
    }

    HeadsAndTails paths() {
        return paths;
    }

    private void chooseMove(SplittableRandom random) {
        selection.reset(bestLength, random);
        int length = paths.criticalPath(path, random);
        offerBlockMoves(length, random);
        if (problem.hasAlternatives()) {
            for (int i = 0; i < length; i++) {
                machineMoves.offer(path[i]);
            }
        }
    }

    /** Cuts the path, which runs backwards in time, into blocks. Committed operations belong to none. */
    private void offerBlockMoves(int length, SplittableRandom random) {
        int last = 0;
        for (int first = 0; first < length; first++) {
            int operation = path[first];
            boolean beginsBlock = first + 1 == length
                    || graph.previous[operation] != path[first + 1]
                    || problem.committed[path[first + 1]];
            if (beginsBlock && first > last && !problem.committed[operation]) {
                boolean anythingBefore = paths.head[operation] > paths.seconds[operation];
                boolean anythingAfter = paths.tail[path[last]] > paths.seconds[path[last]];
                blockMoves.offer(path, first, last, anythingBefore, anythingAfter, random);
            }
            if (beginsBlock || problem.committed[operation]) {
                last = first + 1;
            }
        }
    }

    private void forbidUndoing(int operation, int tenure) {
        if (selection.mode != graph.mode[operation]) {
            tabu.forbidMode(graph.mode[operation], MODE_TENURE_FACTOR * tenure);
        } else if (selection.after != problem.size && graph.position[selection.after] > graph.position[operation]) {
            for (int passed = selection.after; passed != operation; passed = graph.previous[passed]) {
                tabu.forbidSequence(operation, passed, tenure);
            }
        } else {
            for (int passed = graph.previous[operation]; passed != selection.after; passed = graph.previous[passed]) {
                tabu.forbidSequence(passed, operation, tenure);
            }
        }
    }
}
