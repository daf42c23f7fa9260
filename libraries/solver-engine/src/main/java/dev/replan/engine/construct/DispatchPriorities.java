package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.RuleFactor;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.timing.list.ChainLengths;

/** Evaluates a {@link DispatchRule} for each mode. The terms that do not depend on the moment are worked out ahead. */
final class DispatchPriorities {
    /** Added to the value of an operation on another machine than in the guiding plan. */
    private static final double OFF_GUIDE_PENALTY = 0.7;

    /**
     * An operation stays on the guiding plan's machine unless it ends this many mean durations sooner elsewhere.
     */
    private static final double GUIDE_MACHINE_MARGIN = 0.15;

    /** Keeps the logarithm finite for an order that costs nothing. */
    private static final double MIN_RATE = 1e-6;

    /** Ranks are values in fixed point. */
    private static final int RANKS_PER_UNIT = 1000;

    private final Problem problem;
    private final double meanSeconds;

    /** By operation. */
    private final int[] tail;

    private final float[] logRate;
    private final float[] logWorkLeft;

    /** By mode. The times are in the working time of its machine. */
    private final float[] logSeconds;

    private final int[] extraSeconds;
    private final int[] due;
    private final int[] latestStart;
    private final float[] fixedPart;

    private float perSlack;
    private float perSetup;
    private float perIdle;

    DispatchPriorities(Problem problem, Objective objective) {
        this.problem = problem;
        meanSeconds = problem.meanSeconds();
        tail = ChainLengths.tails(problem);
        logRate = new float[problem.size];
        logWorkLeft = new float[problem.size];
        int modes = problem.modeSeconds.length;
        logSeconds = new float[modes];
        extraSeconds = new int[modes];
        due = new int[modes];
        latestStart = new int[modes];
        fixedPart = new float[modes];
        long[] dueDate = new long[problem.size];
        double[] rate = new double[problem.size];
        inheritUrgency(objective, dueDate, rate);
        for (int operation = 0; operation < problem.size; operation++) {
            int shortest = problem.shortestSeconds(operation);
            logRate[operation] = (float) Math.log(MIN_RATE + rate[operation]);
            logWorkLeft[operation] = (float) Math.log1p((double) tail[operation] + shortest);
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                logSeconds[mode] = (float) Math.log1p(problem.modeSeconds[mode]);
                extraSeconds[mode] = problem.modeSeconds[mode] - shortest;
                due[mode] = problem.calendarOf(mode)
                        .workingTimeAt((int) Math.max(0, Math.min(dueDate[operation], problem.horizon)));
            }
        }
    }

    /** Work for a sub-assembly is as urgent as the most urgent order that needs it. */
    private void inheritUrgency(Objective objective, long[] dueDate, double[] rate) {
        for (int i = problem.size - 1; i >= 0; i--) {
            int operation = problem.precedenceOrder[i];
            int order = problem.orderOf[operation];
            dueDate[operation] = objective.pricesDueDates() ? problem.orders.due[order] : 0;
            rate[operation] = objective.lateRate(order);
            for (int successor : problem.successors.of(operation)) {
                dueDate[operation] = Math.min(dueDate[operation], dueDate[successor]);
                rate[operation] = Math.max(rate[operation], rate[successor]);
            }
        }
    }

    void prepare(DispatchRule rule, PriorityOffsets offsets) {
        PriorityVector guide = offsets.guide();
        perSlack = (float) (rule.weight(RuleFactor.SLACK) / meanSeconds);
        perSetup = (float) (rule.weight(RuleFactor.SETUP) / meanSeconds);
        perIdle = (float) (rule.weight(RuleFactor.IDLE) / meanSeconds);
        for (int operation = 0; operation < problem.size; operation++) {
            double operationPart = offsets.byOrder()[problem.orderOf[operation]]
                    + (guide == null ? 0 : offsets.guideWeight() * workingStartIn(guide, operation) / meanSeconds)
                    - rule.weight(RuleFactor.ORDER_WEIGHT) * logRate[operation]
                    + rule.weight(RuleFactor.WORK_LEFT) * logWorkLeft[operation]
                    - rule.weight(RuleFactor.TAIL) * tail[operation] / meanSeconds;
            int leadTime = (int) Math.min(rule.weight(RuleFactor.LEAD_TIME) * tail[operation], Problem.LATEST);
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                fixedPart[mode] = (float) (operationPart
                        + rule.weight(RuleFactor.DURATION) * logSeconds[mode]
                        + rule.weight(RuleFactor.EXTRA_DURATION) * extraSeconds[mode] / meanSeconds
                        + (offsets.leavesGuide(operation, mode) ? OFF_GUIDE_PENALTY : 0));
                latestStart[mode] = due[mode] - leadTime - problem.modeSeconds[mode];
            }
        }
    }

    /** The rule's value for a mode when its machine decides at this working time. The lowest value goes first. */
    float value(int mode, int workingTime, int setup, int idle) {
        return fixedPart[mode]
                + perSlack * (float) Math.max(0, (long) latestStart[mode] - workingTime)
                + perSetup * (float) setup
                + perIdle * (float) idle;
    }

    /** A rough rank, which decides who becomes a candidate when a machine's queue is very long. */
    int rank(int mode, int workingReady) {
        return (int) (RANKS_PER_UNIT * value(mode, 0, 0, workingReady));
    }

    double guideMarginSeconds() {
        return GUIDE_MACHINE_MARGIN * meanSeconds;
    }

    private int workingStartIn(PriorityVector guide, int operation) {
        int mode =
                guide.mode[operation] == PriorityVector.ANY_MODE ? problem.firstMode[operation] : guide.mode[operation];
        return problem.calendarOf(mode).workingTimeAt(Math.max(0, guide.key[operation]));
    }
}
