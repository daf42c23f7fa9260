package dev.replan.engine.search;

import dev.replan.engine.schedule.Solution;
import java.util.SplittableRandom;

/** One thread's way of making good solutions of a problem. */
public interface Improver {
    /** A new solution that owes nothing to the others. */
    Solution found(SplittableRandom random, Effort effort);

    /** A seed, reworked where it may have gone stale. */
    default Solution adapt(Solution seed, SplittableRandom random, Effort effort) {
        return seed;
    }

    /** The best solution that a local search from {@code start} meets. */
    Solution improve(Solution start, SplittableRandom random, Effort effort);
}
