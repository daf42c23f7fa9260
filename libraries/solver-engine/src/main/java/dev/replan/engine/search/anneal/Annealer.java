package dev.replan.engine.search.anneal;

import dev.replan.engine.construct.CaseSeed;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.CaseSeeding;
import dev.replan.engine.parameters.Parameters.Cooling;
import dev.replan.engine.parameters.Parameters.Windows;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.search.LocalSearch;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.IncrementalTimer;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.SplittableRandom;

/**
 * Simulated annealing. Each step moves one operation or exchanges two, and a worse result is accepted ever more rarely.
 */
public final class Annealer implements LocalSearch {
    // Simulated annealing.

    /** The length of one run. */
    private static final int STEPS_PER_OPERATION = 100_000;

    /** In a small shop a run is shorter: this many steps for each pair of operations. */
    private static final int STEPS_PER_PAIR = 15;

    /** Without alternatives and setups, many short runs do better. */
    private static final int STEPS_PER_PAIR_IF_RIGID = 2;

    /** The budget is checked after a batch of this many steps divided by the number of operations. */
    private static final int OPERATIONS_PER_BATCH = 100_000;

    /** The fewest steps in a batch. */
    private static final int MIN_BATCH = 8;

    /** The most steps in a batch. */
    private static final int MAX_BATCH = 64;

    /** Up to this many operations, every accepted move is evaluated in full, including the right shift. */
    private static final int MAX_EXACT_SIZE = 12;

    /** A case's plan is first annealed from this point of the cooling schedule, which mends small differences. */
    private static final double COLD_START = 0.6;

    /** The share of the whole search for that cold run. */
    private static final double COLD_SHARE = 0.07;

    /** It is then annealed from this point, for larger differences. */
    private static final double WARM_START = 0.1;

    // Many short annealing runs in place of a few long ones, in shops with due dates, shifts and alternative machines.

    /** With more operations, a search has time for too few runs. */
    private static final int REANNEALING_MAX_SIZE = 500;

    /** Where machines work for more than this share of the week, the long runs do as well. */
    private static final double REANNEALING_MAX_OPEN_SHARE = 0.8;

    /** The length of a run, in steps for each pair of operations. */
    private static final double REANNEALING_STEPS_PER_PAIR = 1.5;

    /** A run has at least this many steps for each operation. */
    private static final int REANNEALING_MIN_STEPS_PER_OPERATION = 300;

    /** A run that anneals a member again begins at a random point of the cooling schedule, up to this one. */
    private static final double REANNEALING_LATEST_START = 0.5;

    // The surcharges on late orders during those short runs.

    /** How often in a run the surcharges are updated. */
    private static final int SURCHARGES_UPDATES = 200;

    // Annealing a large plan by time windows.

    /** The operations in a window. */
    private static final int WINDOWS_WIDTH = 400;

    /** The steps before the window moves on. */
    private static final int WINDOWS_STEPS_PER_VISIT = 1500;

    /** With more operations in the mean order, nearly every order reaches beyond a window, and none is used. */
    private static final int WINDOWS_MAX_MEAN_ROUTING = 12;

    /** The steps of a run through the whole cooling schedule, and whether late orders get surcharges in it. */
    private record RunKind(double steps, boolean hasSurcharges) {}

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final IncrementalTimer timer;
    private final Neighbourhood neighbourhood;
    private final MoveSet step;
    private final ScheduleBuilder builder;
    private final DispatchRuleSearch ruleSearch;
    private final CoolingSchedule cooling;

    /** For a plan whose choice of late orders is worth keeping. */
    private final RunKind refining;

    /** For a plan that has yet to make that choice. */
    private final RunKind exploring;

    private final int[] bestSequence;
    private final int[] bestMode;
    private double bestObjective;
    private int stepsSincePricing;
    private boolean inWindow;

