package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.parameters.Parameters.Handover;
import dev.replan.engine.parameters.Parameters.ModelAnnealing;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.Optional;
import java.util.SplittableRandom;

/** Balances parallel machines with a {@link LoadBalancer}. */
final class ByLoads implements Decomposition {
    // Annealing on the loads of parallel machines. Temperatures are shares of the time that an operation usually takes.

    /** For a new member or a child. */
    private static final ModelAnnealing BALANCING_RUN =
            new ModelAnnealing(/* share= */ 0.95, /* stepsPerPair= */ 10_000, /* hot= */ 0.08, /* cold= */ 0.02);

    private final SimplifiedShop shop;
    private final LoadBalancer balancer;

    /** About what an operation takes in a fair plan, which is far less than the mean of all modes if the machines differ. */
    private final double usualSeconds;

    ByLoads(SimplifiedShop shop) {
        this.shop = shop;
        balancer = new LoadBalancer(shop.problem, shop.jobs);
        usualSeconds = Math.max(
                1,
                Math.min(shop.meanSeconds, (double) shop.length * shop.problem.machines.ownCount / shop.problem.size));
    }

    @Override
    public Solution solve(Solution start, SplittableRandom random, SearchContext context) {
        PriorityVector best = PriorityVector.exactly(start.start, start.mode);
        balancer.anneal(start, shop.run(BALANCING_RUN, usualSeconds, context), random, best);
        return shop.decode(best);
    }

    @Override
    public Optional<Solution> improveGently(Solution child, SplittableRandom random, SearchContext context) {
        return Optional.of(solve(child, random, context));
    }

    @Override
    public Handover handover() {
        return shop.isPlain() && !shop.problem.uses(Feature.RELEASE_TIMES) ? Handover.NONE : Sequences.HANDOVER;
    }
}
