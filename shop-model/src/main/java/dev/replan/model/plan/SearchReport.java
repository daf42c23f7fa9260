package dev.replan.model.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.replan.model.shop.Algorithm;
import java.util.List;

/** The search behind a plan. A repaired plan has none yet, and shows 0 seconds. */
public record SearchReport(Algorithm algorithm, double seconds, long iterations, List<SeedSource> seededFrom) {
    /** A stored case that seeded the search, with its similarity from 0 to 1. */
    public record SeedSource(@JsonProperty("case") String caseId, double similarity) {}

    public static SearchReport none(Algorithm algorithm) {
        return new SearchReport(algorithm, 0, 0, List.of());
    }

    public SearchReport seededFrom(List<SeedSource> sources) {
        return new SearchReport(algorithm, seconds, iterations, sources);
    }
}