    public Annealer(Problem problem, Objective objective) {
        this.problem = problem;
        graph = new DisjunctiveGraph(problem);
        timer = new IncrementalTimer(problem, objective, graph);
        step = new MoveSet(graph);
        neighbourhood = new Neighbourhood(problem, graph, timer, step);
        builder = ScheduleBuilder.of(problem, objective);
        ruleSearch = new DispatchRuleSearch(problem, objective);
        cooling = new CoolingSchedule(problem, objective);
        int stepsPerPair = problem.isRigid() ? STEPS_PER_PAIR_IF_RIGID : STEPS_PER_PAIR;
        double size = problem.size;
        refining = new RunKind(size * Math.min(STEPS_PER_OPERATION, stepsPerPair * size), false);
        exploring = paysToReanneal(problem, objective)
                ? new RunKind(
                        size * Math.max(REANNEALING_MIN_STEPS_PER_OPERATION, REANNEALING_STEPS_PER_PAIR * size), true)
                : refining;
        bestSequence = new int[problem.size];
        bestMode = new int[problem.size];
    }

    /**
     * Whether short runs from the best members beat long runs from their crosses. With alternative machines, a cross
     * keeps little of its parents. With nights, each run ends with its own choice of the orders that wait for the
     * morning, and their costs differ widely. A running shop has made that choice already.
     */
    public static boolean paysToReanneal(Problem problem, Objective objective) {
        return problem.size <= REANNEALING_MAX_SIZE
                && problem.hasAlternatives()
                && !problem.needsListScheduling()
                && objective.pricesDueDates()
                && objective.pricesOrders()
                && !objective.expectsMoreOrders()
                && CoolingSchedule.openShare(problem) <= REANNEALING_MAX_OPEN_SHARE;
    }

    @Override
    public Solution construct(SplittableRandom random, SearchContext context) {
        return ruleSearch.fromScratch(random, context);
    }

    @Override
    public Solution adapt(Solution seed, SplittableRandom random, SearchContext context) {
        return ruleSearch.around(seed, random, context);
    }

    @Override
    public Solution startFrom(CaseSeed seed, SplittableRandom random, SearchContext context) {
        return seed.looseGuide()
                .map(guide -> annealOnIsland(ruleSearch.along(guide, random, context), 0, random, context))
                .orElseGet(() -> improveGently(seed.start(), random, context));
    }

    @Override
    public Solution improveGently(Solution start, SplittableRandom random, SearchContext context) {
        Solution mended = anneal(start, refining, COLD_START, context.progress() + COLD_SHARE, random, context);
        return annealOnIsland(mended, WARM_START, random, context);
    }

    @Override
    public Solution improve(Solution start, SplittableRandom random, SearchContext context) {
        return anneal(start, exploring, 0, 1, random, context);
    }

    @Override
    public Solution searchAgain(Solution member, SplittableRandom random, SearchContext context) {
        return anneal(member, exploring, random.nextDouble(REANNEALING_LATEST_START), 1, random, context);
    }

    @Override
    public Solution improveFrom(
            Solution start, double coolingFrom, double endBy, SplittableRandom random, SearchContext context) {
        return anneal(start, exploring, coolingFrom, endBy, random, context);
    }

    @Override
    public Solution improveRunningPlan(Solution start, SplittableRandom random, SearchContext context) {
        return anneal(start, refining, Cooling.RESUMED_FROM, 1, random, context);
    }

    public void load(Solution start) {
        graph.load(start.sequence, start.mode);
        timer.surcharges().clear();
        timer.load();
        neighbourhood.focusOn(0, problem.size);
        inWindow = false;
        keepAsBest();
    }

    /** Tries one move, and returns whether it was accepted. */
    public boolean step(double temperature, SplittableRandom random) {
        if (++stepsSincePricing > problem.size / 2) {
            stepsSincePricing = 0;
            timer.updatePrices();
            neighbourhood.findCriticalOperations();
        }
        if (!neighbourhood.makeRandomStep(random)) {
            return false;
        }
        // Drawing the Metropolis threshold first lets the timer give up on a bad move early.
        double threshold = -temperature * Math.log(1 - random.nextDouble());
        if (timer.retime(step, threshold) > threshold) {
            timer.rollBack();
            step.undo();
            return false;
        }
        timer.commit();
        if (!inWindow && timer.objective() < bestObjective) {
            keepAsBest();
        }
        return true;
    }

    IncrementalTimer timer() {
        return timer;
    }

    /** Ends by the time that the case's island joins the main population. */
    private Solution annealOnIsland(
            Solution start, double coolingFrom, SplittableRandom random, SearchContext context) {
        return anneal(
                start,
                refining,
                coolingFrom,
                Math.max(CaseSeeding.ISLAND_SHARE, context.progress() + COLD_SHARE),
                random,
                context);
    }

