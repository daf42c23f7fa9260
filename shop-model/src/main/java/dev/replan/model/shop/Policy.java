package dev.replan.model.shop;

import java.time.Duration;

/** What a good plan is for one shop, and how it is searched for. The fields are explained in docs/shop-model.md. */
public record Policy(
        Weights weights,
        Duration frozenFor,
        Duration timeLimit,
        Duration tolerance,
        Duration assumedRepair,
        TimeSource clock,
        Algorithm algorithm,
        boolean knowledge) {

    public static final Policy DEFAULT = new Policy(
            Weights.DEFAULT,
            Duration.ofMinutes(15),
            Duration.ofSeconds(5),
            Duration.ofMinutes(5),
            Duration.ofHours(4),
            TimeSource.WALL,
            Algorithm.MEMETIC,
            true);

    /** Where a live shop's now comes from. */
    public enum TimeSource implements Labelled {
        WALL,
        EVENTS
    }

    public Policy withWeights(Weights weights) {
        return new Policy(weights, frozenFor, timeLimit, tolerance, assumedRepair, clock, algorithm, knowledge);
    }

    public Policy withSearch(Algorithm algorithm, Duration timeLimit) {
        return new Policy(weights, frozenFor, timeLimit, tolerance, assumedRepair, clock, algorithm, knowledge);
    }

    public Policy withClock(TimeSource clock) {
        return new Policy(weights, frozenFor, timeLimit, tolerance, assumedRepair, clock, algorithm, knowledge);
    }
}
