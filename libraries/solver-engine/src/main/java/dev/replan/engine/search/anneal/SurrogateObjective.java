package dev.replan.engine.search.anneal;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.RelaxedSchedule;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the objective that a dispatched solution will have after annealing. The annealing brings every order in a
 * little sooner, but seldom rescues a very late one. So many slightly late orders are a better start than a few very
 * late ones, even if they cost more now.
 */
final class SurrogateObjective {
    /** The share of an order's waiting time that the annealing usually saves. */
    private static final double USUAL_SAVING = 0.11;

    /** With more operations, there is time for fewer steps on each, and the saving falls in proportion. */
    private static final double SIZE_OF_USUAL_SAVING = 1000;

    /** The saving never falls below this. */
    private static final double MIN_SAVING = 0.05;

    /**
     * The estimate averages these multiples of the saving, so that it does not count on an order ending just before
     * a night.
     */
    private static final List<Double> SAVING_FACTORS = List.of(0.5, 1.0, 1.5);

    private final Problem problem;
    private final Objective objective;
    private final int[] earliestOrderEnd;
    private final double saving;

    /** By order: its end, and the calendar of the machine on which it ends. */
    private final int[] orderEnd;

    private final WorkingCalendar[] lastCalendar;

    SurrogateObjective(Problem problem, Objective objective) {
        this.problem = problem;
        this.objective = objective;
        earliestOrderEnd = RelaxedSchedule.of(problem).orderEnd;
        // In a running shop, new orders use up whatever is saved, so counting on a saving gains nothing.
        saving = objective.pricesBacklog()
                ? 0
                : Math.max(MIN_SAVING, USUAL_SAVING * Math.min(1, SIZE_OF_USUAL_SAVING / problem.size));
        orderEnd = new int[problem.orders.count];
        lastCalendar = new WorkingCalendar[problem.orders.count];
    }

    double of(Solution solution) {
        findOrderEnds(solution);
        double saved = 0;
        for (int order = 0; order < orderEnd.length; order++) {
            WorkingCalendar calendar = lastCalendar[order];
            int workingEnd = calendar.workingTimeAt(orderEnd[order]);
            int waiting = workingEnd - calendar.workingTimeAt(earliestOrderEnd[order]);
            if (waiting <= 0) {
                continue;
            }
            for (double factor : SAVING_FACTORS) {
                int expectedEnd = calendar.endAt(workingEnd - (int) (factor * saving * waiting));
                saved += objective.orderCost(order, orderEnd[order]) - objective.orderCost(order, expectedEnd);
            }
        }
        return solution.objective - saved / SAVING_FACTORS.size();
    }

    private void findOrderEnds(Solution solution) {
        System.arraycopy(problem.orders.runningEnd, 0, orderEnd, 0, orderEnd.length);
        Arrays.fill(lastCalendar, WorkingCalendar.ALWAYS_OPEN);
        for (int operation = 0; operation < problem.size; operation++) {
            int order = problem.orderOf[operation];
            if (problem.closesOrder[operation] && solution.end[operation] > orderEnd[order]) {
                orderEnd[order] = solution.end[operation];
                lastCalendar[order] = problem.calendarOf(solution.mode[operation]);
            }
        }
    }
}
