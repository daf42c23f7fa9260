package dev.replan.engine.timing;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;

/** An operation starts no sooner than its release, and no sooner than each predecessor's end plus that one's lag. */
final class PrecedenceRule {
    /** The first predecessor that set the last {@link #readyAt}, or the sentinel if none did. */
    int waitsFor;

    private final Problem problem;
    private final Schedule schedule;
    private final int[] release;

    PrecedenceRule(Problem problem, Schedule schedule, int[] release) {
        this.release = release;
        this.problem = problem;
        this.schedule = schedule;
    }

    /** The clock time from which this rule lets an operation start. All of its predecessors must be timed. */
    int readyAt(int operation) {
        waitsFor = problem.predecessors.first[operation];
        int ready = arrivalFrom(waitsFor);
        if (problem.predecessors.anyHasSeveral) {
            int[] predecessors = problem.predecessors.of(operation);
            for (int i = 1; i < predecessors.length; i++) {
                int arrival = arrivalFrom(predecessors[i]);
                if (arrival > ready) {
                    ready = arrival;
                    waitsFor = predecessors[i];
                }
            }
        }
        if (release[operation] > ready) {
            waitsFor = problem.size;
            return release[operation];
        }
        return ready;
    }

    /** The clock time from which a timed operation lets its successors start. */
    int arrivalFrom(int predecessor) {
        return Math.min(schedule.end[predecessor] + problem.lag[predecessor], Problem.LATEST);
    }

    /** The latest clock time at which an operation can end without delaying a successor. */
    int latestEnd(int operation) {
        int latest = Integer.MAX_VALUE;
        for (int successor : problem.successors.of(operation)) {
            latest = Math.min(latest, schedule.start[successor] - problem.lag[operation]);
        }
        return latest;
    }
}
