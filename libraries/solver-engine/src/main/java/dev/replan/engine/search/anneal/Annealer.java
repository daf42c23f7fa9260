package dev.replan.engine.search.anneal;

import dev.replan.engine.construct.CaseSeed;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.CaseSeeding;
import dev.replan.engine.parameters.Parameters.Cooling;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.search.LocalSearch;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.IncrementalTimer;
import dev.replan.engine.timing.KeptSchedule;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.SplittableRandom;

/**
 * Simulated annealing. Each step moves one operation or exchanges two, and a worse result is accepted ever more rarely.
 */
public final class Annealer implements LocalSearch {

    /** The length of one run. */
    private static final int STEPS_PER_OPERATION = 100_000;

    /** In a small shop a run is shorter: this many steps for each pair of operations. */
    private static final int STEPS_PER_PAIR = 30;

    /** Without alternatives and setups, many short runs do better. */
    private static final int STEPS_PER_PAIR_IF_RIGID = 8;

    /** The budget is checked after a batch of this many steps divided by the number of operations. */
    private static final int OPERATIONS_PER_BATCH = 100_000;

    /** Most steps end at their estimate, so this many count as one iteration, unless there are pools to book. */
    private static final int STEPS_PER_ITERATION = 3;

    /** The fewest steps in a batch. */
    private static final int MIN_BATCH = 9;

    /** The most steps in a batch. */
    private static final int MAX_BATCH = 96;

    /** Up to this many operations, every accepted move is evaluated in full, including the right shift. */
    private static final int MAX_EXACT_SIZE = 12;

    /** A case's plan is first annealed from this point of the cooling schedule, which mends small differences. */
    private static final double COLD_START = 0.6;

    /** The share of the whole search for that cold run. */
    private static final double COLD_SHARE = 0.07;

    /** It is then annealed from this point, for larger differences. */
    private static final double WARM_START = 0.1;

    /** A run that chooses the late orders is at most so many times as long as others. */
    private static final double EXPLORING_LENGTH = 3;

    /** In a larger shop, there is no time to gain from the extra heat for nights. */
    private static final double SIZE_OF_FULL_HEAT = 1000;

    /** How often in such a run the surcharges on late orders are updated. */
    private static final int SURCHARGES_UPDATES = 200;

    /** The steps of a run through the whole cooling schedule, its share of the usual temperatures, and whether late orders get surcharges in it. */
    private record RunKind(double steps, double heat, boolean hasSurcharges) {}

    /** The prices are updated after this many steps for each operation. A step that is accepted counts as several. */
    private static final double STEPS_BETWEEN_PRICES = 8;

    private static final int STEPS_OF_ACCEPTED = 10;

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

    private final KeptSchedule kept;
    private int stepsSincePricing;

    /** Moves are cheapest in a sequence that follows the times. But sorting changes who gets pools first, and which early starts are free. */
    private final boolean sortsOften;

    /** It {@code explores} if its runs are to choose which orders are late, and time ends them. */
    public Annealer(Problem problem, Objective objective, boolean explores) {
        this.problem = problem;
        graph = new DisjunctiveGraph(problem);
        step = new MoveSet(graph);
        timer = new IncrementalTimer(problem, objective, graph, step);
        neighbourhood = new Neighbourhood(problem, objective, graph, timer, step);
        builder = ScheduleBuilder.of(problem, objective);
        ruleSearch = new DispatchRuleSearch(problem, objective);
        cooling = new CoolingSchedule(problem, objective);
        int stepsPerPair = problem.isRigid() ? STEPS_PER_PAIR_IF_RIGID : STEPS_PER_PAIR;
        double size = problem.size;
        double steps = size * Math.min(STEPS_PER_OPERATION, stepsPerPair * size);
        refining = new RunKind(steps, /* heat= */ 1, false);
        exploring = explores
                ? new RunKind(
                        EXPLORING_LENGTH * steps,
                        Math.max(1, cooling.heatForNights * Math.min(1, SIZE_OF_FULL_HEAT / size)),
                        true)
                : refining;
        kept = new KeptSchedule(problem, objective, timer);
        sortsOften = !problem.uses(Feature.PEOPLE_AND_TOOLS) && !objective.pricesStartShift();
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
        neighbourhood.findCriticalOperations();
        kept.take();
    }

    /** Tries one move, and returns whether it was accepted. */
    public boolean step(double temperature, SplittableRandom random) {
        if (++stepsSincePricing > problem.size * STEPS_BETWEEN_PRICES) {
            stepsSincePricing = 0;
            if (sortsOften) {
                sortByTime();
            } else {
                timer.updatePrices();
            }
            neighbourhood.findCriticalOperations();
        }
        // Drawing the Metropolis threshold first lets the timer give up on a bad move early.
        double threshold = -temperature * Math.log(1 - random.nextDouble());
        if (!neighbourhood.makeRandomStep(threshold, random)) {
            return false;
        }
        if (timer.retime(threshold) > threshold) {
            timer.rollBack();
            return false;
        }
        timer.commit();
        stepsSincePricing += STEPS_OF_ACCEPTED;
        if (timer.objective() < kept.objective()) {
            kept.take();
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
            double temperature = cooling.temperature(coolingFrom + (1 - coolingFrom) * progress, kind.heat());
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
            if (context.wantsReportOf(kept.objective())) {
                context.report(kept.toSolution());
            }
        } while (context.spend(problem.uses(Feature.PEOPLE_AND_TOOLS) ? batch : batch / STEPS_PER_ITERATION)
                && done < steps
                && progress < 1
                && kept.objective() > context.lowerBound());
        return Solution.better(best, kept.toSolution());
    }

    /** Starts never fall along a link, and ties keep their order, so the result is topological. */
    private void sortByTime() {
        graph.load(timer.schedule.sortedByStart(graph.sequence), graph.mode);
        timer.load();
    }
}
