package dev.replan.engine.search;

import dev.replan.engine.schedule.Solution;
import java.util.SplittableRandom;

/** One thread's way of making good solutions of a problem. */
public interface Improver {
    /** The share of a search by which all polishing is over. */
    double POLISHED_BY = 0.5;

    /** A new solution that owes nothing to the others. */
    Solution found(SplittableRandom random, Effort effort);

    /** A seed, reworked where it may have gone stale. */
    default Solution adapt(Solution seed, SplittableRandom random, Effort effort) {
        return seed;
    }

    /** Improves a solution that was good in a similar shop, taking care not to lose what made it so. */
    Solution polish(Solution proven, SplittableRandom random, Effort effort);

    /** The best solution that a local search from {@code start} meets. */
    Solution improve(Solution start, SplittableRandom random, Effort effort);
}
