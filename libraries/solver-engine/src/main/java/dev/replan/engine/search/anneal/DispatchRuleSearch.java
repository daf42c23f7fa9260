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
    private record Trial(DispatchRule rule, PriorityOffsets offsets, Solution solution, double estimate) {}

    private final Problem problem;
    private final Dispatcher dispatcher;
    private final SurrogateObjective surrogate;
    private final DispatchRule defaultRule;
    private final int maxTries;
    private final double shareAroundSeed;

    public DispatchRuleSearch(Problem problem, Objective objective) {
        this.problem = problem;
        dispatcher = new Dispatcher(problem, objective);
        surrogate = new SurrogateObjective(problem, objective);
        defaultRule = DispatchRule.defaultFor(objective);
        shareAroundSeed =
                objective.expectsMoreOrders() ? RuleSearch.SHARE_IN_RUNNING_SHOP : RuleSearch.SHARE_AROUND_SEED;
        boolean brief = problem.uses(Feature.ALTERNATIVE_MACHINES) || objective.pricesBacklog();
        maxTries = (brief ? RuleSearch.TRIES_PER_OPERATION : RuleSearch.LONG_TRIES_PER_OPERATION) * problem.size;
    }

    public Solution fromScratch(SplittableRandom random, SearchContext context) {
        Trial first = trial(defaultRule.mutated(random, RuleSearch.FIRST_SPREAD), PriorityOffsets.none(problem));
        return climb(first, RuleSearch.SHARE_FROM_SCRATCH, random, context);
    }

    /** Starts from the best mix of an earlier plan and the default rule. */
    public Solution around(Solution seed, SplittableRandom random, SearchContext context) {
        Trial best = trial(defaultRule, PriorityOffsets.none(problem));
        PriorityVector guide = PriorityVector.exactly(seed.start, seed.mode);
        for (double weight : RuleSearch.GUIDE_WEIGHTS) {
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
        for (double weight : RuleSearch.FLUID_GUIDE_WEIGHTS) {
            for (DispatchRule rule : List.of(DispatchRule.besideGuide(), defaultRule)) {
                if (spendOneDispatch(context)) {
                    best = better(
                            best, trial(rule, PriorityOffsets.none(problem).guidedBy(guide, weight)));
                }
            }
        }
        return climb(best, RuleSearch.SHARE_ALONG_FLUID, random, context);
    }

    Solution along(PriorityOffsets caseGuide, SplittableRandom random, SearchContext context) {
        return climb(trial(defaultRule, caseGuide), RuleSearch.SHARE_ALONG_CASE, random, context);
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
        if (guide != null && random.nextInt(100) < RuleSearch.CHANGE_GUIDE_WEIGHT) {
            return trial(
                    current.rule(),
                    current.offsets()
                            .withGuideWeight(current.offsets().guideWeight()
                                    * Math.exp(RuleSearch.STEP_SPREAD * random.nextGaussian())));
        }
        return problem.orders.count > RuleSearch.MAX_ORDERS_WITH_OFFSETS || random.nextBoolean()
                ? trial(current.rule().mutated(random, RuleSearch.STEP_SPREAD), current.offsets())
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
        double spread = 1 + RuleSearch.OFFSET_DURATIONS * offsets.guideWeight();
        do {
            byOrder[random.nextInt(byOrder.length)] += (float) (spread * random.nextGaussian());
        } while (random.nextBoolean());
        return offsets.withByOrder(byOrder);
    }
}
