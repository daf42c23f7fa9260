package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Problem;

/**
 * The longest precedence chains before and after each operation, by shortest durations and lags. Calendars and machines
 * are ignored.
 */
public final class ChainLengths {
    private ChainLengths() {}

    /** By operation: the time from now until it can start. */
    public static long[] heads(Problem problem) {
        long[] head = new long[problem.size];
        for (int operation : problem.precedenceOrder) {
            head[operation] = Math.max(head[operation], problem.release[operation]);
            long arrival = head[operation] + problem.shortestSeconds(operation) + problem.lag[operation];
            for (int successor : problem.successors.of(operation)) {
                head[successor] = Math.max(head[successor], arrival);
            }
        }
        return head;
    }

    /** By operation: the time from its end until all that follows it can be finished. */
    public static int[] tails(Problem problem) {
        int[] tail = new int[problem.size + 1];
        for (int i = problem.size - 1; i >= 0; i--) {
            int operation = problem.precedenceOrder[i];
            int seconds = problem.leastSeconds(operation);
            for (int predecessor : problem.predecessors.of(operation)) {
                // On transfer lots, an operation may be all but done when its predecessor ends.
                int fromStart = tail[operation] + (problem.flow.feeds(predecessor, operation) ? 0 : seconds);
                tail[predecessor] =
                        Math.min(Problem.LATEST, Math.max(tail[predecessor], fromStart + problem.lag[predecessor]));
            }
        }
        return tail;
    }
}
