package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Move;
import dev.replan.engine.solution.Schedule;

/**
 * Works out how a move changes the objective, from the operations that the move re-times. It also keeps the schedule's
 * order ends and makespan up to date.
 *
 * <p>Its total equals the full evaluation, with one exception. If the policy prices start shifts, an operation that was
 * ahead of its reference start at {@link #load} may stay that early for free, because a right shift can make it wait.
 * A move's change includes the {@link OrderSurcharges}, and the total does not.
 */
public final class DeltaEvaluator {
    /** The seconds over which a marginal cost is measured. A single second would show only the backlog's rounding. */
    private static final int MARGIN_SECONDS = 16;

    public final OrderSurcharges surcharges;

    private final Problem problem;
    private final Objective objective;
    private final Schedule schedule;
    private final boolean pricesStarts;
    private final int[] freeFrom;

    /** Pairs of an order and its end before the move. */
    private final int[] undoLog;

    private int logged;
    private double total;

    /** Of the current move, without the makespan's part. */
    private double change;

    private double surchargeChange;
    private int latestNewEnd;
    private boolean makespanMayFall;
    private int newMakespan;

    public DeltaEvaluator(Problem problem, Objective objective, Schedule schedule) {
        this.problem = problem;
        this.objective = objective;
        this.schedule = schedule;
        surcharges = new OrderSurcharges(objective, problem.orders.count);
        pricesStarts = objective.pricesStarts();
        freeFrom = new int[problem.size];
        undoLog = new int[2 * problem.size];
    }

    /** Evaluates the schedule from scratch. */
    public void load() {
        total = 0;
        for (int operation = 0; operation < problem.size; operation++) {
            freeFrom[operation] = Math.min(schedule.start[operation], problem.referenceStart[operation]);
            total += startCost(operation, schedule.start[operation])
                    + objective.modeCost(operation, schedule.mode[operation])
                    + objective.adjacencyCost(schedule.machine(operation), schedule.previous[operation], operation);
        }
        for (int order = 0; order < problem.orders.count; order++) {
            total += objective.orderCost(order, schedule.orderEnd[order]);
        }
        total += objective.makespanCost(schedule.makespan);
    }

    public double total() {
        return total;
    }

    /** Starts the evaluation of a move. */
    public void begin() {
        logged = 0;
        change = 0;
        surchargeChange = 0;
        latestNewEnd = 0;
        makespanMayFall = false;
    }

    public void moved(Move move) {
        int operation = move.operation;
        int newMode = schedule.mode[operation];
        change += objective.modeCost(operation, newMode) - objective.modeCost(operation, move.oldMode);
        if (objective.pricesAdjacency) {
            change += insertionCost(newMode, move.newPrevious, operation, move.newNext)
                    - insertionCost(move.oldMode, move.oldPrevious, operation, move.oldNext);
        }
    }

    public void retimed(int operation, int oldStart) {
        if (pricesStarts) {
            change += startCost(operation, schedule.start[operation]) - startCost(operation, oldStart);
        }
        if (problem.closesOrder[operation]) {
            int order = problem.orderOf[operation];
            int oldEnd = schedule.orderEnd[order];
            undoLog[logged++] = order;
            undoLog[logged++] = oldEnd;
            schedule.updateOrderEnd(order);
            int newEnd = schedule.orderEnd[order];
            double orderChange = objective.orderCost(order, newEnd) - objective.orderCost(order, oldEnd);
            change += orderChange;
            surchargeChange += surcharges.of(order) * orderChange;
            latestNewEnd = Math.max(latestNewEnd, schedule.end[operation]);
            makespanMayFall |= oldEnd == schedule.makespan && newEnd < oldEnd;
        }
    }

    /** The change so far, without the makespan's part. It is minus infinity if that part may still outweigh it. */
    public double changeSoFar() {
        return makespanMayFall ? Double.NEGATIVE_INFINITY : change + surchargeChange;
    }

    /** The whole change, once every operation is re-timed. */
    public double change() {
        newMakespan = makespanMayFall ? schedule.latestOrderEnd() : Math.max(schedule.makespan, latestNewEnd);
        return changeWithMakespan() + surchargeChange;
    }

    /** Keeps the move. {@link #change} must have been called. */
    public void commit() {
        total += changeWithMakespan();
        schedule.makespan = newMakespan;
    }

    public void rollBack() {
        for (int i = logged - 2; i >= 0; i -= 2) {
            schedule.orderEnd[undoLog[i]] = undoLog[i + 1];
        }
    }

    /**
     * What starting a second sooner would save on this operation and its order, without the operations that wait for
     * it.
     */
    public double marginalCost(int operation) {
        int start = schedule.start[operation];
        int end = schedule.end[operation];
        int order = problem.orderOf[operation];
        double rate = pricesStarts
                ? (startCost(operation, start) - startCost(operation, start - MARGIN_SECONDS)) / MARGIN_SECONDS
                : 0;
        if (problem.closesOrder[operation] && end == schedule.orderEnd[order]) {
            rate += (1 + surcharges.of(order)) * objective.orderRate(order, end - 1)
                    + (end == schedule.makespan ? objective.makespan.weight : 0);
        }
        return Math.max(0, rate);
    }

    private double changeWithMakespan() {
        return change + objective.makespanCost(newMakespan) - objective.makespanCost(schedule.makespan);
    }

    private double startCost(int operation, int start) {
        return objective.startCost(operation, start, freeFrom[operation]);
    }

    /** What it costs to have an operation in a mode straight after another, whatever their times are. */
    public double placeCost(int operation, int mode, int previous) {
        return objective.modeCost(operation, mode)
                + objective.adjacencyCost(problem.modeMachine[mode], previous, operation);
    }

    /** What it adds to the adjacency costs to have an operation between two others. */
    private double insertionCost(int mode, int previous, int operation, int next) {
        int machine = problem.modeMachine[mode];
        return objective.adjacencyCost(machine, previous, operation)
                + objective.adjacencyCost(machine, operation, next)
                - objective.adjacencyCost(machine, previous, next);
    }
}
