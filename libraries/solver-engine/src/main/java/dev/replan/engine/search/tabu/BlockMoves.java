package dev.replan.engine.search.tabu;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import java.util.SplittableRandom;

/**
 * The N7 moves (Zhang et al. 2007) within a block, a run of critical operations on one machine: an inner operation to
 * either end, or an end into the block. They are evaluated by the estimate of Balas and Vazacopoulos (1998).
 */
final class BlockMoves {
    /** In a longer block only about this many operations are tried, because each try walks the block. */
    private static final int MAX_BLOCK_MOVES = 24;

    private final DisjunctiveGraph graph;
    private final HeadsAndTails paths;
    private final TabuList tabu;
    private final MoveSelection selection;
    private final int[] before;
    private final int[] after;

    /** By place in the block. */
    private final int[] block;

    private final int[] arrival;
    private final int[] departure;
    private final int[] seconds;

    BlockMoves(Problem problem, DisjunctiveGraph graph, HeadsAndTails paths, TabuList tabu, MoveSelection selection) {
        this.graph = graph;
        this.paths = paths;
        this.tabu = tabu;
        this.selection = selection;
        before = paths.predecessor;
        after = paths.successor;
        block = new int[problem.size];
        arrival = new int[problem.size];
        departure = new int[problem.size];
        seconds = new int[problem.size];
    }

    /**
     * Offers the moves of the block that runs from {@code path[first]} down to {@code path[last]}. Where nothing lies
     * before or after the block, changing that end of it cannot shorten the path.
     */
    void offer(int[] path, int first, int last, boolean tryFront, boolean tryBack, SplittableRandom random) {
        int end = first - last;
        for (int i = 0; i <= end; i++) {
            int operation = path[first - i];
            block[i] = operation;
            arrival[i] = paths.arrival(operation);
            departure[i] = paths.departure(operation);
            seconds[i] = paths.seconds[operation];
        }
        int stride = 1 + end / MAX_BLOCK_MOVES;
        for (int i = 1; i <= end; i += stride == 1 ? 1 : 1 + random.nextInt(2 * stride - 1)) {
            if (tryFront || i == end) {
                offerBoth(0, i);
            }
            if (tryBack && i < end) {
                offerBoth(end - i, end);
            }
        }
    }

    private void offerBoth(int from, int to) {
        offerForward(from, to);
        if (to > from + 1) {
            offerBackward(from, to);
        }
    }

    /** The operation at {@code from} goes straight after the one at {@code to}. */
    private void offerForward(int from, int to) {
        int moved = block[from];
        int successor = after[moved];
        if (paths.tail[block[to]] <= paths.tail[successor] - paths.seconds[successor] || successor == block[to]) {
            return;
        }
        int time = paths.head[graph.previous[moved]];
        int longest = 0;
        for (int i = from + 1; i <= to; i++) {
            time = Math.max(time, arrival[i]) + seconds[i];
            longest = Math.max(longest, time + departure[i]);
        }
        time = Math.max(time, arrival[from]) + seconds[from];
        int estimate = Math.max(longest, time + Math.max(departure[from], paths.tail[graph.next[block[to]]]));
        if (selection.couldSelect(estimate)) {
            boolean isTabu = false;
            for (int i = from + 1; i <= to && !isTabu; i++) {
                isTabu = tabu.forbidsSequence(block[i], moved);
            }
            selection.consider(moved, graph.mode[moved], block[to], estimate, isTabu);
        }
    }

    /** The operation at {@code to} goes straight before the one at {@code from}. */
    private void offerBackward(int from, int to) {
        int moved = block[to];
        int predecessor = before[moved];
        if (paths.head[block[from]] <= paths.head[predecessor] - paths.seconds[predecessor]
                || predecessor == block[from]) {
            return;
        }
        int newAfter = graph.previous[block[from]];
        int time = Math.max(paths.head[newAfter], arrival[to]) + seconds[to];
        int longest = time + departure[to];
        for (int i = from; i < to; i++) {
            time = Math.max(time, arrival[i]) + seconds[i];
            longest = Math.max(longest, time + departure[i]);
        }
        int estimate = Math.max(longest, time + paths.tail[graph.next[moved]]);
        if (selection.couldSelect(estimate)) {
            boolean isTabu = false;
            for (int i = from; i < to && !isTabu; i++) {
                isTabu = tabu.forbidsSequence(moved, block[i]);
            }
            selection.consider(moved, graph.mode[moved], newAfter, estimate, isTabu);
        }
    }
}
