package dev.replan.engine.timing;

import dev.replan.engine.cost.DeltaEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Schedule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What it would cost to delay each operation, including all the operations that wait for it. The prices are updated only
 * now and then, so they are estimates. They steer the choice of moves, and show most bad ones before they are timed.
 */
public final class DelayPrices {
    /** A second of working time counts as at most so many of the clock. */
    private static final double MAX_PACE = 5;

    /** A loss is notable from what this many mean durations cost for a late order. */
    private static final double NOTABLE_LOSS = 0.5;

    /** An operation is expected to end at most this many mean durations sooner. */
    private static final double MAX_ADVANCE = 2;

    /** Through all that follows an operation, and through all but the next one on its machine. */
    final DelayCurves whole;

    final DelayCurves offMachine;

    private final Problem problem;
    private final Objective objective;
    private final DisjunctiveGraph graph;
    private final Schedule schedule;
    private final TimingRules rules;

    /** By operation: the seconds of the clock that pass, on average, in one of its machine's working time. */
    private final float[] pace;

    private final float maxAdvance;

    DelayPrices(Problem problem, Objective objective, DisjunctiveGraph graph, Schedule schedule, TimingRules rules) {
        this.problem = problem;
        this.objective = objective;
        this.graph = graph;
        this.schedule = schedule;
        this.rules = rules;
        pace = new float[problem.size];
        for (int operation = 0; operation < problem.size; operation++) {
            int working = problem.calendarOf(problem.firstMode[operation]).workingTimeAt(problem.horizon);
            pace[operation] = (float) Math.min(MAX_PACE, (1.0 + problem.horizon) / (1.0 + working));
        }
        double usual = IntStream.range(0, problem.orders.count)
                .mapToDouble(objective::lateRate)
                .average()
                .orElse(0);
        maxAdvance = (float) (MAX_ADVANCE * problem.meanSeconds());
        float notableLoss =
                (float) (NOTABLE_LOSS * problem.meanSeconds() * Math.max(usual, objective.weights.makespan()));
        whole = new DelayCurves(problem.size, notableLoss);
        offMachine = new DelayCurves(problem.size, notableLoss);
    }

    /** Whether delaying the operation would raise the objective. */
    public boolean isCritical(int operation) {
        return whole.price[operation] > 0;
    }

    /** Goes through the sequence backwards, and adds each operation's price to that of the one it waits for. */
    void update(int[] waitsFor, int[] ready, DeltaEvaluator cost) {
        Arrays.fill(offMachine.price, 0);
        Arrays.fill(offMachine.mostSaving, 0);
        for (int i = problem.size - 1; i >= 0; i--) {
            int operation = graph.sequence[i];
            float own = pace[operation] * (float) cost.marginalCost(operation);
            float price = offMachine.price[operation] += own;
            float saving = offMachine.mostSaving[operation] += own * maxAdvance;
            int next = graph.next[operation];
            if (next != problem.size && waitsFor[next] == operation) {
                price += whole.price[next];
                saving -= whole.ofShift(next, ready[next] - schedule.workingStart(next));
            }
            whole.price[operation] = price;
            whole.mostSaving[operation] = saving;
            int other = waitsFor[operation];
            if (price > 0 && other != graph.previous[operation]) {
                offMachine.price[other] += price;
                offMachine.mostSaving[other] -= whole.ofShift(operation, -roomBefore(operation, other));
            }
            updateDeadlines(operation);
        }
    }

    /** How much sooner an operation could start without the one that it waits for. */
    private int roomBefore(int operation, int awaited) {
        int room = schedule.workingStart(operation)
                - rules.machines.readyAt(operation, graph.machine[operation], graph.previous[operation]);
        for (int predecessor : problem.predecessors.of(operation)) {
            if (predecessor != awaited) {
                room = Math.min(room, schedule.start[operation] - rules.precedence.arrivalFrom(predecessor));
            }
        }
        return Math.max(0, room);
    }

    /** From the deadlines of its followers and of its order. */
    void updateDeadlines(int operation) {
        WorkingCalendar calendar = problem.calendarOf(graph.mode[operation]);
        int end = schedule.workingEnd[operation];
        offMachine.setDeadline(operation, end, 0);
        for (int successor : problem.successors.of(operation)) {
            WorkingCalendar own = problem.calendarOf(graph.mode[successor]);
            int latest = Math.max(0, whole.deadline[successor] - graph.seconds[successor]);
            if (!own.equals(calendar) || problem.lag[operation] > 0) {
                latest = calendar.workingTimeAt(Math.max(0, own.startAt(latest) - problem.lag[operation]));
            }
            offMachine.offerDeadline(operation, Math.max(end, latest), whole.lateRate[successor]);
        }
        if (problem.closesOrder[operation]) {
            int order = problem.orderOf[operation];
            int due = (int) Math.max(schedule.orderEnd[order], Math.min(problem.orders.due[order], problem.horizon));
            offMachine.offerDeadline(
                    operation, calendar.workingTimeAt(due), pace[operation] * (float) objective.orderRate(order, due));
            offMachine.offerDeadline(
                    operation,
                    calendar.workingTimeAt(schedule.makespan),
                    pace[operation] * (float) objective.weights.makespan());
        }
        whole.setDeadline(operation, end, whole.price[operation]);
        whole.offerDeadline(operation, offMachine.deadline[operation], offMachine.lateRate[operation]);
        int next = graph.next[operation];
        if (next != problem.size) {
            boolean inOneBatch = schedule.workingEnd[next] == end;
            int length =
                    inOneBatch ? 0 : graph.seconds[next] + rules.machines.setup(next, graph.machine[next], operation);
            whole.offerDeadline(operation, Math.max(end, whole.deadline[next] - length), whole.lateRate[next]);
        }
    }
}
