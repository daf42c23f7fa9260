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
        double heat = Math.pow(Math.max(Cooling.MIN_OPEN_SHARE, openShare(problem)), -Cooling.CLOSED_TIME_EXPONENT)
                * Math.min(Cooling.MAX_EXTRA_HEAT, Math.sqrt(Cooling.SIZE_OF_USUAL_HEAT / problem.size));
        double unit = problem.meanSeconds() * Arrays.stream(rates).max().orElse(1) * heat;
        hot = Cooling.HOT * unit;
        cool = Cooling.COOL * unit;
        cold = Math.min(
                cool / 2,
                Cooling.COLD
                        * problem.meanSeconds()
                        * Arrays.stream(rates).min().orElse(1));
    }

    /** The share of the next week in which the mean operation's machine works. */
    static double openShare(Problem problem) {
        int week = (int) Duration.ofDays(7).toSeconds();
        return IntStream.range(0, problem.size)
                .mapToDouble(operation -> (double)
                                problem.calendarOf(problem.firstMode[operation]).workingTimeAt(week)
                        / week)
                .average()
                .orElse(1);
    }

    /** The temperature when this share of the run is over. It falls geometrically in each phase. */
    public double temperature(double progress) {
        return progress < Cooling.HOT_PHASE
                ? hot * Math.pow(cool / hot, progress / Cooling.HOT_PHASE)
                : cool * Math.pow(cold / cool, (progress - Cooling.HOT_PHASE) / (1 - Cooling.HOT_PHASE));
    }
}
