package dev.replan.model.shop;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/**
 * One way to run an operation.
 *
 * @param machine a machine or a group
 */
public record Option(
        @Required String machine,
        @Default(value = "0", written = true) Duration duration,
        @Default("0") Duration perUnit,
        @Default List<Need> needs,
        @Default double price) {
    public Option {
        needs = List.copyOf(needs);
    }

    /** An option that needs nobody and has no price. */
    public Option(String machine, Duration duration, Duration perUnit) {
        this(machine, duration, perUnit, List.of(), 0);
    }

    public static Option of(String machine, Duration duration) {
        return new Option(machine, duration, Duration.ZERO);
    }

    /** The working time for a whole lot, rounded up to a second. */
    public long seconds(BigDecimal quantity) {
        return perUnit.isZero()
                ? Durations.wholeSeconds(duration)
                : Durations.wholeSeconds(Durations.exactSeconds(duration)
                        .add(Durations.exactSeconds(perUnit).multiply(quantity)));
    }

    /** The working time for one unit of a lot, rounded up to a second. */
    public long unitSeconds(BigDecimal quantity) {
        return secondsFor(BigDecimal.ONE, quantity.max(BigDecimal.ONE), RoundingMode.CEILING);
    }

    /** The working time for some units of a lot: their time per unit, or without one their share of the duration. */
    public long secondsFor(BigDecimal units, BigDecimal quantity, RoundingMode rounding) {
        BigDecimal seconds = perUnit.isZero()
                ? Durations.exactSeconds(duration).multiply(units).divide(quantity, 0, rounding)
                : Durations.exactSeconds(perUnit).multiply(units).setScale(0, rounding);
        return seconds.longValueExact();
    }

    public Option withNeeds(List<Need> needs) {
        return new Option(machine, duration, perUnit, needs, price);
    }

    public Option withPrice(double price) {
        return new Option(machine, duration, perUnit, needs, price);
    }

    /**
     * The working time for what is left of a lot. With a time per unit, the fixed {@code duration} is behind a run that
     * has made a unit, and is due again on a restart. Without one, the duration is shared evenly among the units.
     */
    long secondsLeft(BigDecimal quantity, BigDecimal done, boolean restart) {
        BigDecimal left = quantity.subtract(done).max(BigDecimal.ZERO);
        if (left.signum() == 0) {
            return 0;
        }
        if (perUnit.isZero()) {
            return Durations.wholeSeconds(
                    Durations.exactSeconds(duration).multiply(left).divide(quantity, 0, RoundingMode.CEILING));
        }
        return restart || done.signum() == 0
                ? seconds(left)
                : Durations.wholeSeconds(Durations.exactSeconds(perUnit).multiply(left));
    }
}
