package dev.replan.engine.bound;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A lower bound on what the orders' ends cost, by Lagrangian relaxation (after Luh and Hoitomt 1993). Machines may be
 * overbooked, but their time has {@link CapacityPrices}. Each order then chooses its end by itself. Prices only fall, so
 * its operations are cheapest as late as that end allows. The bound holds for any prices, and each round improves them.
 */
public final class LagrangianBound {
    /** The buckets of time, multiplied by the operations, are about this many. */
    private static final int BOUND_CELLS = 60_000;

    /** The fewest buckets. */
    private static final int MIN_BUCKETS = 48;

    /** The most buckets. */
    private static final int MAX_BUCKETS = 600;

    /** The first step aims at this share of the gap to the known plan. */
    private static final double FIRST_BOLDNESS = 1;

    /** The rounds end when that share is below this. */
    private static final double LAST_BOLDNESS = 1e-4;

    /** The share falls after this many rounds without a gain. */
    private static final int PATIENCE = 8;

    /** It is then multiplied by this. */
    private static final double BOLDNESS_DECAY = 0.5;

    /** The bound gives up this share of itself, for rounding errors. */
    private static final double ROUNDING = 1e-9;

    private final Problem problem;
    private final Objective objective;
    private final int[] earliestEnd;
    private final int[] groupOf;
    private final CapacityPrices prices;

    /** By order: the operations that it pays for. A sub-assembly's go to the most urgent order that needs it. */
    private final int[][] operations;

    /** By operation: the least time from its end to that order's, and the least machine time that it takes. */
    private final int[] tail;

    private final int[] seconds;

    /** The plan that is known gives the stretch of time that is priced. */
    public LagrangianBound(Problem problem, Objective objective, Schedule relaxed, int makespan) {
        this.problem = problem;
        this.objective = objective;
        earliestEnd = relaxed.orderEnd;
        MachineGroups groups = new MachineGroups(problem);
        groupOf = groups.groupOf;
        prices = new CapacityPrices(
                problem,
                groups,
                makespan,
                Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, BOUND_CELLS / Math.max(1, problem.size))));
        tail = new int[problem.size];
        seconds = new int[problem.size];
        int[] payer = new int[problem.size];
        List<List<Integer>> paid = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(problem.orders.count)
                .toList();
        for (int operation = problem.size - 1; operation >= 0; operation--) {
            choosePayer(operation, payer);
            seconds[operation] = problem.leastMachineSeconds(operation);
            if (groupOf[operation] != MachineGroups.NONE) {
                paid.get(payer[operation]).add(operation);
            }
        }
        operations = paid.stream()
                .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    /**
     * Returns by how much the orders' ends must cost more than their earliest ends do.
     *
     * @param knownExcess the same for a known plan, at which the steps aim
     * @param goesOn is asked before each round
     */
    public double excess(double knownExcess, BooleanSupplier goesOn) {
        double best = 0;
        double boldness = FIRST_BOLDNESS;
        for (int idle = 0; best < knownExcess && boldness > LAST_BOLDNESS && goesOn.getAsBoolean(); ) {
            double value = -prices.ofAllCapacity();
            for (int order = 0; order < operations.length; order++) {
                value += bookCheapestEnd(order);
            }
            idle = value > best ? 0 : idle + 1;
            best = Math.max(best, value);
            boldness *= idle > 0 && idle % PATIENCE == 0 ? BOLDNESS_DECAY : 1;
            prices.adjust(boldness * (knownExcess - best));
        }
        return best * (1 - ROUNDING);
    }

    private void choosePayer(int operation, int[] payer) {
        long[] due = problem.orders.due;
        payer[operation] = problem.orderOf[operation];
        for (int successor : problem.successors.of(operation)) {
            int chain = Math.min(
                    Problem.LATEST,
                    tail[successor]
                            + problem.lag[operation]
                            + (problem.flow.feeds(/* predecessor= */ operation, /* operation= */ successor)
                                    ? 0
                                    : problem.leastSeconds(successor)));
            if (due[payer[successor]] < due[payer[operation]] && problem.orders.fullyPlanned[payer[successor]]) {
                payer[operation] = payer[successor];
                tail[operation] = chain;
            } else if (payer[successor] == payer[operation]) {
                tail[operation] = Math.max(tail[operation], chain);
            }
        }
    }

    /** Within each step, the order pays for its end as at the beginning and for machines as at the end, so no end is cheaper. */
    private double bookCheapestEnd(int order) {
        double unavoidable = objective.plainOrderCost(order, earliestEnd[order]);
        int end = objective.weights.flow() > 0
                ? earliestEnd[order]
                : (int) Math.max(earliestEnd[order], Math.min(problem.orders.due[order], Problem.LATEST));
        double lowest = Double.POSITIVE_INFINITY;
        int cheapest = end;
        for (double own = 0; own < lowest; own = objective.plainOrderCost(order, end) - unavoidable) {
            end += prices.bucketSeconds;
            double total = own;
            for (int operation : operations[order]) {
                int until = Math.max(seconds[operation], end - tail[operation]);
                total += prices.between(groupOf[operation], until - seconds[operation], until);
            }
            cheapest = total < lowest ? end : cheapest;
            lowest = Math.min(lowest, total);
        }
        for (int operation : operations[order]) {
            int until = Math.max(seconds[operation], cheapest - tail[operation]);
            prices.book(groupOf[operation], until - seconds[operation], until);
        }
        return lowest;
    }
}
