package dev.replan.live.learning.times;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Factor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns times from reports. Each standard on each machine borrows the {@link Effects} of similar work, chooses its model by held-out
 * reports, and is then adjusted so that its machine's hours add up.
 */
public final class FactorFit {
    /** The assumed spread counts as this many reports. */
    private static final double ASSUMED_REPORTS = 3;

    private static final double NEGLIGIBLE = 0.015;

    /** As a logarithm: how far a sample may be moved to make its machine's hours add up. */
    private static final double MOST_ADJUSTMENT = 1;

    /** A sample with a smaller standard error is moved less, in proportion. */
    private static final double UNCERTAIN = 0.1;

    /** The hours are not brought closer than this, since the rest is as likely noise. */
    private static final double CLOSE_ENOUGH = 0.03;

    /** With fewer reports, a machine whose hours are off by no more than their noise keeps its given times. */
    private static final int REPORTS_FOR_HOURS = 8;

    private static final int HALVINGS = 20;
    private static final MathContext DIGITS = new MathContext(3);

    private final Map<Factor, Sample> byScope = new LinkedHashMap<>();
    private final Map<Factor, List<Sample>> members = new HashMap<>();
    private final Map<Factor, Double> shared;
    private final Map<Factor, Double> fixedOfMachine = new HashMap<>();
    private final double spread;

    /** The first {@code wideLevels} scopes of a report hold for other standards too. */
    FactorFit(List<Timing> timings, int wideLevels) {
        List<List<Sample>> machines = grouped(timings, Timing::machine).stream()
                .map(FactorFit::samplesOfMachine)
                .toList();
        List<Sample> samples = machines.stream().flatMap(List::stream).toList();
        shared = new Effects(samples, wideLevels).sharedFactors();
        for (List<Sample> own : machines) {
            own.stream().findFirst().filter(sample -> sample.base.fixed() > 0).ifPresent(sample -> {
                fixedOfMachine.put(
                        sample.machineScope(),
                        sample.base.fixed()
                                * shared.getOrDefault(Factor.NEUTRAL, 1.0)
                                * shared.getOrDefault(sample.machineScope(), 1.0));
                shared.merge(sample.machineScope(), sample.base.factor(), (one, other) -> one * other);
            });
        }
        shared.replaceAll((scope, factor) -> unlessNegligible(factor));
        for (Sample sample : samples) {
            sample.scopes().stream()
                    .flatMap(Optional::stream)
                    .forEach(scope -> members.computeIfAbsent(scope, unused -> new ArrayList<>())
                            .add(sample));
            sample.chooseModel();
            sample.scope()
                    .ifPresentOrElse(
                            scope -> byScope.put(scope, sample),
                            () -> sample.model = new TimeModel(
                                    sharedFactorOf(sample),
                                    fixedOfMachine.getOrDefault(sample.machineScope(), 0.0),
                                    0));
        }
        machines.forEach(this::makeHoursAddUp);
        spread = spreadAround(samples, Effects.USUAL_SPREAD);
    }

    /** Of the logarithms of real over learned times. */
    double spread() {
        return spread;
    }

    /** The spread among the reports of one scope, which leans on the shop's where they are few. */
    double spreadOf(Factor scope) {
        return spreadAround(samplesOf(scope), spread);
    }

    int reportsOf(Factor scope) {
        return samplesOf(scope).stream()
                .mapToInt(sample -> sample.timings.size())
                .sum();
    }

    /** Is 1 without reports. */
    double meanQuantityOf(Factor scope) {
        return samplesOf(scope).stream()
                .flatMap(sample -> sample.timings.stream())
                .mapToDouble(Timing::quantity)
                .average()
                .orElse(1);
    }

    /** They lead to mean times, which are above the typical ones, since those are what fills a machine. */
    List<Factor> factors() {
        List<Factor> factors = new ArrayList<>();
        shared.forEach((scope, factor) ->
                factors.add(scope.withFactor(factor).adding(duration(fixedOfMachine.getOrDefault(scope, 0.0)), null)));
        byScope.forEach((scope, sample) -> factors.add(scope.withFactor(ownFactorOf(sample))
                .adding(
                        fixedOfMachine.containsKey(sample.machineScope())
                                ? requireNonNullElse(duration(sample.model.fixed()), Duration.ZERO)
                                : duration(sample.model.fixed()),
                        duration(sample.model.perUnit()))));
        factors.removeIf(factor -> factor.factor() == 1 && !factor.addsTime());
        return factors;
    }

    public static double rounded(double factor) {
        return Math.max(Factor.LEAST, Math.min(Factor.MOST, (double) Math.round(100 * factor) / 100));
    }

    private static List<Sample> samplesOfMachine(List<Timing> timings) {
        Function<Timing, Object> standard = timing -> timing.scopes()
                .get(timing.scopes().size() - 1)
                .<Object>map(scope -> scope)
                .orElse(timing.standard());
        List<Timing> believed =
                BookingSlips.withoutForgottenTimers(grouped(BookingSlips.withoutBookingsInOneGo(timings), standard));
        TimeModel base = baseOf(believed);
        List<Sample> samples = grouped(believed, standard).stream()
                .map(own -> new Sample(own, base))
                .toList();
        int freedom = samples.stream().mapToInt(Sample::freedom).sum();
        double noise = (samples.stream()
                                .mapToDouble(sample -> sample.freedom() * sample.ownNoise)
                                .sum()
                        + Effects.USUAL_SPREAD * Effects.USUAL_SPREAD)
                / (freedom + 1);
        samples.forEach(sample -> sample.borrowNoise(noise));
        return samples;
    }

