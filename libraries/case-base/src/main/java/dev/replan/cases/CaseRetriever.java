package dev.replan.cases;

import dev.replan.model.plan.Experience;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Retrieves the cases that are most similar to a shop, and turns them into seeds for its search. */
public final class CaseRetriever {
    private static final int MAX_CASES = 5;
    private static final int MAX_TRANSFERS = 2;

    /** A case with none of a shop's routings stays below this, whatever else it has in common. */
    private static final double MIN_SIMILARITY = 0.45;

    /** Across plants no routing is shared, and rules are all that there is to learn. */
    private static final double MIN_SIMILARITY_ACROSS_PLANTS = 0.25;

    /** A transfer must place this share of the operations. */
    private static final double MIN_COVERAGE = 0.5;

    private CaseRetriever() {}

    /** Takes a valid shop with a {@code now}. */
    public static Experience of(Shop shop, CaseStore store, SharingScope scope) {
        Workload workload = Workload.of(shop);
        if (workload.jobs().isEmpty()) {
            return Experience.NONE;
        }
        double least = scope == SharingScope.ALL ? MIN_SIMILARITY_ACROSS_PLANTS : MIN_SIMILARITY;
        List<Match> matches = Match.nearest(
                MAX_CASES,
                least,
                new FeatureVector(FeatureExtractor.of(workload)),
                store.summaries(),
                scope.from(workload));
        RuleVote vote = new RuleVote();
        matches.forEach(match -> vote.add(match.summary().rules(), match.similarity()));
        List<Sequencing> transfers = matches.stream()
                .filter(match -> match.similarity() >= MIN_SIMILARITY)
                .limit(MAX_TRANSFERS)
                .flatMap(match -> store.template(match.summary().id()).stream())
                .map(template -> template.carriedOverTo(workload))
                .filter(transfer -> transfer.coverage() >= MIN_COVERAGE)
                .map(PlanTemplate.Transfer::plan)
                .toList();
        return new Experience(
                transfers,
                vote.winners(),
                matches.stream()
                        .map(match -> new SearchReport.SeedSource(
                                match.summary().id().toString(), (double) Math.round(1000 * match.similarity()) / 1000))
                        .toList(),
                tacticsFor(
                        shop,
                        store.summaries().stream()
                                .filter(scope.from(workload).and(SharingScope.PLANT.from(workload)))));
    }

    /** They outlive any set of orders, so the newest count and not the nearest. A shop's own come before its plant's. */
    private static @Nullable Tactics tacticsFor(Shop shop, Stream<CaseSummary> ofPlant) {
        return ofPlant.filter(summary -> summary.quality().tactics() != null)
                .max(Comparator.comparing(
                                (CaseSummary summary) -> summary.shop().equals(shop.id()))
                        .thenComparing(CaseSummary::storedAt))
                .map(summary -> summary.quality().tactics())
                .orElse(null);
    }
}
