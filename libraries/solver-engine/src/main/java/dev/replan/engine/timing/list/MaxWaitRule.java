package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Schedule;
import java.util.Arrays;

/**
 * An operation starts within the {@code maxWait} of each predecessor. Where it would start later, the predecessor is made to end later,
 * and both are placed again. If that never works, the attempt that came nearest holds.
 */
final class MaxWaitRule {
    /** How often an operation's predecessors are delayed for the sake of a {@code maxWait}, before the nearest attempt is kept. */
    private static final int MAX_WAIT_TRIES = 60;

    /** An attempt that misses by just as much as the one before counts as this many. */
    private static final int TRIES_OF_A_REPEAT = 6;

    static final int KEPT = -1;

    private static final int MAX_DEPTH = 64;

    private final Problem problem;
    private final Flow flow;
    private final Schedule schedule;
    private final Timeline timeline;

    /** By operation: its attempts so far, and the least excess among them with the length of the trail at that time. */
    private final int[] tries;

    private final long[] leastExcess;
    private final long[] lastExcess;
    private final int[] bestTrail;
    private final boolean[] givenUp;

    /** Pairs of an operation and its {@link Timeline#minEnd} before that was raised. */
    private int[] trail = new int[16];

    private int trailLength;
    private long triesLeft;

    /** The first position that must be placed again. */
    private int goBackTo;

    MaxWaitRule(Problem problem, Schedule schedule, Timeline timeline) {
        this.problem = problem;
        this.flow = problem.flow;
        this.schedule = schedule;
        this.timeline = timeline;
        tries = new int[problem.size];
        leastExcess = new long[problem.size];
        lastExcess = new long[problem.size];
        bestTrail = new int[problem.size];
        givenUp = new boolean[problem.size];
    }

    void clear() {
        Arrays.fill(timeline.minEnd, 0);
        Arrays.fill(tries, 0);
        Arrays.fill(givenUp, false);
        trailLength = 0;
        triesLeft = (long) MAX_WAIT_TRIES * (problem.size + 1);
    }

    /** For an operation that has just been placed. Returns {@link #KEPT}, or the position from which to place again. */
    int enforce(int operation) {
        long excess = givenUp[operation] || triesLeft == 0 ? 0 : excessAfterMovable(operation);
        if (excess == 0) {
            return KEPT;
        }
        triesLeft--;
        int before = tries[operation];
        // The same excess again suggests that the operation is pushed along by its own predecessors.
        tries[operation] += before > 0 && excess == lastExcess[operation] ? TRIES_OF_A_REPEAT : 1;
        lastExcess[operation] = excess;
        if (before == 0 || excess < leastExcess[operation]) {
            leastExcess[operation] = excess;
            bestTrail[operation] = trailLength;
        }
        goBackTo = timeline.position[operation];
        if (tries[operation] > MAX_WAIT_TRIES || timeline.lastStart[operation] > problem.horizon) {
            givenUp[operation] = true;
            undoTo(bestTrail[operation]);
        } else {
            // Halfway, it leaps beyond all other work, where nothing but the calendars is in the way.
            boolean leaps = before < MAX_WAIT_TRIES / 2 && tries[operation] >= MAX_WAIT_TRIES / 2;
            delayPredecessors(operation, leaps ? latestEnd() : timeline.lastStart[operation], 0);
        }
        return goBackTo;
    }

    /** In the whole schedule. */
    long totalExcess() {
        long total = 0;
        for (int operation = 0; operation < problem.size; operation++) {
            total += Math.max(0, (long) timeline.lastStart[operation] - latestStart(operation));
        }
        return total;
    }

    /** Given its predecessors as they are placed. */
    int latestStart(int operation) {
        int latest = flow.startBy[operation];
        for (int predecessor : flow.tightPredecessors[operation]) {
            latest = Math.min(latest, schedule.end[predecessor] + flow.maxWait[predecessor]);
        }
        return latest;
    }

    private long excessAfterMovable(int operation) {
        long excess = 0;
        for (int predecessor : flow.tightPredecessors[operation]) {
            excess += problem.hasTimedPin(predecessor)
                    ? 0
                    : Math.max(
                            0,
                            (long) timeline.lastStart[operation]
                                    - schedule.end[predecessor]
                                    - flow.maxWait[predecessor]);
        }
        return excess;
    }

    /** Goes on up the chain, which saves placing it again link by link. */
    private void delayPredecessors(int operation, int start, int depth) {
        for (int predecessor : flow.tightPredecessors[operation]) {
            int end = start - flow.maxWait[predecessor];
            if (end <= Math.max(schedule.end[predecessor], timeline.minEnd[predecessor])
                    || problem.hasTimedPin(predecessor)) {
                continue;
            }
            raise(predecessor, end);
            if (depth < MAX_DEPTH && !givenUp[predecessor]) {
                Load load = timeline.loadOf(predecessor);
                delayPredecessors(
                        predecessor,
                        load.calendar.startAt(Math.max(0, load.calendar.workingTimeAt(end - 1) + 1 - load.seconds)),
                        depth + 1);
            }
        }
    }

    private void raise(int operation, int end) {
        if (trailLength == trail.length) {
            trail = Arrays.copyOf(trail, 2 * trailLength);
        }
        trail[trailLength++] = operation;
        trail[trailLength++] = timeline.minEnd[operation];
        timeline.minEnd[operation] = Math.min(end, Problem.LATEST);
        tries[operation] = 0;
        goBackTo = Math.min(goBackTo, timeline.position[operation]);
    }

    private void undoTo(int length) {
        for (; trailLength > length; trailLength -= 2) {
            int operation = trail[trailLength - 2];
            timeline.minEnd[operation] = trail[trailLength - 1];
            goBackTo = Math.min(goBackTo, timeline.position[operation]);
        }
    }

    private int latestEnd() {
        int latest = 0;
        for (Load load : schedule.loads) {
            // A load that can never run is in nobody's way.
            if (load.times.end < Problem.LATEST) {
                latest = Math.max(latest, load.times.end);
            }
        }
        return latest;
    }
}
