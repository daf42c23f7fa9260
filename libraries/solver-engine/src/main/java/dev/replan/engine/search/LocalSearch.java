package dev.replan.engine.search;

import dev.replan.engine.construct.CaseSeed;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.SplittableRandom;

/** Makes and improves solutions of one problem. Each thread has its own. */
public interface LocalSearch {

    /** Builds a new solution, independent of all others. */
    Solution construct(SplittableRandom random, SearchContext context);

    /** Reworks an earlier plan of this shop, which events may have outdated. */
    default Solution adapt(Solution seed, SplittableRandom random, SearchContext context) {
        return seed;
    }

    /** Makes a first descendant of a similar case's plan. */
    default Solution startFrom(CaseSeed seed, SplittableRandom random, SearchContext context) {
        return improveGently(seed.start(), random, context);
    }

    /** Improves a descendant of a case gently, so that it keeps what made the case's plan good. */
    default Solution improveGently(Solution start, SplittableRandom random, SearchContext context) {
        return improve(start, random, context);
    }

    /**
     * Improves a solution that is good already.
     *
     * @param coolingFrom the point of its cooling schedule, from 0 to 1, at which an annealing begins
     * @param endBy the share of the whole search by which an annealing is over
     */
    default Solution improveFrom(
            Solution start, double coolingFrom, double endBy, SplittableRandom random, SearchContext context) {
        return improve(start, random, context);
    }

    /** Improves a running shop's plan, which holds the work of many searches. Heating it would lose that, and reshuffle the floor's queues. */
    default Solution improveRunningPlan(Solution start, SplittableRandom random, SearchContext context) {
        return improve(start, random, context);
    }

    /** Searches from {@code start}, and returns the best solution that it meets. */
    Solution improve(Solution start, SplittableRandom random, SearchContext context);
}
