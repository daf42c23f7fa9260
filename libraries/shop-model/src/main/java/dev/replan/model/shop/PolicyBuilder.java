package dev.replan.model.shop;

import java.time.Duration;

/** Builds a {@link Policy}. Code that uses it keeps compiling when the record gains a component. */
public final class PolicyBuilder {
    private Weights weights;
    private Duration frozenFor;
    private Duration timeLimit;
    private Duration tolerance;
    private Duration assumedRepair;
    private Policy.TimeSource clock;
    private Tuning tuning;
    private boolean knowledge;
    private boolean lastStepFinishes;
    private Policy.TimeBasis durations;

    PolicyBuilder(Policy from) {
        weights = from.weights();
        frozenFor = from.frozenFor();
        timeLimit = from.timeLimit();
        tolerance = from.tolerance();
        assumedRepair = from.assumedRepair();
        clock = from.clock();
        tuning = from.tuning();
        knowledge = from.knowledge();
        lastStepFinishes = from.lastStepFinishes();
        durations = from.durations();
    }

    public PolicyBuilder weights(Weights weights) {
        this.weights = weights;
        return this;
    }

    public PolicyBuilder frozenFor(Duration frozenFor) {
        this.frozenFor = frozenFor;
        return this;
    }

    public PolicyBuilder timeLimit(Duration timeLimit) {
        this.timeLimit = timeLimit;
        return this;
    }

    public PolicyBuilder tolerance(Duration tolerance) {
        this.tolerance = tolerance;
        return this;
    }

    public PolicyBuilder assumedRepair(Duration assumedRepair) {
        this.assumedRepair = assumedRepair;
        return this;
    }

    public PolicyBuilder clock(Policy.TimeSource clock) {
        this.clock = clock;
        return this;
    }

    public PolicyBuilder tuning(Tuning tuning) {
        this.tuning = tuning;
        return this;
    }

    public PolicyBuilder knowledge(boolean knowledge) {
        this.knowledge = knowledge;
        return this;
    }

    public PolicyBuilder lastStepFinishes(boolean lastStepFinishes) {
        this.lastStepFinishes = lastStepFinishes;
        return this;
    }

    public PolicyBuilder durations(Policy.TimeBasis durations) {
        this.durations = durations;
        return this;
    }

    public Policy build() {
        return new Policy(
                weights,
                frozenFor,
                timeLimit,
                tolerance,
                assumedRepair,
                clock,
                tuning,
                knowledge,
                lastStepFinishes,
                durations);
    }
}
