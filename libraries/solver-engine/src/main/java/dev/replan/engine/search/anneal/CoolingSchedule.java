package dev.replan.engine.search.anneal;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Cooling;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The temperatures of one annealing run, in units of cost. The first phase cools through the range of the dearest cost
 * term, mostly tardiness. The second cools on to the range of the cheapest term.
 */
public final class CoolingSchedule {
    // The temperatures, as shares of what a delay by a mean duration costs.

    /** The first temperature, at the objective's highest rate. That is mostly the rate of a late order. */
    private static final double COOLING_HOT = 0.3;

    /** The temperature between the two phases, at the highest rate. */
    private static final double COOLING_COOL = 0.025;

    /** The last temperature, at the objective's lowest rate. */
    private static final double COOLING_COLD = 0.05;

    /** The share of a run from hot to cool. */
    private static final double HOT_PHASE = 0.85;

    /** A shop with fewer operations is heated more, by the root of the ratio, and a larger one less. Heat needs time to pay. */
    private static final double SIZE_OF_USUAL_HEAT = 400;

    /** The limit of that factor. */
    private static final double MAX_EXTRA_HEAT = 4;

    /** Where nights and weekends make the cost jump, the heat is divided by the machines' open share to this power. */
    private static final double CLOSED_TIME_EXPONENT = 1.5;

    /** That share counts as at least this. */
    private static final double MIN_OPEN_SHARE = 0.33;

    /** The factor for closed time. A run that chooses the late orders applies it once more. */
    final double heatForNights;

    private final double hot;
    private final double cool;
    private final double cold;

    public CoolingSchedule(Problem problem, Objective objective) {
        double orderRate = IntStream.range(0, problem.orders.count)
                .mapToDouble(objective::lateRate)
                .average()
                .orElse(0);
        double[] rates = DoubleStream.of(
                        orderRate,
                        objective.weights.makespan() * Cooling.MAKESPAN_RATE_SHARE,
                        objective.pricesStartShift() ? objective.weights.stability() : 0,
                        objective.lowestSteeringRate(),
                        objective.idleRate(),
                        problem.uses(Feature.SETUPS) ? objective.weights.setupTime() : 0,
                        objective.spendRate(),
                        objective.weights.earliness())
                .filter(rate -> rate > 0)
                .toArray();
        heatForNights = Math.pow(Math.max(MIN_OPEN_SHARE, openShare(problem)), -CLOSED_TIME_EXPONENT);
        double heat = heatForNights * Math.min(MAX_EXTRA_HEAT, Math.sqrt(SIZE_OF_USUAL_HEAT / problem.size));
        double unit = problem.meanSeconds() * Arrays.stream(rates).max().orElse(1) * heat;
        hot = COOLING_HOT * unit;
        cool = COOLING_COOL * unit;
        cold = Math.min(
                cool / 2,
                COOLING_COLD
                        * problem.meanSeconds()
                        * Arrays.stream(rates).min().orElse(1));
    }

    /** The share of the next week in which the mean operation's machine works. */
    private static double openShare(Problem problem) {
        int week = (int) Duration.ofDays(7).toSeconds();
        return IntStream.range(0, problem.size)
                .mapToDouble(operation -> (double)
                                problem.calendarOf(problem.firstMode[operation]).workingTimeAt(week)
                        / week)
                .average()
                .orElse(1);
    }

    /** The temperature when this share of the run is over. It falls geometrically in each phase, and the heat scales the first. */
    public double temperature(double progress, double heat) {
        return progress < HOT_PHASE
                ? heat * hot * Math.pow(cool / hot, progress / HOT_PHASE)
                : heat * cool * Math.pow(cold / (heat * cool), (progress - HOT_PHASE) / (1 - HOT_PHASE));
    }
}
