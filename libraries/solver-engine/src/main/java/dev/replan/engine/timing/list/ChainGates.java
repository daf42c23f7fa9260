package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For a {@link ListOrder}: a chain of {@code maxWait} links should begin only when the other work that its members wait for is placed.
 * Otherwise delaying the chain means placing that work again.
 */
final class ChainGates {
    private final int[] chainOf;

    /** By operation: the chains that wait for it. */
    private final int[][] gated;

    /** By chain: the operations that it waits for, in all and still. */
    private final int[] total;

    private final int[] open;

    ChainGates(Problem problem) {
        int size = problem.uses(Feature.MAX_WAITS) ? problem.size : 0;
        chainOf = problem.flow.chain;
        gated = new int[size][0];
        total = new int[size];
        open = new int[size];
        for (int operation = 0; operation < size; operation++) {
            int chain = chainOf[operation];
            for (int predecessor : chain == Flow.NO_CHAIN ? new int[0] : problem.predecessors.of(operation)) {
                if (!followsChain(problem, predecessor, chain)) {
                    gated[predecessor] = IntStream.concat(Arrays.stream(gated[predecessor]), IntStream.of(chain))
                            .toArray();
                    total[chain]++;
                }
            }
        }
    }

    void clear() {
        System.arraycopy(total, 0, open, 0, open.length);
    }

    boolean isClosed(int operation) {
        return open.length > 0 && chainOf[operation] != Flow.NO_CHAIN && open[chainOf[operation]] > 0;
    }

    /** Returns whether placing an operation opens a gate. */
    boolean pass(int operation) {
        boolean opens = false;
        for (int i = 0; open.length > 0 && i < gated[operation].length; i++) {
            opens |= --open[gated[operation][i]] == 0;
        }
        return opens;
    }

    /** A chain has the number of its first operation, so nothing with a lower number can follow it. */
    private boolean followsChain(Problem problem, int operation, int chain) {
        BitSet seen = new BitSet();
        Deque<Integer> toVisit = new ArrayDeque<>(List.of(operation));
        while (!toVisit.isEmpty()) {
            int each = toVisit.pop();
            if (chainOf[each] == chain) {
                return true;
            }
            if (each > chain && !seen.get(each - chain)) {
                seen.set(each - chain);
                Arrays.stream(problem.predecessors.of(each)).forEach(toVisit::push);
            }
        }
        return false;
    }
}
