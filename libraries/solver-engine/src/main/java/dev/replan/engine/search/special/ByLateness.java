package dev.replan.engine.search.special;

import dev.replan.engine.construct.EvenPacing;
import dev.replan.engine.parameters.Parameters.Handover;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.search.tabu.TabuSearch;
import dev.replan.engine.solution.Solution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Where nearly all orders could be on time, the lateness of the latest is a good stand-in for their tardiness. It is the
 * length of a longest path, which the tabu search shortens much faster than an annealing can.
 */
final class ByLateness implements Decomposition {
    /** The most of the remaining search that it may take. */
    private static final double LEAST_LATENESS_SHARE = 0.8;

    /** The annealing then trades lateness between the orders. */
    private static final Handover HANDOVER =
            new Handover(/* coolingFrom= */ 0.8, /* timeRatio= */ Double.POSITIVE_INFINITY);

    private final SimplifiedShop shop;
    private final TabuSearch tabu;

    ByLateness(SimplifiedShop shop) {
        this.shop = shop;
        tabu = TabuSearch.ofLateness(shop.problem, shop.objective);
    }

    /** The mean tardiness in the sample, as a share of the plan's length. */
    static double tardyShare(SimplifiedShop shop) {
        Problem problem = shop.problem;
        return IntStream.range(0, problem.size)
                        .filter(operation -> problem.closesOrder[operation])
                        .mapToDouble(operation -> (double) Math.max(
                                0, shop.sample.end[operation] - problem.orders.due[problem.orderOf[operation]]))
                        .average()
                        .orElse(0)
                / shop.length;
    }

    @Override
    public Solution solve(Solution start, SplittableRandom random, SearchContext context) {
        return tabu.improve(
                EvenPacing.towardsDueDates(shop.problem, shop.objective, shop.length),
                random,
                context.limitedTo(LEAST_LATENESS_SHARE));
    }

    @Override
    public Handover handover() {
        return HANDOVER;
    }
}