    /** A fixed time that a machine's routings lack would make its small lots look slow, and so lengthen its large ones. */
    private static TimeModel baseOf(List<Timing> timings) {
        Function<List<Timing>, TimeModel> withFixedTime = some -> TimeModel.withAddedTime(some, true);
        boolean gains = timings.size() >= Sample.REPORTS_FOR_ADDED_TIME
                && timings.get(0).quantity() > 0
                && Sample.isClearGain(
                        TimeModel.heldOutError(timings, withFixedTime),
                        TimeModel.heldOutError(timings, TimeModel::proportional),
                        timings.size());
        return gains ? withFixedTime.apply(timings) : TimeModel.GIVEN;
    }

    /** The least certain samples move most. Where the models gain nothing on held-out reports, they start from the given times. */
    private void makeHoursAddUp(List<Sample> samples) {
        List<Timing> all =
                samples.stream().flatMap(sample -> sample.timings.stream()).toList();
        boolean isOff = isClearlyOff(all);
        boolean gains = Sample.isClearGain(
                samples.stream().mapToDouble(sample -> sample.heldOutError).sum(),
                samples.stream().mapToDouble(Sample::givenError).sum(),
                all.size());
        if (!gains && !isOff) {
            if (all.size() < Sample.CONVINCING_REPORTS) {
                return;
            }
            samples.stream()
                    .filter(sample -> sample.scope().isPresent())
                    .forEach(sample -> sample.model = TimeModel.GIVEN);
            if (all.size() < REPORTS_FOR_HOURS) {
                return;
            }
        }
        double real = TimeModel.sum(all, Timing::real);
        double[] planned = samples.stream()
                .mapToDouble(sample -> TimeModel.sum(sample.timings, sample.model::seconds))
                .toArray();
        double sum = Arrays.stream(planned).sum();
        double wanted = Math.max(real * (1 - CLOSE_ENOUGH), Math.min(real * (1 + CLOSE_ENOUGH), sum));
        if (wanted == sum) {
            return;
        }
        double low = -MOST_ADJUSTMENT;
        double high = MOST_ADJUSTMENT;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (IntStream.range(0, planned.length)
                            .mapToDouble(i -> planned[i] * adjustment(samples.get(i), middle))
                            .sum()
                    < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        for (Sample sample : samples) {
            sample.model = sample.model.times(adjustment(sample, low));
        }
        samples.stream().filter(sample -> sample.scope().isEmpty()).findFirst().ifPresent(sample -> {
            shared.merge(
                    sample.machineScope(),
                    sample.model.factor() / sharedFactorOf(sample),
                    (one, other) -> unlessNegligible(one * other));
            fixedOfMachine.replace(sample.machineScope(), sample.model.fixed());
        });
    }

    /** All work without a scope of its own moves together, by its machine's factor. */
    private static double adjustment(Sample sample, double amount) {
        return sample.keepsGiven
                ? 1
                : Math.exp(
                        amount * (sample.scope().isEmpty() ? 1 : Math.min(1, Math.sqrt(sample.variance) / UNCERTAIN)));
    }

    private static boolean isClearlyOff(List<Timing> timings) {
        TimeModel own = TimeModel.proportional(timings);
        double gap = TimeModel.sum(timings, timing -> timing.real() - timing.given());
        return timings.size() >= Sample.CONVINCING_REPORTS
                && gap * gap
                        > Effects.HELD_OUT_GAIN
                                * TimeModel.sum(timings, timing -> Math.pow(timing.real() - own.seconds(timing), 2))
                                * timings.size()
                                / (timings.size() - 1);
    }

    private double sharedFactorOf(Sample sample) {
        return sample.scopes().stream()
                .flatMap(Optional::stream)
                .mapToDouble(scope -> shared.getOrDefault(scope, 1.0))
                .reduce(1, (one, other) -> one * other);
    }

    /** A given time that is kept must come out exactly. */
    private double ownFactorOf(Sample sample) {
        double factor = sample.model.factor() / sharedFactorOf(sample);
        return sample.model.equals(TimeModel.GIVEN)
                ? Math.max(Factor.LEAST, Math.min(Factor.MOST, factor))
                : unlessNegligible(factor);
    }

    private List<Sample> samplesOf(Factor scope) {
        return members.getOrDefault(scope, List.of());
    }

    /** Each fitted model has taken up some of the noise, which is given back. */
    private static double spreadAround(List<Sample> samples, double assumed) {
        double[] residuals = samples.stream()
                .flatMapToDouble(sample -> sample.timings.stream()
                        .mapToDouble(timing -> Math.log(timing.real() / sample.model.seconds(timing))))
                .toArray();
        double fitted = samples.stream()
                .mapToDouble(sample -> sample.model.equals(TimeModel.GIVEN) ? 0 : 1 - sample.borrowed)
                .sum();
        double free = Math.max(residuals.length / 2.0, residuals.length - fitted);
        return Math.sqrt(
                (residuals.length * Math.pow(Medians.spreadOf(residuals), 2) + ASSUMED_REPORTS * assumed * assumed)
                        / (free + ASSUMED_REPORTS));
    }

    private static double unlessNegligible(double factor) {
        return Math.abs(Math.log(factor)) <= NEGLIGIBLE
                ? 1
                : new BigDecimal(Math.max(Factor.LEAST, Math.min(Factor.MOST, factor)), DIGITS).doubleValue();
    }

    private static @Nullable Duration duration(double seconds) {
        long millis = Math.round(1000 * seconds);
        return millis == 0 ? null : Duration.ofMillis(millis);
    }

    private static Collection<List<Timing>> grouped(List<Timing> timings, Function<Timing, Object> key) {
        return timings.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
