package dev.replan.model.message;

import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Asks for a search. It travels on {@code solve.instances} with the plan in force as its only seed, and on
 * {@code solve.requests} with those that knowledge-service added.
 *
 * @param ticket rises with every request for the shop, so the newest can replace the others
 * @param sentAt by the wall clock
 * @param searchMillis how long to search
 * @param finalDue whether the shop has waited so long for a final plan that this search must not give way to a newer one
 */
public record SolveRequest(
        long ticket,
        long revision,
        Instant sentAt,
        long searchMillis,
        boolean finalDue,
        Shop shop,
        List<Sequencing> seeds,
        List<SearchReport.SeedSource> seededFrom) {
    public SolveRequest withSeeds(List<Sequencing> more, List<SearchReport.SeedSource> sources) {
        return new SolveRequest(
                ticket,
                revision,
                sentAt,
                searchMillis,
                finalDue,
                shop,
                Stream.concat(seeds.stream(), more.stream()).toList(),
                sources);
    }
}
