package dev.replan.engine.construct;

import dev.replan.engine.construct.GifflerThompson.Preference;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.engine.timing.list.ChainLengths;
import dev.replan.model.plan.PriorityRule;
import java.util.List;
import java.util.SplittableRandom;

/** Builds active schedules by the classic {@link PriorityRule}s. It can be reused. */
public final class PriorityRuleSchedules {
    /** The look-ahead of the classic Apparent Tardiness Cost rule, in mean durations. */
    private static final double ATC_LOOK_AHEAD = 2;

    /**
     * The share of conflicts that chance decides when rules are mixed, so that a few rules give a varied
     * population.
     */
    private static final int RANDOM_CHOICE_PERCENT = 20;

    private final Problem problem;
    private final GifflerThompson active;
    private final int[] anyModes;
    private final int[] workAfter;
    private final int[] operationsAfter;
    private final double meanSeconds;

    public PriorityRuleSchedules(Problem problem, Objective objective) {
        this.problem = problem;
        active = new GifflerThompson(problem, objective);
        anyModes = new PriorityVector(problem.size).mode;
        workAfter = ChainLengths.tails(problem);
        operationsAfter = new int[problem.size];
        for (int operation = problem.size - 1; operation >= 0; operation--) {
            for (int successor : problem.successors.of(operation)) {
                operationsAfter[operation] = Math.max(operationsAfter[operation], operationsAfter[successor] + 1);
            }
        }
        meanSeconds = problem.meanSeconds();
    }

    public Solution by(PriorityRule rule) {
        Preference preference = preference(rule);
        return active.build(anyModes, () -> preference);
    }

    /** Each conflict is decided by one of the rules, or now and then by chance. */
    public Solution byMixOf(List<PriorityRule> rules, SplittableRandom random) {
        List<Preference> preferences = rules.stream().map(this::preference).toList();
        Preference chance = (operation, mode) -> random.nextDouble();
        return active.build(
                anyModes,
                () -> random.nextInt(100) < RANDOM_CHOICE_PERCENT
                        ? chance
                        : preferences.get(random.nextInt(preferences.size())));
    }

    private Preference preference(PriorityRule rule) {
        int[] seconds = problem.modeSeconds;
        ScheduleBuilder builder = active.builder();
        return switch (rule) {
            case SPT -> (operation, mode) -> seconds[mode];
            case LPT -> (operation, mode) -> -seconds[mode];
            case MWKR -> (operation, mode) -> -workLeft(operation, mode);
            case LWKR -> this::workLeft;
            case MOPNR -> (operation, mode) -> -operationsAfter[operation];
            case LOPNR -> (operation, mode) -> operationsAfter[operation];
            case FIFO -> (operation, mode) -> builder.readyAt(operation);
            case EDD -> (operation, mode) -> due(operation);
            case SLACK -> (operation, mode) -> due(operation) - workLeft(operation, mode);
            case WSPT -> this::secondsPerWeight;
            case ATC ->
                (operation, mode) -> Math.log(secondsPerWeight(operation, mode))
                        + Math.max(
                                        0,
                                        due(operation)
                                                - builder.endIfNext(operation, mode)
                                                - ATC_LOOK_AHEAD * workAfter[operation])
                                / (ATC_LOOK_AHEAD * meanSeconds);
            case SST -> (operation, mode) -> builder.setupIfNext(operation, problem.modeMachine[mode]);
        };
    }

    private double workLeft(int operation, int mode) {
        return (double) problem.modeSeconds[mode] + workAfter[operation];
    }

    private double due(int operation) {
        return (double) Math.min(problem.orders.due[problem.orderOf[operation]], problem.horizon);
    }

    private double secondsPerWeight(int operation, int mode) {
        double weight = problem.orders.weight[problem.orderOf[operation]];
        return (1.0 + problem.modeSeconds[mode]) / (weight > 0 ? weight : 1);
    }
}
