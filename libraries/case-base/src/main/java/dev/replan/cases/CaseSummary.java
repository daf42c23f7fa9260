package dev.replan.cases;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.shop.Tactics;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The small part of a case, which is enough to match it. The summaries of all cases are kept in memory.
 *
 * @param usedAt when it was last stored, met again or used as a seed
 * @param rules what each dispatching rule alone would cost
 */
public record CaseSummary(
        UUID id,
        String shop,
        UUID plant,
        Instant storedAt,
        Instant usedAt,
        int operations,
        Quality quality,
        List<RuleVote.Score> rules,
        FeatureVector vector) {

    /**
     * How good a case's plan is.
     *
     * @param practices the searches that the idle solver has spent on it
     * @param fruitless how many of the latest of those found nothing better
     * @param hasHistory whether its shop had learned enough for tactics to be tuned on it
     * @param tactics that the idle solver has tuned on it
     */
    public record Quality(
            double cost,
            double lowerBound,
            int practices,
            int fruitless,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean hasHistory,
            @Nullable Tactics tactics) {

        Quality withSearches(double newCost, int newPractices, int newFruitless) {
            return new Quality(newCost, lowerBound, newPractices, newFruitless, hasHistory, tactics);
        }

        Quality withTactics(Tactics tuned) {
            return new Quality(cost, lowerBound, practices, fruitless, hasHistory, tuned);
        }
    }

    public CaseSummary used(Instant time) {
        return new CaseSummary(id, shop, plant, storedAt, time, operations, quality, rules, vector);
    }

    CaseSummary with(Quality other) {
        return new CaseSummary(id, shop, plant, storedAt, usedAt, operations, other, rules, vector);
    }
}
