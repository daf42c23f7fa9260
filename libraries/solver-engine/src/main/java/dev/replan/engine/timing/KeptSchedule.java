package dev.replan.engine.timing;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;

/** A copy of an {@link IncrementalTimer}'s schedule. Taking it is cheap, and making a solution of it is not. */
public final class KeptSchedule {
    private final IncrementalTimer timer;
    private final SequenceScheduleBuilder builder;
    private final int[] sequence;
    private final int[] mode;
    private double objective;

    public KeptSchedule(Problem problem, Objective objective, IncrementalTimer timer) {
        this.timer = timer;
        builder = new SequenceScheduleBuilder(problem, objective);
        sequence = new int[problem.size];
        mode = new int[problem.size];
    }

    /** The timer's, when the copy was taken. */
    public double objective() {
        return objective;
    }

    /** With pools, the sequence alone might give other times, so those are copied too. */
    public void take() {
        objective = timer.objective();
        if (builder.rules.pools == null) {
            System.arraycopy(timer.schedule.sequence, 0, sequence, 0, sequence.length);
            System.arraycopy(timer.schedule.mode, 0, mode, 0, mode.length);
        } else {
            builder.schedule.set(timer.schedule);
            builder.rules.pools.copyBookings(requireNonNull(timer.rules.pools));
        }
    }

    public Solution toSolution() {
        return builder.rules.pools == null ? builder.build(sequence, mode) : builder.finish();
    }
}
