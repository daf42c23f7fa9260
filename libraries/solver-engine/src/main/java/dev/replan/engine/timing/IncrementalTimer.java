package dev.replan.engine.timing;

import dev.replan.engine.cost.DeltaEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.cost.OrderSurcharges;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Move;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Schedule;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Keeps the earliest times of a {@link DisjunctiveGraph} and their cost up to date, move by move. A change is
 * propagated in topological sequence, only as far as times keep changing, and can be rolled back.
 */
public final class IncrementalTimer {
    /** An entry of the undo log holds the operation, its start, its end, its working end and what it waits for. */
    private static final int LOG_ENTRY = 5;

    /** After so many changes, the forecast counts even where a step has made the prices unreliable. */
    private static final int MANY_CHANGES = 200;

    public final Schedule schedule;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final MoveSet step;
    final TimingRules rules;
    final DeltaEvaluator cost;
    private final DelayPrices prices;

    private final PositionQueue pending;
    private final int none;
    private final Forecast forecast;

    /** By operation: the one whose end sets its start, or the sentinel. */
    final int[] waitsFor;

    /** By operation: the working time at which its part is there, as of the last commit. */
    final int[] ready;

    /** By operation: the last one that was found to wait for its pools. It may have stopped waiting since. */
    private final int[] waiter;

    private final IntConsumer revisit = this::revisit;

    private final int[] undoLog;
    private int logged;

    /** Up to this position the move has changed machine neighbours, so the delay prices do not hold there. */
    private int lastRelinked;

    public IncrementalTimer(Problem problem, Objective objective, DisjunctiveGraph graph, MoveSet step) {
        this.step = step;
        this.problem = problem;
        this.graph = graph;
        none = problem.size;
        schedule = new Schedule(problem, graph);
        rules = new TimingRules(problem, schedule);
        cost = new DeltaEvaluator(problem, objective, schedule);
        prices = new DelayPrices(problem, objective, graph, schedule, rules);
        ready = new int[problem.size + 1];
        forecast = new Forecast(problem.size);
        waitsFor = new int[problem.size + 1];
        waiter = new int[problem.size + 1];

        pending = new PositionQueue(problem.size);
        undoLog = new int[LOG_ENTRY * problem.size];
    }

    /** Times the whole graph, after it has been loaded. */
    public void load() {
        rules.clear();
        waitsFor[none] = none;
        Arrays.fill(waiter, none);
        for (int operation : graph.sequence) {
            rules.append(operation);
            waitsFor[operation] = rules.waitsFor;
            noteWaiter(operation);
            updateReady(operation);
        }
        schedule.updateOrderEnds();
        cost.load();

        updatePrices();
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
        prices.update(waitsFor, ready, cost);
    }

    /** The operation whose end sets this one's start. It is the sentinel if a release or running work does. */
    public int waitsFor(int operation) {
        return waitsFor[operation];
    }

    /**
     * Re-times the graph after a step, and returns the change of the objective.
     * Most moves are bad. So once the change so far plus the forecast for the rest exceeds {@code limit}, this stops
     * and returns infinity.
     *
     * <p>Either {@link #commit} or {@link #rollBack} must follow.
     */
    public double retime(double limit) {
        begin();
        for (int position = pending.first(); position != PositionQueue.EMPTY; position = pending.first()) {
            if ((position > lastRelinked || logged > LOG_ENTRY * MANY_CHANGES)
                    && cost.changeSoFar() + forecast.cost() > limit) {
                dropPending();
                return Double.POSITIVE_INFINITY;
            }
            int operation = takePending(position);
            int workingStart = rules.earliestStart(operation);
            boolean moved = step.moves(operation);

            int oldWorkingEnd = schedule.workingEnd[operation];
            if (moved || workingStart + graph.seconds[operation] != oldWorkingEnd) {
                shift(operation, workingStart, moved);
            } else if (rules.waitsFor != waitsFor[operation]) {
                log(operation);
            }
            if (problem.model != null) {
                passOnShared(operation, schedule.workingEnd[operation] - oldWorkingEnd);
            }
        }
        return cost.change();
    }

    public void commit() {
        cost.commit();

        for (int i = logged - LOG_ENTRY; i >= 0; i -= LOG_ENTRY) {
            int operation = undoLog[i];
            noteWaiter(operation);
            updateReady(operation);
            for (int successor : problem.successors.of(operation)) {
                updateReady(successor);
            }
            if (graph.position[operation] <= lastRelinked) {
                prices.updateDeadlines(operation);
            }
        }
    }

    /** Undoes the step, and restores the times. */
    public void rollBack() {
        for (int i = 0; i < logged; i += LOG_ENTRY) {
            int operation = undoLog[i];
            schedule.start[operation] = undoLog[i + 1];
            schedule.end[operation] = undoLog[i + 2];
            schedule.workingEnd[operation] = undoLog[i + 3];
            waitsFor[operation] = undoLog[i + 4];
        }
        cost.rollBack();
        step.undo();
        if (rules.pools != null) {
            rules.pools.rollBack();
        }
        if (rules.stock != null) {
            rules.stock.reorder(graph.sequence, graph.touchedFrom(), graph.touchedTo(), operation -> {});
        }
    }

