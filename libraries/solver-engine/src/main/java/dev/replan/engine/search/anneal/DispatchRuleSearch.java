package dev.replan.engine.search.anneal;

import dev.replan.engine.construct.DispatchRule;
import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.PriorityOffsets;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.RuleSearch;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A hill climb over the weights of the dispatching rule and the priority offsets of the orders. When not every order
 * can be on time, a plan chooses which ones run late. Moving single operations rarely changes that choice, so it is
 * made here, before the annealing.
 */
public final class DispatchRuleSearch {
    /** The largest share of the whole search that one climb may take, when it starts from the default rule. */
    private static final double SHARE_FROM_SCRATCH = 0.25;

    /** The same, when it starts from an earlier plan of the shop. */
    private static final double SHARE_AROUND_SEED = 0.3;

    /** The same, when more orders are to come, and a close fit to those of today is soon outdated. */
    private static final double SHARE_IN_RUNNING_SHOP = 0.1;

    /** The same, when it starts from a case, which has already decided which orders come first. */
    private static final double SHARE_ALONG_CASE = 0.12;

    /** In place of the first and of that along the fluid model, for the due dates of a first plan without alternative machines. */
    private static final double SHARE_OF_LONG_CLIMB = 0.6;

    /** The length of a climb. */
    private static final int TRIES_PER_OPERATION = 2;

    /**
     * The length of a climb in a first plan without alternative machines, where the annealing has fewer ways to
     * improve. In a running shop, a rule fitted so closely to today's orders does worse over the weeks.
     */
    private static final int LONG_TRIES_PER_OPERATION = 12;

    /** The standard deviation of the logarithms of a rule's weights, at the start of a climb. */
    private static final double FIRST_SPREAD = 0.5;

    /** The same, for each step. */
    private static final double STEP_SPREAD = 0.4;

    /** How strongly dispatching follows an earlier plan, from almost ignoring it to almost replaying it. */
    private static final List<Double> GUIDE_WEIGHTS = List.of(0.01, 0.03, 0.1, 0.3, 1.0, 3.0);

    /** While a plan guides, a change of an order's offset moves that order by about this many mean durations. */
    private static final double OFFSET_DURATIONS = 8;

    /** With more orders, favouring a few of them changes too little to be worth a try. */
    private static final int MAX_ORDERS_WITH_OFFSETS = 200;

    /** How strongly dispatching follows the fluid model. */
    private static final List<Double> FLUID_GUIDE_WEIGHTS = List.of(0.03, 0.1, 0.3);

    /** The largest share of the whole search for a climb along that model. */
    private static final double SHARE_ALONG_FLUID = 0.1;

    /** The chance, in percent, that a step of a guided climb changes how strongly it follows. */
    private static final int CHANGE_GUIDE_WEIGHT = 20;

    private record Trial(DispatchRule rule, PriorityOffsets offsets, Solution solution, double estimate) {}

    private final Problem problem;
    private final Dispatcher dispatcher;
    private final SurrogateObjective surrogate;
    private final DispatchRule defaultRule;
    private final int maxTries;
    private final double shareAroundSeed;
    private final boolean climbsLong;

    public DispatchRuleSearch(Problem problem, Objective objective) {
        this.problem = problem;
        dispatcher = new Dispatcher(problem, objective);
        surrogate = new SurrogateObjective(problem, objective);
        defaultRule = DispatchRule.defaultFor(objective);
        shareAroundSeed = objective.expectsMoreOrders() ? SHARE_IN_RUNNING_SHOP : SHARE_AROUND_SEED;
        boolean brief = problem.uses(Feature.ALTERNATIVE_MACHINES) || objective.pricesBacklog();
        climbsLong = !brief && objective.pricesOrders() && problem.isRigid();
        maxTries = (brief ? TRIES_PER_OPERATION : LONG_TRIES_PER_OPERATION) * problem.size;
    }

