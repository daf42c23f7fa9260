package dev.replan.engine.runtime;

import dev.replan.engine.solution.Solution;

/**
 * A part of a search that looks like a whole one to its task. It lasts for a share of the search, and longer if it has not
 * had its iterations by then.
 */
public final class Slice implements SearchContext {
    private final SearchContext whole;
    private final double from;
    private final double share;
    private final double leastIterations;
    private long spent;

    public Slice(SearchContext whole, double share, double leastIterations) {
        this.whole = whole;
        this.share = Math.max(Double.MIN_NORMAL, share);
        this.leastIterations = leastIterations;
        from = whole.progress();
    }

    @Override
    public boolean spend(int iterations) {
        spent += iterations;
        return whole.spend(iterations) && progress() < 1;
    }

    @Override
    public double progress() {
        double used = whole.progress() - from;
        double own = Math.min(used / share, (spent + 1.0) / (leastIterations + 1));
        return Math.min(1, Math.max(own, used / Math.max(Double.MIN_NORMAL, 1 - from)));
    }

    @Override
    public double lowerBound() {
        return whole.lowerBound();
    }

    @Override
    public boolean wantsReportOf(double objective) {
        return whole.wantsReportOf(objective);
    }

    @Override
    public void report(Solution solution) {
        whole.report(solution);
    }
}
