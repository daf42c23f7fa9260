package dev.replan.live.learning.times;

import dev.replan.model.shop.Factor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The reports of one standard on one machine, and the time that is learned for it. */
final class Sample {
    /** With fewer reports, leaving some out shows nothing. */
    static final int CONVINCING_REPORTS = 3;

    /** Two times need more. */
    static final int REPORTS_FOR_ADDED_TIME = 5;

    /** Errors that differ by less than this are equal. */
    private static final double EXACT = 1e-6;

    /** A freer model must gain as much as this many reports' error, so that chance seldom picks one of a shop's many. */
    private static final double CLEAR_GAIN = 8;

    /** The machine's noise counts as this many of a sample's own reports. */
    private static final double BORROWED_REPORTS = 2;

    final List<Timing> timings;

    /** The given time, or that with the fixed time which all lots on its machine take. */
    final TimeModel base;

    /** Of the real hours over those of the base. */
    final double logRatio;

    /** The squared coefficient of variation of single reports around that ratio. */
    final double ownNoise;

    /** Of {@link #logRatio}. */
    double variance;

    /** The sum of the effects that hold for it. */
    double effect;

    /** The share of those that rests on other samples. */
    double borrowed = 1;

    TimeModel model = TimeModel.GIVEN;

    /** Of that model, on the reports that it was not fitted to. */
    double heldOutError;

    /** Whether its own reports speak for the given time, against what similar work suggests. */
    boolean keepsGiven;

    Sample(List<Timing> timings, TimeModel base) {
        this.timings = timings;
        this.base = base;
        logRatio = Math.log(base.ratioOf(timings));
        TimeModel own = base.times(Math.exp(logRatio));
        ownNoise = timings.size() == 1
                ? 0
                : TimeModel.sum(timings, timing -> Math.pow(timing.real() - own.seconds(timing), 2))
                        / TimeModel.sum(timings, timing -> Math.pow(own.seconds(timing), 2))
                        * timings.size()
                        / freedom();
    }

    int freedom() {
        return timings.size() - 1;
    }

    List<Optional<Factor>> scopes() {
        return timings.get(0).scopes();
    }

    /** Is absent for work without a product, which only its machine's and its family's factors can reach. */
    Optional<Factor> scope() {
        return scopes().get(scopes().size() - 1);
    }

    Factor machineScope() {
        return new Factor(null, null, null, timings.get(0).machine(), null, 1);
    }

    void borrowNoise(double ofMachine) {
        double noise = (freedom() * ownNoise + BORROWED_REPORTS * ofMachine) / (freedom() + BORROWED_REPORTS);
        double given = TimeModel.sum(timings, base::seconds);
        variance = Math.log1p(
                noise * TimeModel.sum(timings, timing -> Math.pow(base.seconds(timing), 2)) / (given * given));
    }

    /** The logarithm of a noisy mean lies below that of the true one by half its variance. */
    double residual() {
        return logRatio + variance / 2 - effect;
    }

    /** Takes the simplest model that no other beats on the reports that it was not fitted to. */
    void chooseModel() {
        model = base.times(Math.exp(effect));
        heldOutError = TimeModel.heldOutError(
                timings,
                others -> model.times(Math.exp(
                        (1 - borrowed) * ((others.isEmpty() ? 0 : Math.log(base.ratioOf(others))) - logRatio))));
        if (timings.size() < CONVINCING_REPORTS || scope().isEmpty()) {
            return;
        }
        if (givenError() * (1 + Effects.HELD_OUT_GAIN / timings.size()) <= heldOutError + EXACT) {
            keepsGiven = !model.equals(TimeModel.GIVEN);
            model = TimeModel.GIVEN;
            heldOutError = givenError();
        }
        consider(TimeModel::proportional);
        if (timings.size() >= REPORTS_FOR_ADDED_TIME && timings.get(0).quantity() > 0) {
            consider(others -> TimeModel.withAddedTime(others, true));
            consider(others -> TimeModel.withAddedTime(others, false));
        }
    }

    double givenError() {
        return TimeModel.sum(timings, TimeModel.GIVEN::error);
    }

    /** Whether an error on so many held-out reports is clearly below another. */
    static boolean isClearGain(double error, double toBeat, int reports) {
        return error * (1 + CLEAR_GAIN / reports) + EXACT < toBeat;
    }

    private void consider(Function<List<Timing>, TimeModel> fit) {
        double error = TimeModel.heldOutError(timings, fit);
        if (isClearGain(error, heldOutError, timings.size())) {
            model = fit.apply(timings);
            heldOutError = error;
            keepsGiven = false;
        }
    }
}
