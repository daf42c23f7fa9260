package dev.replan.engine.timing;

import dev.replan.engine.cost.DeltaEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.cost.OrderSurcharges;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Move;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Schedule;

/**
 * Keeps the earliest times of a {@link DisjunctiveGraph} and their cost up to date, move by move. A change is
 * propagated in topological sequence, only as far as times keep changing, and can be rolled back.
 */
public final class IncrementalTimer {
    /** An entry of the undo log holds the operation, its start, its end and its working end. */
    private static final int LOG_ENTRY = 4;

    public final Schedule schedule;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final TimingRules rules;
    private final DeltaEvaluator cost;
    private final DelayPrices prices;
    private final WindowBoundary boundary;
    private final PositionQueue pending;
    private final int none;
    private final int[] undoLog;
    private int logged;

    /** Operations from this position on keep their times. */
    private int windowEnd;

    /** Up to this position the move has changed machine neighbours, so the delay prices do not hold there. */
    private int lastRelinked;

    public IncrementalTimer(Problem problem, Objective objective, DisjunctiveGraph graph) {
        this.problem = problem;
        this.graph = graph;
        none = problem.size;
        schedule = new Schedule(problem, graph);
        rules = new TimingRules(problem, schedule);
        cost = new DeltaEvaluator(problem, objective, schedule);
        prices = new DelayPrices(problem, objective, graph.position);
        boundary = new WindowBoundary(problem, prices);
        pending = new PositionQueue(problem.size);
        undoLog = new int[LOG_ENTRY * problem.size];
    }

    /** Times the whole graph, after it has been loaded. */
    public void load() {
        for (int operation : graph.sequence) {
            rules.calendars.place(operation, rules.earliestStart(operation));
        }
        schedule.updateOrderEnds();
        cost.load();
        windowEnd = problem.size;
        updatePrices();
    }

    /** Until the next {@link #load}, times only the operations before a position, and estimates what delaying the others costs. No move may reach beyond it. */
    public void limitTo(int position) {
        windowEnd = position;
        boundary.load(schedule);
    }

    /** The objective as of the last commit; see {@link DeltaEvaluator}. */
    public double objective() {
        return cost.total();
    }

    /** The clock time from which an operation's release and predecessors let it start. */
    public int readyAt(int operation) {
        return rules.precedence.readyAt(operation);
    }

    public OrderSurcharges surcharges() {
        return cost.surcharges;
    }

    public DelayPrices prices() {
        return prices;
    }

    public void updatePrices() {
        rules.record(prices.bindings);
        prices.update(graph.sequence, windowEnd, cost);
    }

    /**
     * Re-times the graph after a step, and returns the change of the objective.
     * Most moves are bad. So once the change so far plus the forecast for the rest exceeds {@code limit}, this stops
     * and returns infinity.
     *
     * <p>Either {@link #commit} or {@link #rollBack} must follow.
     */
    public double retime(MoveSet step, double limit) {
        begin(step);
        for (int position = pending.first(); position != PositionQueue.EMPTY; position = pending.first()) {
            if (position > lastRelinked && cost.changeSoFar() + boundary.change() + prices.forecast() > limit) {
                dropPending();
                return Double.POSITIVE_INFINITY;
            }
            int operation = takePending(position);
            int workingStart = rules.earliestStart(operation);
            boolean moved = step.moves(operation);
            if (position >= windowEnd) {
                boundary.price(operation, workingStart + graph.seconds[operation]);
            } else if (moved || workingStart + graph.seconds[operation] != schedule.workingEnd[operation]) {
                shift(operation, workingStart, moved);
            }
        }
        return cost.change() + boundary.change();
    }

    public void commit() {
        cost.commit();
        boundary.commit();
    }

    /** Restores the times. The caller undoes the moves themselves. */
    public void rollBack() {
        for (int i = 0; i < logged; i += LOG_ENTRY) {
            int operation = undoLog[i];
            schedule.start[operation] = undoLog[i + 1];
            schedule.end[operation] = undoLog[i + 2];
            schedule.workingEnd[operation] = undoLog[i + 3];
        }
        cost.rollBack();
    }

    private void begin(MoveSet step) {
        boundary.begin();
        logged = 0;
        lastRelinked = 0;
        pending.rewind();
        cost.begin();
        prices.resetForecast();
        for (int index = 0; index < step.count(); index++) {
            addRelinked(step.get(index));
        }
    }

    /** A move gives three operations a new machine predecessor: the moved one, and its old and new followers. */
    private void addRelinked(Move move) {
        cost.moved(move);
        addRelinked(move.operation);
        addRelinked(move.oldNext);
        addRelinked(graph.next[move.operation]);
    }

    private void addRelinked(int operation) {
        if (operation != none) {
            pending.add(graph.position[operation]);
            lastRelinked = Math.max(lastRelinked, graph.position[operation]);
        }
    }

    private int takePending(int position) {
        pending.removeFirst();
        int operation = graph.sequence[position];
        prices.removeFromForecast(operation);
        return operation;
    }

    private void dropPending() {
        for (int position = pending.first(); position != PositionQueue.EMPTY; position = pending.first()) {
            takePending(position);
        }
    }

    /** Gives an operation its new start, prices that, and queues the operations that wait for it. */
    private void shift(int operation, int workingStart, boolean moved) {
        int oldStart = schedule.start[operation];
        int oldEnd = schedule.end[operation];
        int oldWorkingEnd = schedule.workingEnd[operation];
        undoLog[logged++] = operation;
        undoLog[logged++] = oldStart;
        undoLog[logged++] = oldEnd;
        undoLog[logged++] = oldWorkingEnd;
        rules.calendars.place(operation, workingStart);
        cost.retimed(operation, oldStart);

        // In working time, a delay counts the same whether or not it happens to cross a night.
        int delay = schedule.workingEnd[operation]
                - (moved ? problem.calendarOf(graph.mode[operation]).workingTimeAt(oldEnd) : oldWorkingEnd);
        addPending(graph.next[operation], operation, delay);
        if (problem.successors.anyHasSeveral) {
            for (int successor : problem.successors.of(operation)) {
                addPending(successor, operation, delay);
            }
        } else {
            addPending(problem.successors.first[operation], operation, delay);
        }
    }

    private void addPending(int follower, int delayed, int delay) {
        if (follower != none) {
            pending.add(graph.position[follower]);
            prices.addToForecast(follower, delayed, delay);
        }
    }
}
