package dev.replan.model.shop;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * By how much some work takes longer than its routing says. It holds for the work that matches every name that it gives,
 * and all factors that hold are multiplied.
 *
 * @param duration a fixed time that is added after that. A step's on a machine replaces that machine's.
 * @param perUnit likewise, for each unit
 */
public record Factor(
        @Nullable String order,
        @Nullable String product,
        @Nullable String operation,
        @Nullable String machine,
        @Nullable String family,
        double factor,
        @Nullable Duration duration,
        @Nullable Duration perUnit) {
    public static final double LEAST = 0.01;
    public static final double MOST = 100;

    /** Holds for all work, and changes nothing. */
    public static final Factor NEUTRAL = new Factor(null, null, null, null, null, 1);

    /** One that adds no time. */
    public Factor(
            @Nullable String order,
            @Nullable String product,
            @Nullable String operation,
            @Nullable String machine,
            @Nullable String family,
            double factor) {
        this(order, product, operation, machine, family, factor, null, null);
    }

    /** The scopes that a step's run belongs to, from the widest to the narrowest. One is absent if the step lacks a name for it. */
    public static List<Optional<Factor>> scopesOfRun(
            @Nullable String product, String operation, String machine, @Nullable String family) {
        Optional<String> made = Optional.ofNullable(product);
        return List.of(
                Optional.of(NEUTRAL),
                Optional.of(new Factor(null, null, null, machine, null, 1)),
                Optional.ofNullable(family).map(name -> new Factor(null, null, null, null, name, 1)),
                made.map(name -> new Factor(null, name, null, null, null, 1)),
                made.map(name -> new Factor(null, name, operation, null, null, 1)),
                made.map(name -> new Factor(null, name, operation, machine, null, 1)));
    }

    /** The same for a setup, by the family that it leads to. */
    public static List<Optional<Factor>> scopesOfSetup(String machine, @Nullable String family) {
        return List.of(
                Optional.of(NEUTRAL),
                Optional.of(new Factor(null, null, null, machine, null, 1)),
                Optional.ofNullable(family).map(name -> new Factor(null, null, null, machine, name, 1)));
    }

    public static Factor scopeOfLot(OperationKey lot) {
        return new Factor(lot.order(), null, lot.operation(), null, null, 1);
    }

    /** The work that it holds for, as a factor that changes nothing. */
    public Factor scope() {
        return new Factor(order, product, operation, machine, family, 1);
    }

    public Factor withFactor(double other) {
        return new Factor(order, product, operation, machine, family, other, duration, perUnit);
    }

    public Factor adding(@Nullable Duration fixed, @Nullable Duration eachUnit) {
        return new Factor(order, product, operation, machine, family, factor, fixed, eachUnit);
    }

    public boolean addsTime() {
        return duration != null || perUnit != null;
    }
}
