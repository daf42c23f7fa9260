package dev.replan.engine;

import dev.replan.engine.construct.PriorityRuleSchedules;
import dev.replan.engine.construct.Repairer;
import dev.replan.engine.solution.Solution;
import dev.replan.model.plan.PriorityRule;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plans one shop at one moment without a search. It is not thread-safe. */
public final class Planner {
    private final Shop shop;
    private final Instant now;

    /** The first is enough for nearly every repair, and is quicker to make. The second is made on first need. */
    private final PreparedShop guessed;

    private @Nullable PreparedShop verified;

    /**
     * Prepares a shop that has passed {@code ShopValidator}.
     *
     * @param now the moment to plan from, in place of the shop's own
     */
    public Planner(Shop shop, Instant now) {
        this.shop = shop;
        this.now = now;
        guessed = PreparedShop.withGuessedHorizon(shop, now);
    }

    /** Times a sequencing anew, and keeps its sequence and machines wherever they still apply. */
    public Candidate retime(Sequencing sequencing) {
        return planned(repairer -> repairer.retime(sequencing));
    }

    /** As {@link #retime}, but also works around breakdowns and looks for a cheap place for new operations. */
    public Candidate repair(Sequencing sequencing) {
        return planned(repairer -> repairer.repair(sequencing));
    }

    /** As {@link #repair}, but may also change which orders come first. It is for when no search follows. */
    public Candidate replan(Sequencing sequencing) {
        return planned(repairer -> repairer.replan(sequencing));
    }

    /** What a plan by each dispatching rule alone would cost. */
    public List<RuleVote.Score> scoreRules() {
        PriorityRuleSchedules schedules = new PriorityRuleSchedules(verified().problem, verified().objective);
        return Arrays.stream(PriorityRule.values())
                .map(rule -> new RuleVote.Score(rule, schedules.by(rule).objective))
                .toList();
    }

    /** No valid plan costs less. */
    public double lowerBound() {
        return verified().lowerBound.cost();
    }

    private Candidate planned(Function<Repairer, Solution> step) {
        if (verified == null) {
            Solution solution = step.apply(guessed.repairer);
            if (guessed.hasRoomFor(solution)) {
                return guessed.finished(solution);
            }
        }
        return verified().finished(step.apply(verified().repairer));
    }

    private PreparedShop verified() {
        if (verified == null) {
            verified = PreparedShop.of(shop, now);
        }
        return verified;
    }
}
