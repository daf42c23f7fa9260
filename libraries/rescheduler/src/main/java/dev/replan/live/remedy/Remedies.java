package dev.replan.live.remedy;

import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Score;
import java.time.Instant;
import java.util.List;

/**
 * What would help an order, the best first.
 *
 * @param version of the plan in force, which they are measured against
 * @param order as that plan has it
 * @param tried how many changes were planned
 * @param complete false if the time ran out before all were tried and searched, so that others may help too
 */
public record Remedies(
        String shop,
        long version,
        Instant now,
        PlannedOrder order,
        Score score,
        int tried,
        boolean complete,
        List<Remedy> remedies) {}
