package dev.replan.engine.timing;

import dev.replan.engine.cost.DeltaEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.timing.list.Bindings;
import java.util.stream.IntStream;

/**
 * What it would cost to delay each operation by a second, including all the operations that wait for it. The prices are
 * updated only now and then, so they are estimates. They steer the choice of moves, and forecast the cost of a move
 * that is only partly propagated.
 */
public final class DelayPrices {
    /** The share of a forecast loss that counts when a move is rejected early. */
    private static final double FORECAST_DISCOUNT = 0.7;

    /** A second of working time counts as at most so many of the clock. */
    private static final double MAX_PACE = 5;

    public final Bindings bindings;

    private final float[] price;
    private final int[] position;

    /** By operation: the seconds of the clock that pass, on average, in one of its machine's working time. */
    private final float[] pace;

    private final double usual;

    /** By operation: the expected cost of a delay that has reached it and is not propagated yet. */
    private final float[] expected;

    private double expectedTotal;

    DelayPrices(Problem problem, Objective objective, int[] position) {
        this.position = position;
        pace = new float[problem.size];
        for (int operation = 0; operation < problem.size; operation++) {
            pace[operation] = (float) Math.min(
                    MAX_PACE,
                    (1.0 + problem.horizon)
                            / (1.0
                                    + problem.calendarOf(problem.firstMode[operation])
                                            .workingTimeAt(problem.horizon)));
        }
        usual = IntStream.range(0, problem.orders.count)
                .mapToDouble(objective::lateRate)
                .average()
                .orElse(0);
        bindings = new Bindings(problem);
        price = new float[problem.size + 1];
        expected = new float[problem.size];
    }

    double of(int operation) {
        return price[operation];
    }

    /** What a second costs for a late order of the usual weight. */
    double usual() {
        return usual;
    }

    /** Whether delaying the operation would raise the objective. */
    public boolean isCritical(int operation) {
        return price[operation] > 0;
    }

    /** Goes through the sequence backwards, and adds each operation's price to that of the one it waits for. */
    void update(int[] sequence, int windowEnd, DeltaEvaluator cost) {
        for (int i = 0; i < windowEnd; i++) {
            price[sequence[i]] = 0;
        }
        price[sequence.length] = 0;
        for (int i = sequence.length - 1; i >= 0; i--) {
            int operation = sequence[i];
            if (i < windowEnd) {
                price[operation] += pace[operation] * (float) cost.marginalCost(operation);
            }
            int waitsFor = bindings.waitsFor(operation);
            price[waitsFor] += i < windowEnd || position[waitsFor] < windowEnd ? price[operation] : 0;
        }
    }

    /** The expected cost of what is not propagated yet. A loss is discounted, because the prices may be stale. */
    double forecast() {
        return expectedTotal > 0 ? FORECAST_DISCOUNT * expectedTotal : expectedTotal;
    }

    void resetForecast() {
        expectedTotal = 0;
    }

    void addToForecast(int follower, int delayed, int delay) {
        if (bindings.waitsFor(follower) == delayed && expected[follower] == 0) {
            expected[follower] = price[follower] * (float) delay;
            expectedTotal += expected[follower];
        }
    }

    void removeFromForecast(int operation) {
        expectedTotal -= expected[operation];
        expected[operation] = 0;
    }
}