    public Solution fromScratch(SplittableRandom random, SearchContext context) {
        Trial first = trial(defaultRule.mutated(random, FIRST_SPREAD), PriorityOffsets.none(problem));
        return climb(first, climbsLong ? SHARE_OF_LONG_CLIMB : SHARE_FROM_SCRATCH, random, context);
    }

    /** Starts from the best mix of an earlier plan and the default rule. */
    public Solution around(Solution seed, SplittableRandom random, SearchContext context) {
        Trial best = trial(defaultRule, PriorityOffsets.none(problem));
        PriorityVector guide = PriorityVector.exactly(seed.start, seed.mode);
        for (double weight : GUIDE_WEIGHTS) {
            if (!spendOneDispatch(context)) {
                break;
            }
            best = better(best, trial(defaultRule, PriorityOffsets.none(problem).guidedBy(guide, weight)));
        }
        return Solution.better(seed, climb(best, shareAroundSeed, random, context));
    }

    /** Follows the starts that a simpler model of the shop has found, as closely as pays. */
    public Solution guidedBy(PriorityVector guide, SplittableRandom random, SearchContext context) {
        Trial best = trial(defaultRule, PriorityOffsets.none(problem));
        for (double weight : FLUID_GUIDE_WEIGHTS) {
            for (DispatchRule rule : List.of(DispatchRule.besideGuide(), defaultRule)) {
                if (spendOneDispatch(context)) {
                    best = better(
                            best, trial(rule, PriorityOffsets.none(problem).guidedBy(guide, weight)));
                }
            }
        }
        return climb(best, climbsLong ? SHARE_OF_LONG_CLIMB : SHARE_ALONG_FLUID, random, context);
    }

    Solution along(PriorityOffsets caseGuide, SplittableRandom random, SearchContext context) {
        return climb(trial(defaultRule, caseGuide), SHARE_ALONG_CASE, random, context);
    }

    private Solution climb(Trial first, double share, SplittableRandom random, SearchContext context) {
        Trial best = first;
        double until = context.progress() + share;
        for (int tries = 0; tries < maxTries && spendOneDispatch(context) && context.progress() < until; tries++) {
            best = better(best, neighbour(best, random));
            if (context.wantsReportOf(best.solution().objective)) {
                context.report(best.solution());
            }
        }
        return best.solution();
    }

    private Trial neighbour(Trial current, SplittableRandom random) {
        PriorityVector guide = current.offsets().guide();
        if (guide != null && random.nextInt(100) < CHANGE_GUIDE_WEIGHT) {
            return trial(
                    current.rule(),
                    current.offsets()
                            .withGuideWeight(
                                    current.offsets().guideWeight() * Math.exp(STEP_SPREAD * random.nextGaussian())));
        }
        return problem.orders.count > MAX_ORDERS_WITH_OFFSETS || random.nextBoolean()
                ? trial(current.rule().mutated(random, STEP_SPREAD), current.offsets())
                : trial(current.rule(), mutated(current.offsets(), random));
    }

    private Trial trial(DispatchRule rule, PriorityOffsets offsets) {
        Solution solution = dispatcher.dispatch(rule, offsets);
        return new Trial(rule, offsets, solution, surrogate.of(solution));
    }

    private boolean spendOneDispatch(SearchContext context) {
        return context.spend(1 + problem.size / RuleSearch.OPERATIONS_PER_ITERATION);
    }

    /** A tie goes to the newer trial, so that the climb can cross plateaus. */
    private static Trial better(Trial older, Trial newer) {
        return newer.estimate() <= older.estimate() ? newer : older;
    }

    private static PriorityOffsets mutated(PriorityOffsets offsets, SplittableRandom random) {
        float[] byOrder = offsets.byOrder().clone();
        double spread = 1 + OFFSET_DURATIONS * offsets.guideWeight();
        do {
            byOrder[random.nextInt(byOrder.length)] += (float) (spread * random.nextGaussian());
        } while (random.nextBoolean());
        return offsets.withByOrder(byOrder);
    }
}
