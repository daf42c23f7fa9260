package dev.replan.live.learning.times;

import dev.replan.model.shop.Factor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A real time as a multiple of the given one, with seconds added for the lot and for each unit. */
record TimeModel(double factor, double fixed, double perUnit) {
    static final TimeModel GIVEN = ofFactor(1);

    /** Reweighted least squares settles within so many rounds. */
    private static final int ROUNDS = 4;

    private static final int FOLDS = 8;

    /** Below this, the lots are too much alike in size to tell the two times apart. */
    private static final double ALIKE = 0.01;

    private static final double LEAST_FACTOR = 2 * Factor.LEAST;

    static TimeModel ofFactor(double factor) {
        return new TimeModel(factor, 0, 0);
    }

    /** The factor at which the times add up to the real ones. */
    static TimeModel proportional(List<Timing> timings) {
        return GIVEN.times(GIVEN.ratioOf(timings));
    }

    /** The real hours over those of this model. */
    double ratioOf(List<Timing> timings) {
        return sum(timings, Timing::real) / sum(timings, this::seconds);
    }

    /**
     * The best factor beside an added time, neither of them negative. Its times too add up to the real ones.
     *
     * @param isFixed whether that time is for the lot, and not for each unit
     */
    static TimeModel withAddedTime(List<Timing> timings, boolean isFixed) {
        TimeModel model = proportional(timings);
        for (int round = 0; round < ROUNDS; round++) {
            model = model.refitted(timings, isFixed);
        }
        return model.times(model.ratioOf(timings));
    }

    double seconds(Timing timing) {
        return factor * timing.given() + fixed + perUnit * timing.quantity();
    }

    TimeModel times(double multiple) {
        return new TimeModel(multiple * factor, multiple * fixed, multiple * perUnit);
    }

    /** The Poisson deviance, which is least where the times add up. So a long lot counts for more than a short one. */
    double error(Timing timing) {
        double expected = seconds(timing);
        return timing.real() * Math.log(timing.real() / expected) - timing.real() + expected;
    }

    static double sum(List<Timing> timings, ToDoubleFunction<Timing> value) {
        return timings.stream().mapToDouble(value).sum();
    }

    /** Solves the normal equations, with each report weighted by the inverse of its expected time. */
    private TimeModel refitted(List<Timing> timings, boolean isFixed) {
        double givenSquares = 0;
        double products = 0;
        double termSquares = 0;
        double byGiven = 0;
        double byTerm = 0;
        for (Timing timing : timings) {
            double weight = 1 / seconds(timing);
            double term = isFixed ? 1 : timing.quantity();
            givenSquares += weight * timing.given() * timing.given();
            products += weight * timing.given() * term;
            termSquares += weight * term * term;
            byGiven += weight * timing.given() * timing.real();
            byTerm += weight * term * timing.real();
        }
        double determinant = givenSquares * termSquares - products * products;
        if (determinant <= ALIKE * givenSquares * termSquares) {
            return proportional(timings);
        }
        double slope = Math.max(LEAST_FACTOR, (byGiven * termSquares - byTerm * products) / determinant);
        double added = (byTerm - slope * products) / termSquares;
        return added <= 0 ? proportional(timings) : new TimeModel(slope, isFixed ? added : 0, isFixed ? 0 : added);
    }

    /** The error of what {@code fit} makes of some of the reports, on the others. */
    static double heldOutError(List<Timing> timings, Function<List<Timing>, TimeModel> fit) {
        int folds = Math.min(FOLDS, timings.size());
        double error = 0;
        for (int fold = 0; fold < folds; fold++) {
            List<Timing> heldOut = new ArrayList<>();
            List<Timing> others = new ArrayList<>();
            for (int i = 0; i < timings.size(); i++) {
                (i % folds == fold ? heldOut : others).add(timings.get(i));
            }
            error += sum(heldOut, fit.apply(others)::error);
        }
        return error;
    }
}
