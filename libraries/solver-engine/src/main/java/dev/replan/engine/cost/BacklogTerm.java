package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;
import dev.replan.rules.work.Backlog;

/** How much work the schedule puts off in the near future; see {@link Backlog}. */
final class BacklogTerm extends CostTerm {
    /** The seconds from now within which a wait counts. */
    final int lookAhead;

    private final double[] share;

    BacklogTerm(Problem problem, double weight) {
        super(problem, weight);
        Backlog backlog = Backlog.of(problem.mapping.shop(), problem.mapping.operations());
        lookAhead = backlog.lookAhead();
        share = problem.mapping.operations().stream()
                .mapToDouble(backlog::share)
                .toArray();
    }

    /** The same measure at another weight. */
    BacklogTerm(BacklogTerm other, double weight) {
        super(other.problem, weight);
        lookAhead = other.lookAhead;
        share = other.share;
    }

    @Override
    boolean isActive() {
        return weight > 0 && lookAhead > 0;
    }

    @Override
    double measure(Schedule schedule) {
        long sum = 0;
        for (int operation = 0; operation < problem.size; operation++) {
            sum += weightedWait(operation, schedule.start[operation]);
        }
        return (double) sum;
    }

    double cost(int operation, int start) {
        return weight * (double) weightedWait(operation, start);
    }

    private long weightedWait(int operation, int start) {
        return (long) (share[operation] * Math.min(start, lookAhead));
    }
}
