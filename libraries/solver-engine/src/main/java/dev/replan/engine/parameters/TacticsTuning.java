package dev.replan.engine.parameters;

import java.time.Duration;

/** The numbers of tuning a shop's tactics on its own history. */
public final class TacticsTuning {
    /** With more open operations, the backlog says more than the orders to come, and playing takes too long. */
    public static final int MAX_SIZE = 5000;

    /** A future has this many operations of new orders, or as many as arrive within the horizon. */
    public static final int FUTURE_OPERATIONS = 500;

    public static final Duration HORIZON = Duration.ofDays(365);

    /** A rule is fitted to this many futures, and must then win on as many others. */
    public static final int FUTURES = 6;

    public static final int MAX_TRIES = 400;

    /** The standard deviation of the logarithms of the weights in one try. */
    public static final double STEP_SPREAD = 0.5;

    /** The price of machine time is what it costs when all work takes this share more, against that share less. */
    public static final double PACE_CHANGE = 0.04;

    /** The search already sees what lost time costs the known orders. This share of the price is for those to come. */
    public static final double FUTURE_SHARE = 0.4;

    /** Beyond this mean price, the search would give up due dates for campaigns in an overloaded shop. */
    public static final double MAX_PRICE = 3;

    /** Queues grow as a machine's load nears this. It is above 1, since a short overload does not grow without end. */
    public static final double SATURATION = 1.2;

    /** This share of the price is the same on all machines, since people and the next steps feel lost time anywhere. */
    public static final double COMMON_SHARE = 0.5;

    /** A new price counts this much beside the shop's old one, since a few futures measure it only roughly. */
    public static final double NEW_SHARE = 0.5;

    private TacticsTuning() {}
}
