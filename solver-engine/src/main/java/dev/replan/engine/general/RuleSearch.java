package dev.replan.engine.general;

import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.Rule;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Solution;
import dev.replan.engine.search.Effort;
import dev.replan.engine.search.Tune;
import java.util.SplittableRandom;

/** Finds a dispatching rule that suits this shop, by varying the best one so far. */
final class RuleSearch {
    private static final double SHARE = Tune.d("share", 0.2);

    private final Problem problem;
    private final Dispatcher dispatcher;

    RuleSearch(Problem problem) {
        this.problem = problem;
        this.dispatcher = new Dispatcher(problem);
    }

    Solution search(SplittableRandom random, Effort effort) {
        Rule rule = Rule.suitedTo(problem).varied(random, 0.5);
        Solution best = dispatcher.dispatch(rule);
        double until = effort.progress() + SHARE;
        for (int tries = problem.size / 2;
                tries > 0 && effort.spend(problem.size / 8) && effort.progress() < until;
                tries--) {
            Rule varied = rule.varied(random, 0.4);
            Solution solution = dispatcher.dispatch(varied);
            if (solution.objective < best.objective) {
                best = solution;
                rule = varied;
            }
            if (effort.wantsNewsOf(best.objective)) {
                effort.announce(best);
            }
        }
        return best;
    }
}
