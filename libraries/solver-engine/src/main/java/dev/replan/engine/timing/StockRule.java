package dev.replan.engine.timing;

import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Stocks;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Operations get scarce {@link Stocks} in the order of the sequence, and each waits until its share has come. */
final class StockRule {
    /** By operation: its release, raised to when its materials are there. */
    final int[] release;

    private final Problem problem;
    private final Stocks stocks;

    /** By material: what the operations so far take. */
    private final long[] taken;

    /** By operation and each of its materials: what those before it take. */
    private final long[][] takenBefore;

    StockRule(Problem problem, Stocks stocks) {
        this.problem = problem;
        this.stocks = stocks;
        release = problem.release.clone();
        taken = new long[problem.materials.count];
        takenBefore = Arrays.stream(stocks.consumes)
                .map(amounts -> new long[amounts.length])
                .toArray(long[][]::new);
    }

    void clear() {
        Arrays.fill(taken, 0);
    }

    /** The release that an operation would have if it came next. */
    int releaseIfNext(int operation) {
        int ready = problem.release[operation];
        for (Materials.Amount amount : stocks.consumes[operation]) {
            ready = Math.max(ready, stocks.readyAt(amount.material(), taken[amount.material()] + amount.millionths()));
        }
        return ready;
    }

    void append(int operation) {
        release[operation] = releaseIfNext(operation);
        Materials.Amount[] amounts = stocks.consumes[operation];
        for (int i = 0; i < amounts.length; i++) {
            takenBefore[operation][i] = taken[amounts[i].material()];
            taken[amounts[i].material()] += amounts[i].millionths();
        }
    }

    /**
     * Shares the stock out anew after the operations between two positions have changed places.
     *
     * @param changed hears of those whose release changes
     */
    void reorder(int[] sequence, int from, int to, IntConsumer changed) {
        for (int position = from; position <= to; position++) {
            for (Materials.Amount amount : stocks.consumes[sequence[position]]) {
                taken[amount.material()] = Long.MAX_VALUE;
            }
        }
        for (int position = from; position <= to; position++) {
            Materials.Amount[] amounts = stocks.consumes[sequence[position]];
            for (int i = 0; i < amounts.length; i++) {
                taken[amounts[i].material()] =
                        Math.min(taken[amounts[i].material()], takenBefore[sequence[position]][i]);
            }
        }
        for (int position = from; position <= to; position++) {
            int operation = sequence[position];
            int before = release[operation];
            append(operation);
            if (release[operation] != before) {
                changed.accept(operation);
            }
        }
    }
}
