package dev.replan.engine.timing;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;

/**
 * An operation joins the batch before it on its machine if its family, the room and its arrival allow, and it is no longer
 * than that batch (after Knopp, Dauzère-Pérès and Yugma 2017). It then ends with the batch, and counts as starting just in time.
 */
final class JoiningRule {
    private final Problem problem;
    private final Schedule schedule;

    JoiningRule(Problem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
    }

    /** Whether an operation that is there at this working time joins the batch of {@code previous}. */
    boolean joins(int operation, int mode, int previous, int ready) {
        long room = problem.machines.batchCapacity[problem.modeMachine[mode]] - problem.batchSize[operation];
        if (room <= 0 || previous == problem.size || problem.family[previous] != problem.family[operation]) {
            return false;
        }
        int first = previous;
        room -= problem.batchSize[first];
        while (rides(first)) {
            first = schedule.previous[first];
            room -= problem.batchSize[first];
        }
        int seconds = problem.modeSeconds[schedule.mode[first]];
        return room >= 0
                && ready <= schedule.workingStart(first)
                && problem.modeSeconds[mode] <= seconds
                && seconds <= problem.maxBatchSeconds[operation];
    }

    /** Whether a placed operation has joined a batch. */
    boolean rides(int operation) {
        return schedule.previous[operation] != problem.size
                && schedule.workingEnd[schedule.previous[operation]] == schedule.workingEnd[operation];
    }
}
