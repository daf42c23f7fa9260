package dev.replan.knowledge;

import dev.replan.model.json.Json;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The stored cases of all plants. */
@ApplicationScoped
class CaseBase {
    private static final int MOST_SEEDS = 2;
    private static final double LEAST_SIMILARITY = 0.6;

    /** A case this near is not worth keeping beside the new one. */
    private static final double NEAR_DUPLICATE = 0.95;

    /** Only for the very same work can two costs be compared. */
    private static final double SAME_WORK = 1 - 1e-9;

    private record Match(UUID id, double similarity, double cost) {}

    private final Clock clock;
    private final int casesPerPlant;

    CaseBase(Clock clock, @ConfigProperty(name = "replan.knowledge.cases-per-plant") int casesPerPlant) {
        this.clock = clock;
        this.casesPerPlant = casesPerPlant;
    }

    @Transactional
    SolveRequest seeded(SolveRequest request) {
        Workload workload = Workload.of(request.shop());
        List<Sequencing> seeds = new ArrayList<>();
        List<SearchReport.SeedSource> sources = new ArrayList<>();
        for (Match match : nearest(workload.plant(), Features.of(workload), LEAST_SIMILARITY)
                .limit(MOST_SEEDS)
                .toList()) {
            CaseRow.<CaseRow>findByIdOptional(match.id())
                    .map(row -> Json.read(row.content, PastCase.class).seedFor(workload))
                    .filter(seed -> !seed.steps().isEmpty())
                    .ifPresent(seed -> {
                        seeds.add(seed);
                        sources.add(new SearchReport.SeedSource(
                                match.id().toString(), (double) Math.round(1000 * match.similarity()) / 1000));
                    });
        }
        return request.withSeeds(seeds, sources);
    }

    /** Returns whether the result became a case. When a plant has too many, its oldest go. */
    @Transactional
    boolean learn(SolveResult result) {
        Workload workload = Workload.of(result.shop());
        Features features = Features.of(workload);
        Optional<Match> twin =
                nearest(workload.plant(), features, NEAR_DUPLICATE).findFirst();
        if (workload.jobs().isEmpty()
                || twin.filter(match -> match.similarity() >= SAME_WORK && match.cost() <= result.cost())
                        .isPresent()) {
            return false;
        }
        twin.ifPresent(match -> CaseRow.delete("id", match.id()));
        CaseRow row = new CaseRow();
        row.id = UUID.randomUUID();
        row.plant = workload.plant();
        row.shop = result.shop().id();
        row.storedAt = clock.instant();
        row.cost = result.cost();
        row.features = Json.write(features);
        row.content = Json.write(PastCase.of(workload, result.sequencing()));
        row.persistAndFlush();
        CaseRow.delete(
                "id in (select c.id from CaseRow c where c.plant = ?1 order by c.storedAt desc offset ?2)",
                row.plant,
                casesPerPlant);
        return true;
    }

    private static Stream<Match> nearest(UUID plant, Features features, double leastSimilarity) {
        return CaseRow.getEntityManager()
                .createQuery("select id, features, cost from CaseRow where plant = ?1", Tuple.class)
                .setParameter(1, plant)
                .getResultList()
                .stream()
                .map(row -> new Match(
                        row.get(0, UUID.class),
                        features.similarityTo(Json.read(row.get(1, byte[].class), Features.class)),
                        row.get(2, Double.class)))
                .filter(match -> match.similarity() >= leastSimilarity)
                .sorted(Comparator.comparingDouble(Match::similarity).reversed());
    }
}
