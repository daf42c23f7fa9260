package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.immutables.value.Value;

/**
 * The price of each part of a plan's cost: per second, except for {@code reassignment} (per operation),
 * {@code lateOrders} (per order) and {@code spend} (per unit of money).
 *
 * @param steering how strongly calm, urgency and busy machines count beside the cost; see docs/reference/shop-model.md
 */
@Value.Builder
@BuilderStyle
public record Weights(
        double tardiness,
        double makespan,
        double flow,
        double stability,
        double reassignment,
        double backlog,
        double steering,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double lateOrders,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double earliness,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double setupTime,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double spend) {

    /** Chosen by {@code replan bench dynamic}. */
    public static final Weights DEFAULT =
            builder().tardiness(10).makespan(1).steering(1).build();

    public static final Weights MAKESPAN = builder().makespan(1).build();

    /** The cost without the late orders, the earliness, the setup time and the spend. */
    public double cost(double weightedTardiness, long span, long flowTime, long startShift, int moved, long putOff) {
        return tardiness * weightedTardiness
                + makespan * (double) span
                + flow * (double) flowTime
                + stability * (double) startShift
                + reassignment * moved
                + backlog * (double) putOff;
    }

    /**
     * Whether work starts as soon as it can. A price on start shifts or on earliness makes it wait instead.
     */
    public boolean avoidsIdling() {
        return steering > 0 && stability == 0 && earliness == 0;
    }

    /** Starts with every weight at 0, as the weights in a shop file do. */
    public static WeightsBuilder builder() {
        return new Weights(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0).toBuilder();
    }

    public WeightsBuilder toBuilder() {
        return new WeightsBuilder().from(this);
    }
}
