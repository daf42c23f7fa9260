package dev.replan.engine.timing;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Schedule;

/**
 * Estimates a step before it is made. It times only the operations whose places change, one machine at a time, and charges
 * the new ends at their {@link DelayPrices}. That takes far less than relinking and timing, and most steps end here.
 */
public final class MoveEstimate {
    /** The share of the estimated losses that counts. They overlap, and a good step that is missed costs more than a bad one that is timed. */
    private static final float LOSS_SHARE = 0.3f;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final IncrementalTimer timer;
    private final Schedule schedule;
    private final DelayCurves whole;
    private final DelayCurves offMachine;
    private final boolean pricesPlaces;

    /** By operation: the last step in which it was to move, and its clock end there. */
    private final int[] movesInStep;

    private final int[] movedEnd;
    private int step;

    private float losses;
    private float gains;

    /** The most by which a missed deadline exceeds its operation's part of the losses. */
    private float missedDeadline;

    /** The machine in hand, its last operation so far, and the working time at which that ends. */
    private int machine;

    private int last;
    private int time;

    public MoveEstimate(Problem problem, Objective objective, DisjunctiveGraph graph, IncrementalTimer timer) {
        this.problem = problem;
        this.graph = graph;
        this.timer = timer;
        schedule = timer.schedule;
        whole = timer.prices().whole;
        offMachine = timer.prices().offMachine;
        pricesPlaces = objective.pricesPlaces();
        movesInStep = new int[problem.size + 1];
        movedEnd = new int[problem.size + 1];
    }

    public void begin() {
        step++;
        losses = 0;
        gains = 0;
        missedDeadline = 0;
    }

    /** Announces a move, so that the operation's predecessors are not charged for its old place. */
    public void willMove(int operation) {
        movesInStep[operation] = step;
        movedEnd[operation] = schedule.end[operation];
    }

    /** Goes on straight after an operation, or at the front of a machine for the sentinel. */
    public void goTo(int nextMachine, int previous) {
        machine = nextMachine;
        last = previous;
        time = timer.rules.machines.freeAt(nextMachine, previous);
    }

    /** Appends an operation that moves. */
    public void appendMoved(int operation, int mode) {
        int arrival = problem.release[operation];
        for (int predecessor : problem.predecessors.of(operation)) {
            int end = movesInStep[predecessor] == step ? movedEnd[predecessor] : schedule.end[predecessor];
            arrival = Math.max(arrival, end + problem.lag[predecessor]);
        }
        WorkingCalendar calendar = problem.calendarOf(mode);
        append(operation, mode, calendar.workingTimeAt(Math.min(arrival, Problem.LATEST)));
        movedEnd[operation] = calendar.endAt(time);
        if (movesInStep[problem.successors.first[operation]] != step) {
            WorkingCalendar old = problem.calendarOf(graph.mode[operation]);
            charge(offMachine, operation, old.equals(calendar) ? time : old.workingTimeAt(movedEnd[operation]));
        }
    }

    /** Appends an operation that keeps its mode, and returns whether its end changes. */
    public boolean appendPassed(int operation) {
        append(operation, graph.mode[operation], timer.ready[operation]);
        charge(offMachine, operation, time);
        return time != schedule.workingEnd[operation];
    }

    /** Ends a machine with the first operation from which on nothing changes its place, or with the sentinel. */
    public void appendRest(int operation) {
        if (operation != problem.size) {
            append(operation, graph.mode[operation], timer.ready[operation]);
            charge(whole, operation, time);
        }
    }

    /** Whether the step is expected to raise the objective by more than a limit. */
    public boolean exceeds(double limit) {
        return LOSS_SHARE * (losses + missedDeadline) - gains > limit;
    }

    /** Whether nothing speaks for the step. */
    public boolean gainsNothing() {
        return gains == 0;
    }

    private void append(int operation, int mode, int ready) {
        int start =
                Math.min(Problem.LATEST, Math.max(ready, time + timer.rules.machines.setup(operation, machine, last)));
        if (pricesPlaces) {
            add((float) (timer.cost.placeCost(operation, mode, last)
                    - timer.cost.placeCost(operation, graph.mode[operation], graph.previous[operation])));
        }
        time = timer.rules.calendars.firstStart(operation, mode, start) + problem.modeSeconds[mode];
        last = operation;
    }

    private void charge(DelayCurves curves, int operation, int end) {
        int shift = end - schedule.workingEnd[operation];
        float change = curves.ofShift(operation, shift);
        add(change);
        if (shift > 0) {
            float missed = curves.ofEnd(operation, end) - change;
            missedDeadline = missed > missedDeadline ? missed : missedDeadline;
        }
    }

    private void add(float change) {
        losses += change > 0 ? change : 0;
        gains -= change < 0 ? change : 0;
    }
}