    /**
     * Runs the cooling schedule from a point between 0 and 1 to its end.
     *
     * @param endBy the share of the whole search by which the run must be over; it cools faster if it has to
     */
    private Solution anneal(
            Solution start,
            RunKind kind,
            double coolingFrom,
            double endBy,
            SplittableRandom random,
            SearchContext context) {
        if (problem.size > Windows.MIN_SIZE && problem.size <= WINDOWS_MAX_MEAN_ROUTING * problem.orders.count) {
            return annealByWindows(start, coolingFrom, endBy, random, context);
        }
        load(start);
        Solution best = start;
        long steps = (long) ((1 - coolingFrom) * kind.steps());
        int batch = Math.max(MIN_BATCH, Math.min(MAX_BATCH, OPERATIONS_PER_BATCH / problem.size));
        double startedAt = context.progress();
        double budget = Math.max(Double.MIN_NORMAL, Math.min(1, endBy) - startedAt);
        long done = 0;
        int surchargeUpdates = 0;
        double progress;
        do {
            progress = Math.max((double) done / (double) steps, (context.progress() - startedAt) / budget);
            double temperature = cooling.temperature(coolingFrom + (1 - coolingFrom) * progress);
            if (kind.hasSurcharges() && surchargeUpdates <= progress * SURCHARGES_UPDATES) {
                surchargeUpdates++;
                timer.surcharges().update(timer.schedule.orderEnd, progress);
            }
            for (int i = 0; i < batch; i++) {
                if (step(temperature, random) && problem.size <= MAX_EXACT_SIZE) {
                    best = Solution.better(best, builder.build(graph.sequence, graph.mode));
                }
            }
            done += batch;
            if (context.wantsReportOf(bestObjective)) {
                context.report(builder.build(bestSequence, bestMode));
            }
        } while (context.spend(batch) && done < steps && progress < 1 && bestObjective > context.lowerBound());
        return Solution.better(best, builder.build(bestSequence, bestMode));
    }

    /** An accepted move shifts all that comes later. So a large plan is swept again and again by a window, behind which nothing is re-timed. */
    private Solution annealByWindows(
            Solution start, double coolingFrom, double endBy, SplittableRandom random, SearchContext context) {
        load(start);
        double steps = (1 - coolingFrom) * STEPS_PER_OPERATION * problem.size;
        double startedAt = context.progress();
        double budget = Math.max(Double.MIN_NORMAL, Math.min(1, endBy) - startedAt);
        int stride = WINDOWS_WIDTH / 2;
        int from = problem.size;
        double progress = 0;
        for (long done = 0;
                progress < 1 && bestObjective > context.lowerBound() && context.mayContinue();
                from += stride) {
            if (from >= problem.size - stride) {
                from = -random.nextInt(stride);
                sortByTime();
            }
            int until = Math.min(problem.size, from + WINDOWS_WIDTH);
            inWindow = true;
            timer.limitTo(until);
            neighbourhood.focusOn(Math.max(0, from), until);
            double temperature = cooling.temperature(coolingFrom + (1 - coolingFrom) * progress);
            for (int batch = 0; batch < WINDOWS_STEPS_PER_VISIT / MAX_BATCH && context.spend(MAX_BATCH); batch++) {
                for (int i = 0; i < MAX_BATCH; i++) {
                    step(temperature, random);
                }
                done += MAX_BATCH;
            }
            timer.load();
            if (timer.objective() < bestObjective) {
                keepAsBest();
            }
            if (context.wantsReportOf(bestObjective)) {
                context.report(builder.build(bestSequence, bestMode));
            }
            progress = Math.max((double) done / steps, (context.progress() - startedAt) / budget);
        }
        return Solution.better(start, builder.build(bestSequence, bestMode));
    }

    /** Starts never fall along a link, and ties keep their order, so the result is topological. */
    private void sortByTime() {
        graph.load(timer.schedule.sortedByStart(graph.sequence), graph.mode);
        timer.load();
    }

    private void keepAsBest() {
        bestObjective = timer.objective();
        System.arraycopy(graph.sequence, 0, bestSequence, 0, problem.size);
        System.arraycopy(graph.mode, 0, bestMode, 0, problem.size);
    }
}
