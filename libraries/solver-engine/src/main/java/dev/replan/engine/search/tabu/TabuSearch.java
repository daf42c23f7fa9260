package dev.replan.engine.search.tabu;

import dev.replan.engine.construct.DispatchRule;
import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.EvenPacing;
import dev.replan.engine.construct.PriorityOffsets;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.parameters.Parameters.Tabu;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.search.LocalSearch;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Runs a {@link TabuWalk} until it stops improving: over the whole plan, or in a large shop over one time window after
 * another. It adds up durations itself and bypasses the timing rules, which is why it is fast and supports few
 * features.
 */
public final class TabuSearch implements LocalSearch {
    /** A run ends after this many iterations without a new best. */
    private static final int IDLE_ITERATIONS = 6000;

    /** A shop with more operations than this is large. */
    private static final int MIN_WINDOWED_SIZE = 3 * Parameters.Tabu.WINDOW / 2;

    /** The search of a window ends after this many iterations without a new best. */
    private static final int IDLE_ITERATIONS_IN_WINDOW = 1000;

    /** A search by windows ends after this many passes over the plan without a new best. */
    private static final int IDLE_PASSES = 10;

    /** The budget is checked after a batch of this many steps divided by the number of operations. */
    private static final int OPERATIONS_PER_BATCH = 100_000;

    /** The most steps in a batch. */
    private static final int MAX_BATCH = 256;

    /** The standard deviation of the random offsets by order that make starting solutions differ. */
    private static final double OFFSET_SPREAD = 3;

    /** The machines may stand still for at most this share of the time in which others work. */
    private static final double MAX_PAUSED_SHARE = 0.1;

    private static final Set<Feature> SUPPORTED = Set.of(
            Feature.ALTERNATIVE_MACHINES,
            Feature.RELEASE_TIMES,
            Feature.COMMITMENTS,
            Feature.BRANCHED_ROUTINGS,
            Feature.CALENDARS,
            Feature.UNINTERRUPTIBLE_OPERATIONS);

    private final Problem problem;
    private final Objective objective;
    private final CommonTime time;

    /** If the search is for lateness: a path of this length leaves every order on time. Otherwise 0. */
    private final int lastDue;

    private final TabuWalk walk;
    private final ScheduleBuilder builder;
    private final Dispatcher dispatcher;

    public TabuSearch(Problem problem, Objective objective) {
        this(problem, objective, false);
    }

    private TabuSearch(Problem problem, Objective objective, boolean forLateness) {
        this.problem = problem;
        this.objective = objective;
        time = new CommonTime(problem);
        int[] due = Arrays.stream(problem.orders.due)
                .mapToInt(each -> time.clock.workingTimeAt((int) Math.max(0, Math.min(each, problem.horizon))))
                .toArray();
        lastDue = forLateness ? Arrays.stream(due).max().orElseThrow() : 0;
        int[] delivery = new int[problem.size];
        Arrays.setAll(
                delivery,
                operation ->
                        forLateness && problem.closesOrder[operation] ? lastDue - due[problem.orderOf[operation]] : 0);
        walk = new TabuWalk(problem, time, delivery);
        builder = ScheduleBuilder.of(problem, objective);
        dispatcher = new Dispatcher(problem, objective);
    }

    /** A search for the least lateness of the latest order, whatever the objective is. */
    public static TabuSearch ofLateness(Problem problem, Objective objective) {
        return new TabuSearch(problem, objective, true);
    }

    public static boolean supports(Problem problem, Objective objective) {
        return objective.pricesOnlyMakespan() && canTime(problem);
    }

