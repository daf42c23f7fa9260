package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.list.ChainLengths;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Spreads every order evenly over the whole plan, and lets machines wait for the operation that is next by that pace.
 * Where orders are about as long as the plan, this beats every rule that never lets a machine idle.
 */
public final class EvenPacing {
    /** Turns a share into an integer key. */
    private static final double KEY_RANGE = 1e9;

    private EvenPacing() {}

    public static Solution build(Problem problem, Objective objective) {
        double[] shares = shares(problem);
        PriorityVector priorities = new PriorityVector(problem.size);
        Arrays.fill(priorities.yields, false);
        Arrays.setAll(priorities.key, operation -> (int) (KEY_RANGE * shares[operation]));
        return new Decoder(problem, objective).decode(priorities);
    }

    /** Spreads each order over the time until it is due, or over a plan of this length if that is shorter. */
    public static Solution towardsDueDates(Problem problem, Objective objective, int length) {
        double[] shares = shares(problem);
        PriorityVector priorities = new PriorityVector(problem.size);
        Arrays.fill(priorities.yields, false);
        Arrays.setAll(priorities.key, operation -> (int) (shares[operation]
                * (double) Math.max(0, Math.min(length, problem.orders.due[problem.orderOf[operation]]))));
        return new Decoder(problem, objective).decode(priorities);
    }

    /** By operation: the share of the longest chain through it that lies before its middle, from 0 to 1. */
    static double[] shares(Problem problem) {
        long[] head = ChainLengths.heads(problem);
        int[] tail = ChainLengths.tails(problem);
        return IntStream.range(0, problem.size)
                .mapToDouble(operation -> {
                    int seconds = problem.shortestSeconds(operation);
                    return ((double) head[operation] + seconds / 2.0)
                            / (double) (1 + head[operation] + seconds + tail[operation]);
                })
                .toArray();
    }
}
