package dev.replan.engine.search.genetic;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.runtime.Slice;

/**
 * The share of a search that each member gets, where time allows only a few long runs. Short runs first show which choices
 * of late orders are promising. The best are then crossed and annealed in ever longer runs, and the last takes what is left.
 */
final class Stages {
    /** Founders are made until this share of the search is over, and each gets this share. */
    private static final double FOUNDING_UNTIL = 0.25;

    private static final double FOUNDER_SHARE = 0.02;

    /** Without alternatives and setups, most of a founder's quality comes from a long search over dispatching rules. */
    private static final double FOUNDER_SHARE_IF_RIGID = 0.07;

    /** A child gets this multiple of the share that is over. */
    private static final double CHILD_GROWTH = 0.25;

    /** From here on, only the best member goes on. */
    private static final double FINISHING_FROM = 0.5;

    /** A shorter run would say little about its start. */
    private static final double MIN_ITERATIONS_PER_OPERATION = 50;

    private final double leastIterations;
    private final double founderShare;

    Stages(Problem problem) {
        leastIterations = MIN_ITERATIONS_PER_OPERATION * problem.size;
        founderShare = problem.isRigid() ? FOUNDER_SHARE_IF_RIGID : FOUNDER_SHARE;
    }

    boolean isFounding(double progress) {
        return progress < FOUNDING_UNTIL;
    }

    boolean isFinishing(double progress) {
        return progress >= FINISHING_FROM;
    }

    SearchContext forFounder(SearchContext whole) {
        return new Slice(whole, founderShare, leastIterations);
    }

    SearchContext forChild(SearchContext whole) {
        return isFinishing(whole.progress())
                ? whole
                : new Slice(whole, CHILD_GROWTH * whole.progress(), leastIterations);
    }
}
