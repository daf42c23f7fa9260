package dev.replan.engine.parameters;

/** The numbers of playing a shop forward. */
public final class Forecasting {
    /** With fewer timed runs, the spread of times is only an assumption, and no odds are given. */
    public static final int MIN_REPORTS = 30;

    /** With fewer arrivals, no future orders are drawn. */
    public static final int MIN_ARRIVALS = 10;

    /** A larger plan gets no odds, since they would hold up its final plan by many seconds. */
    public static final int MAX_SIZE = 20_000;

    /** A forecast plays about this many of the plan's operations in all, within the two limits on plays. */
    public static final int OPERATIONS_PLAYED = 100_000;

    /** The same two limits for a quote. */
    public static final int MAX_SIZE_FOR_QUOTE = 3000;

    public static final int OPERATIONS_PLAYED_FOR_QUOTE = 16_000;

    public static final int MIN_PLAYS = 16;
    public static final int MAX_PLAYS = 48;

    /** Compiling a draw of future orders takes as long as several plays, so this many share one. */
    public static final int PLAYS_PER_DRAW = 8;

    /** Future orders may always have this many operations, and otherwise as many as the plan. */
    public static final int FEW_FUTURE_OPERATIONS = 300;

    /** How strongly the dispatching follows the plan, in every other play. */
    public static final double LOOSE_GUIDE_WEIGHT = 0.1;

    public static final double CLOSE_GUIDE_WEIGHT = 3;

    /** No played operation takes longer, so that no sum of times overflows. */
    public static final int MAX_SECONDS = 90 * 86_400;

    private Forecasting() {}
}
