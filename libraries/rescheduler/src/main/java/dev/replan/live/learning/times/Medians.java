package dev.replan.live.learning.times;

import java.util.Arrays;

/** Statistics that a few wild reports do not move. */
final class Medians {
    private static final double DEVIATIONS_PER_SPREAD = 1.4826;

    private Medians() {}

    /** Is 0 without values. */
    static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** The standard deviation, if the values are normal. */
    static double spreadOf(double[] values) {
        double middle = of(values);
        return DEVIATIONS_PER_SPREAD
                * of(Arrays.stream(values)
                        .map(value -> Math.abs(value - middle))
                        .toArray());
    }
}
