package dev.replan.engine.general;

import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.Rule;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Solution;
import dev.replan.engine.search.Effort;
import dev.replan.engine.search.Tune;
import java.util.SplittableRandom;

/** Finds a way of dispatching that suits this shop, by varying the rule and which orders it favours. */
final class RuleSearch {
    private static final double SHARE = Tune.d("share", 0.15);
    private static final double RULE_SHARE = Tune.d("rules", 0.5);
    private static final double FAVOUR = Tune.d("favour", 1);
    private static final double TRIES = Tune.d("tries", 1);

    private final Problem problem;
    private final Dispatcher dispatcher;

    RuleSearch(Problem problem) {
        this.problem = problem;
        this.dispatcher = new Dispatcher(problem);
    }

    Solution search(SplittableRandom random, Effort effort) {
        Rule rule = Rule.suitedTo(problem).varied(random, 0.5);
        float[] handicap = new float[problem.objective.orderCount];
        Solution best = dispatcher.dispatch(rule, handicap);
        double until = effort.progress() + SHARE;
        for (int tries = (int) (TRIES * problem.size);
                tries > 0 && effort.spend(1 + problem.size / 8) && effort.progress() < until;
                tries--) {
            boolean varyRule = handicap.length > 200 || random.nextDouble() < RULE_SHARE;
            Rule triedRule = varyRule ? rule.varied(random, 0.4) : rule;
            float[] triedHandicap = varyRule ? handicap : varied(handicap, random);
            Solution solution = dispatcher.dispatch(triedRule, triedHandicap);
            if (solution.objective <= best.objective) {
                best = solution;
                rule = triedRule;
                handicap = triedHandicap;
            }
            if (effort.wantsNewsOf(best.objective)) {
                effort.announce(best);
            }
        }
        return best;
    }

    private static float[] varied(float[] handicap, SplittableRandom random) {
        float[] varied = handicap.clone();
        do {
            varied[random.nextInt(varied.length)] += (float) (FAVOUR * random.nextGaussian());
        } while (random.nextBoolean());
        return varied;
    }
}
