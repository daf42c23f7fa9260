package dev.replan.events.message;

import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.List;

/**
 * Asks for a search. It travels on {@code solve.instances} with the plan in force as its only seed, and on {@code
 * solve.requests} with the experience that knowledge-service added.
 *
 * @param ticket rises with every request for the shop, so the newest can replace the others
 * @param sentAt by the wall clock
 * @param searchMillis how long to search
 * @param finalDue whether the shop has waited so long for a final plan that this search must not give way to a newer
 *     one
 */
public record SolveRequest(
        long ticket,
        long revision,
        Instant sentAt,
        long searchMillis,
        boolean finalDue,
        Shop shop,
        List<Sequencing> seeds,
        Experience experience) {

    public SolveRequest with(Experience experience) {
        return new SolveRequest(ticket, revision, sentAt, searchMillis, finalDue, shop, seeds, experience);
    }
}
