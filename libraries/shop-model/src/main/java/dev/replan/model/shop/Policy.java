package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import org.immutables.value.Value;

/**
 * What a good plan is for one shop, and how it is searched for. The fields are explained in
 * docs/reference/shop-model.md.
 */
@Value.Builder
@BuilderStyle
@JsonPropertyOrder({
    "weights",
    "frozenFor",
    "timeLimit",
    "tolerance",
    "assumedRepair",
    "clock",
    "tuning",
    "knowledge",
    "durations"
})
public record Policy(
        Weights weights,
        Duration frozenFor,
        Duration timeLimit,
        Duration tolerance,
        Duration assumedRepair,
        TimeSource clock,
        @JsonUnwrapped Tuning tuning,
        boolean knowledge,
        @Default("true") boolean lastStepFinishes,
        @Default("true") boolean keepImproving,
        @Default("given") TimeBasis durations) {

    public static final Policy DEFAULT = new Policy(
            Weights.DEFAULT,
            Duration.ofMinutes(15),
            Duration.ofSeconds(5),
            Duration.ofMinutes(5),
            Duration.ofHours(4),
            TimeSource.WALL,
            Tuning.of(Algorithm.MEMETIC),
            true,
            true,
            true,
            TimeBasis.GIVEN);

    /** Where a live shop's now comes from. */
    public enum TimeSource implements Labelled {
        WALL,
        EVENTS
    }

    /** Which run and setup times a plan uses. */
    public enum TimeBasis implements Labelled {
        GIVEN,
        LEARNED
    }

    /** Whether idle solvers go on after a final plan. */
    public boolean improvesWhenIdle() {
        return keepImproving && !timeLimit.isZero();
    }

    public Algorithm algorithm() {
        return tuning.algorithm();
    }

    public Policy withWeights(Weights weights) {
        return toBuilder().weights(weights).build();
    }

    public Policy withTuning(Tuning tuning) {
        return toBuilder().tuning(tuning).build();
    }

    public Policy withTimeLimit(Duration timeLimit) {
        return toBuilder().timeLimit(timeLimit).build();
    }

    public Policy withClock(TimeSource clock) {
        return toBuilder().clock(clock).build();
    }

    /** Starts from {@link #DEFAULT}. */
    public static PolicyBuilder builder() {
        return DEFAULT.toBuilder();
    }

    public PolicyBuilder toBuilder() {
        return new PolicyBuilder().from(this);
    }
}
