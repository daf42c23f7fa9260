package dev.replan.model.shop;

/** The price of each part of a plan's cost: per second, and for {@code reassignment} per operation. */
public record Weights(
        double tardiness, double makespan, double flow, double stability, double reassignment, double backlog) {
    /** Chosen by {@code replan bench dynamic}. */
    public static final Weights DEFAULT = new Weights(10, 1, 0, 0.4, 300, 10);

    public static final Weights MAKESPAN = new Weights(0, 1, 0, 0, 0, 0);

    public double cost(double weightedTardiness, long span, long flowTime, long startShift, int moved, long putOff) {
        return tardiness * weightedTardiness
                + makespan * (double) span
                + flow * (double) flowTime
                + stability * (double) startShift
                + reassignment * moved
                + backlog * (double) putOff;
    }
}