    private void begin() {

        logged = 0;
        lastRelinked = 0;
        pending.rewind();
        cost.begin();
        forecast.reset();
        for (int index = 0; index < step.count(); index++) {
            addRelinked(step.get(index));
        }
        if (rules.stock != null) {
            rules.stock.reorder(graph.sequence, graph.touchedFrom(), graph.touchedTo(), revisit);
        }
        if (rules.pools != null) {
            rules.pools.keep();
            revisitOvertakers();
        }
    }

    /** An operation that now comes before the one whose pools it waited for need not wait any longer. */
    private void revisitOvertakers() {
        for (int position = graph.touchedFrom(); position <= graph.touchedTo(); position++) {
            int operation = graph.sequence[position];
            if (graph.position[waitsFor[operation]] > position) {
                addRelinked(operation);
            }
        }
    }

    private void revisit(int operation) {
        pending.add(graph.position[operation]);
    }

    private void updateReady(int operation) {
        ready[operation] = problem.calendarOf(graph.mode[operation]).workingTimeAt(readyAt(operation));
    }

    private void noteWaiter(int operation) {
        if (waitsForPool(operation)) {
            waiter[waitsFor[operation]] = operation;
        }
    }

    /** Whether an operation waits for one that neither precedes it nor is before it on its machine. */
    public boolean waitsForPool(int operation) {
        int other = waitsFor[operation];
        return rules.pools != null
                && other != none
                && other != graph.previous[operation]
                && problem.orderOf[other] != problem.orderOf[operation];
    }

    /** Queues those that share a pool or a batch with an operation whose end has changed by so many working seconds. */
    private void passOnShared(int operation, int change) {
        int waiting = waiter[operation];
        if (rules.book(operation, revisit)
                && waitsFor[waiting] == operation
                && graph.position[waiting] > graph.position[operation]) {
            pass(waiting, step.moves(operation) ? 0 : change);
        }
        int next = graph.next[operation];
        if (rules.batches != null
                && next != none
                && problem.runsInBatches(graph.mode[operation])
                && (change != 0 || graph.position[operation] <= lastRelinked || rules.batches.rides(operation))) {
            revisit(next);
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
        forecast.settle(operation);
        return operation;
    }

    private void dropPending() {
        for (int position = pending.first(); position != PositionQueue.EMPTY; position = pending.first()) {
            takePending(position);
        }
    }

    /** Gives an operation its new start, prices that, and queues the followers whose starts it may change. */
    private void shift(int operation, int workingStart, boolean moved) {
        int oldStart = schedule.start[operation];
        int oldEnd = schedule.end[operation];
        // In working time, a delay counts the same whether or not it happens to cross a night.
        int oldWorkingEnd = moved
                ? problem.calendarOf(graph.mode[operation]).workingTimeAt(oldEnd)
                : schedule.workingEnd[operation];
        log(operation);
        rules.calendars.place(operation, workingStart);
        cost.retimed(operation, oldStart);
        int change = schedule.workingEnd[operation] - oldWorkingEnd;
        int next = graph.next[operation];
        if (next != none) {
            int delay = rules.machines.readyAt(next, graph.machine[operation], operation)
                    + graph.seconds[next]
                    - schedule.workingEnd[next];
            if (rules.batches != null && schedule.workingEnd[next] == oldWorkingEnd) {
                pass(next, change);
            } else if (delay > 0 || waitsFor[next] == operation) {
                pass(next, delay);
            }
        }
        int arrival = rules.precedence.arrivalFrom(operation);
        if (problem.successors.anyHasSeveral) {
            for (int successor : problem.successors.of(operation)) {
                passOn(operation, successor, arrival, change);
            }
        } else if (problem.successors.first[operation] != none) {
            passOn(operation, problem.successors.first[operation], arrival, change);
        }
    }

    private void passOn(int operation, int successor, int arrival, int change) {
        if (arrival > schedule.start[successor]) {
            int start = problem.calendarOf(graph.mode[successor]).workingTimeAt(arrival);
            pass(successor, start + graph.seconds[successor] - schedule.workingEnd[successor]);
        } else if (waitsFor[successor] == operation) {
            pass(successor, Math.min(0, change));
        } else if (rules.batches != null && problem.runsInBatches(graph.mode[successor])) {
            revisit(successor);
        }
    }

    /** Queues a follower, whose start is expected to change by so many working seconds. */
    private void pass(int follower, int delay) {
        pending.add(graph.position[follower]);
        if (!step.moves(follower)) {
            forecast.expect(follower, prices.whole.ofShift(follower, delay));
        }
    }

    /** Saves an operation's times for the undo, and notes what it now waits for. */
    private void log(int operation) {
        undoLog[logged++] = operation;
        undoLog[logged++] = schedule.start[operation];
        undoLog[logged++] = schedule.end[operation];
        undoLog[logged++] = schedule.workingEnd[operation];
        undoLog[logged++] = waitsFor[operation];
        waitsFor[operation] = rules.waitsFor;
    }
}
