package dev.replan.engine.cost;

import java.util.Arrays;

/**
 * Makes the orders that stay late count for more during an annealing run, as the breakout method does for constraints
 * (Morris 1993). An order that ends after a night saves little by each step towards the evening before, so at its true
 * price it would stay there.
 */
public final class OrderSurcharges {
    /** The mean surcharge of all orders, as a multiple of an order's cost. */
    private static final double SURCHARGES_MEAN = 0.2;

    /** The weight of the latest costs in their moving average. */
    private static final double SMOOTHING = 0.05;

    /** The share of a run after which they begin to fade. */
    private static final double FADING_FROM = 0.425;

    /** The share of a run after which there are none. */
    private static final double GONE_AT = 0.85;

    private final Objective objective;

    /** By order: its recent share of what all orders cost, as a moving average. */
    private final double[] share;

    /** The surcharge of an order that alone had caused all the cost. */
    private double scale;

    OrderSurcharges(Objective objective, int orders) {
        this.objective = objective;
        share = new double[orders];
    }

    /** What is added to an order's cost, as a multiple of that cost. */
    double of(int order) {
        return scale * share[order];
    }

    public void clear() {
        Arrays.fill(share, 0);
        scale = 0;
    }

    /**
     * Raises the surcharges of the orders that cost most now, and lowers the others.
     *
     * @param progress the share of the run that is over; the surcharges fade, so that the run ends at the true prices
     */
    public void update(int[] orderEnd, double progress) {
        double strength = (GONE_AT - progress) / (GONE_AT - FADING_FROM);
        scale = SURCHARGES_MEAN * share.length * Math.max(0, Math.min(1, strength));
        double total = 0;
        for (int order = 0; order < share.length; order++) {
            total += objective.orderCost(order, orderEnd[order]);
        }
        for (int order = 0; order < share.length && total > 0; order++) {
            share[order] += SMOOTHING * (objective.orderCost(order, orderEnd[order]) / total - share[order]);
        }
    }
}
