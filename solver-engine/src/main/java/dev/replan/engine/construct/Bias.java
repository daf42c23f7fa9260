package dev.replan.engine.construct;

import dev.replan.engine.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Dispatcher} adds to its rule's values.
 *
 * @param handicap by order
 * @param guide start times that are followed as strongly as {@code pull} says, and machines that are kept
 * @param pull times an operation's start in the guide, in mean durations
 */
@SuppressWarnings("ArrayRecordComponent") // Biases are never compared, and the array is read in a hot loop.
public record Bias(float[] handicap, @Nullable Wishes guide, double pull) {
    public static Bias none(Problem problem) {
        return new Bias(new float[problem.objective.orderCount], null, 0);
    }

    public Bias guidedBy(Wishes wishes, double strength) {
        return new Bias(handicap, wishes, strength);
    }

    public Bias withHandicap(float[] byOrder) {
        return new Bias(byOrder, guide, pull);
    }

    boolean allows(int operation, int mode) {
        return guide == null || guide.mode[operation] == mode || guide.mode[operation] == Wishes.ANY_MODE;
    }
}
