package dev.replan.model.plan;

import dev.replan.model.shop.BuilderStyle;
import org.immutables.value.Value;

/**
 * A plan's cost and its parts, in seconds.
 *
 * @param moved operations on another machine than in the reference plan
 * @param startShift the sum of the distances between starts and their starts in the reference plan
 * @param backlog how much work is put off in the near future
 * @param lowerBound no valid plan costs less
 * @param steering what the search adds to the cost for calm, urgency and busy machines
 * @param spend the prices of unstarted work and its setups, in the shop's money
 */
@Value.Builder
@BuilderStyle
public record Score(
        double cost,
        long makespan,
        double weightedTardiness,
        int lateOrders,
        long flow,
        int moved,
        long startShift,
        long backlog,
        double lowerBound,
        double steering,
        double earliness,
        long setupTime,
        double spend) {

    /** Starts with every figure at 0. */
    public static ScoreBuilder builder() {
        return new Score(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0).toBuilder();
    }

    public ScoreBuilder toBuilder() {
        return new ScoreBuilder().from(this);
    }
}