    /** Whether its paths are the real times, and pauses are rare enough for its estimates of moves. */
    public static boolean canTime(Problem problem) {
        if (!problem.usesOnly(SUPPORTED) || longestPossiblePath(problem) >= Problem.LATEST) {
            return false;
        }
        int meanLoad = (int) (problem.meanSeconds() * problem.size / Math.max(1, problem.machines.ownCount));
        return !problem.uses(Feature.CALENDARS)
                || (!problem.uses(Feature.UNINTERRUPTIBLE_OPERATIONS)
                        && new CommonTime(problem).pausedShare(meanLoad) <= MAX_PAUSED_SHARE);
    }

    @Override
    public Solution construct(SplittableRandom random, SearchContext context) {
        float[] offsets = new float[problem.orders.count];
        for (int order = 0; order < offsets.length; order++) {
            offsets[order] = (float) (OFFSET_SPREAD * random.nextGaussian());
        }
        Solution dispatched = dispatcher.dispatch(
                DispatchRule.defaultFor(objective).mutated(random, Tabu.RULE_SPREAD),
                PriorityOffsets.none(problem).withByOrder(offsets));
        return usesWindows() && !problem.hasAlternatives()
                ? Solution.better(dispatched, EvenPacing.build(problem, objective))
                : dispatched;
    }

    @Override
    public Solution improve(Solution start, SplittableRandom random, SearchContext context) {
        walk.load(start);
        if (usesWindows()) {
            walkWindows(random, context);
        } else {
            walkUntilIdle(problem.size, lastDue > 0 ? Integer.MAX_VALUE : IDLE_ITERATIONS, random, context);
        }
        return best();
    }

    private boolean usesWindows() {
        return problem.size > MIN_WINDOWED_SIZE;
    }

    private void walkWindows(SplittableRandom random, SearchContext context) {
        int idlePasses = 0;
        while (idlePasses < IDLE_PASSES && context.mayContinue()) {
            walk.sortByTime();
            int makespan = walk.bestLength();
            reportIfWanted(context);
            int stride = Tabu.WINDOW / 2;
            for (int from = -random.nextInt(stride);
                    from < problem.size && cost(makespan) > context.lowerBound() && context.mayContinue();
                    from += stride) {
                walk.resumeWithin(Math.max(0, from), Math.min(problem.size, from + Tabu.WINDOW));
                walkUntilIdle(Tabu.WINDOW, IDLE_ITERATIONS_IN_WINDOW, random, context);
            }
            walk.resumeWithin(0, problem.size);
            idlePasses = walk.bestLength() < makespan ? 0 : idlePasses + 1;
        }
    }

    private void walkUntilIdle(int width, int idleIterations, SplittableRandom random, SearchContext context) {
        int batch = Math.max(1, Math.min(MAX_BATCH, OPERATIONS_PER_BATCH / width));
        int idle = 0;
        while (idle < idleIterations && cost(walk.bestLength()) > context.lowerBound()) {
            for (int i = 0; i < batch; i++) {
                idle = walk.step(random) ? 0 : idle + 1;
            }
            if (width == problem.size) {
                reportIfWanted(context);
            }
            if (!context.spend(batch)) {
                return;
            }
        }
    }

    private void reportIfWanted(SearchContext context) {
        if (context.wantsReportOf(cost(walk.bestLength()))) {
            context.report(best());
        }
    }

    private double cost(int makespan) {
        return lastDue > 0
                ? (makespan > lastDue ? Double.MAX_VALUE : 0)
                : objective.weights.makespan() * time.clock.endAt(makespan);
    }

    private Solution best() {
        return builder.build(walk.bestSequence, walk.bestMode);
    }

    /** Heads and tails are not capped, so their sums must fit an {@code int}. */
    private static long longestPossiblePath(Problem problem) {
        long length = Arrays.stream(problem.release).max().orElse(0)
                + (long) Arrays.stream(problem.machines.freeAt).max().orElse(0);
        for (int operation = 0; operation < problem.size; operation++) {
            length += Arrays.stream(problem.modeSeconds, problem.firstMode[operation], problem.firstMode[operation + 1])
                    .max()
                    .orElse(0);
        }
        return length;
    }
}
