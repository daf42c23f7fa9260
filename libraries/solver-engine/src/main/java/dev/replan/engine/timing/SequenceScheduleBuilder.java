package dev.replan.engine.timing;

import dev.replan.engine.cost.CostEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.list.Bindings;
import org.jspecify.annotations.Nullable;

/** For a shop with machines alone, in which each machine's sequence decides the starts. */
final class SequenceScheduleBuilder extends ScheduleBuilder {
    private final CostEvaluator evaluator;
    private final @Nullable RightShift rightShift;
    private int appended;

    SequenceScheduleBuilder(Problem problem, Objective objective) {
        super(problem, new Schedule(problem));
        evaluator = new CostEvaluator(problem, objective);
        rightShift = objective.pricesStartShift() ? new RightShift(problem, schedule, rules, evaluator) : null;
    }

    @Override
    public void clear() {
        super.clear();
        appended = 0;
    }

    @Override
    public int placedCount() {
        return appended;
    }

    @Override
    public int workingStartIfNext(int operation, int mode) {
        return rules.earliestStart(operation, mode, lastOnMachine[problem.modeMachine[mode]], readyAt[operation]);
    }

    @Override
    public void append(int operation, int mode) {
        int machine = problem.modeMachine[mode];
        int workingStart = workingStartIfNext(operation, mode);
        schedule.sequence[appended++] = operation;
        schedule.mode[operation] = mode;
        schedule.previous[operation] = lastOnMachine[machine];
        lastOnMachine[machine] = operation;
        rules.calendars.place(operation, workingStart);
        int arrival = rules.precedence.arrivalFrom(operation);
        for (int successor : problem.successors.of(operation)) {
            readyAt[successor] = Math.max(readyAt[successor], arrival);
            openPredecessors[successor]--;
        }
    }

    @Override
    public Solution finish() {
        schedule.updateOrderEnds();
        if (rightShift != null) {
            rightShift.apply();
        }
        return evaluator.toSolution(schedule, null);
    }

    @Override
    public void rebuild(Solution solution) {
        build(solution.sequence, solution.mode);
    }

    @Override
    public Bindings bindings() {
        Bindings bindings = new Bindings(problem);
        rules.record(bindings);
        return bindings;
    }
}
