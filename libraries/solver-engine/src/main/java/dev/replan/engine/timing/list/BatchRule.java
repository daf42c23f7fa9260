package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Problem;

/** The members of a batch are of one family and fit the machine, and the longest is within each one's {@code maxDuration}. */
public final class BatchRule {
    private final Problem problem;
    private int machine;
    private int family;
    private long size;
    private int seconds;
    private int maxSeconds;

    public BatchRule(Problem problem) {
        this.problem = problem;
    }

    /** Starts a batch with its first member. */
    public void open(int operation, int mode) {
        machine = problem.modeMachine[mode];
        family = problem.family[operation];
        size = problem.batchSize[operation];
        seconds = problem.modeSeconds[mode];
        maxSeconds = problem.maxBatchSeconds[operation];
    }

    /** Adds an operation if it fits, and returns whether it did. */
    public boolean add(int operation, int mode) {
        int longest = Math.max(seconds, problem.modeSeconds[mode]);
        int limit = Math.min(maxSeconds, problem.maxBatchSeconds[operation]);
        boolean fits = problem.modeMachine[mode] == machine
                && problem.family[operation] == family
                && longest <= limit
                && size + problem.batchSize[operation] <= problem.machines.batchCapacity[machine];
        if (fits) {
            size += problem.batchSize[operation];
            seconds = longest;
            maxSeconds = limit;
        }
        return fits;
    }
}
