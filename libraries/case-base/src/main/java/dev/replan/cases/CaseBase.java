package dev.replan.cases;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.Candidate;
import dev.replan.engine.Planner;
import dev.replan.engine.TacticsTuner;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores final plans as cases, and keeps the store within its limits. {@link CaseRetriever} retrieves them. */
public final class CaseBase {
    /** A workload that is at least this similar to a stored one does not become a new case. */
    private static final double NEAR_DUPLICATE = 0.95;

    private static final int MAX_FRUITLESS_PRACTICES = 3;

    /** What became of a plan, and which case that concerns. */
    public record Lesson(CaseOutcome outcome, @Nullable UUID id) {}

    /** What can become of a plan. */
    public enum CaseOutcome implements Labelled {
        /** It is a new case. */
        STORED,
        /** It gave a near-duplicate a better plan. */
        IMPROVED,
        /** A near-duplicate's plan is at least as good. */
        KNOWN,
        /** It plans no unstarted work. */
        EMPTY
    }

    private final CaseStore store;
    private final SharingScope scope;
    private final RetentionLimits retention;
    private final Clock clock;

    public CaseBase(CaseStore store, SharingScope scope, RetentionLimits retention, Clock clock) {
        this.store = store;
        this.scope = scope;
        this.retention = retention;
        this.clock = clock;
    }

    /** Takes a valid shop with a {@code now}, and a plan for it. */
    public Lesson learn(Shop planned, Sequencing plan) {
        return learn(UUID.randomUUID(), planned, plan);
    }

    /** As the other {@code learn}; a new case gets this id unless it is taken. */
    public Lesson learn(UUID preferredId, Shop planned, Sequencing plan) {
        Workload workload = Workload.of(planned.withReference(Reference.NONE));
        if (workload.jobs().isEmpty()) {
            return new Lesson(CaseOutcome.EMPTY, null);
        }
        Features features = FeatureExtractor.of(workload);
        FeatureVector vector = new FeatureVector(features);
        Predicate<CaseSummary> own = SharingScope.PLANT.from(workload).and(scope.from(workload));
        // Tactics are tuned on a case's history, so the same work is worth a new case once it has one.
        boolean hasHistory = TacticsTuner.canTune(planned);
        Optional<Case> nearDuplicate = Match.nearest(
                        1,
                        NEAR_DUPLICATE,
                        vector,
                        store.summaries(),
                        own.and(summary -> !hasHistory || summary.quality().hasHistory()))
                .stream()
                .flatMap(match -> store.find(match.summary().id()).stream())
                .findFirst();
        if (nearDuplicate.isPresent()) {
            return mergeInto(nearDuplicate.get(), PlanTemplate.of(workload, plan));
        }
        boolean taken =
                store.summaries().stream().anyMatch(summary -> summary.id().equals(preferredId));
        return add(taken ? UUID.randomUUID() : preferredId, workload, features, plan);
    }

    /** The case on which the idle solver should tune tactics next: the newest of a shop, if that has history and no tactics yet. */
    public static Optional<CaseSummary> nextToTune(Collection<CaseSummary> summaries) {
        return summaries.stream()
                .filter(summary -> summary.quality().hasHistory())
                .collect(Collectors.toMap(
                        CaseSummary::shop,
                        summary -> summary,
                        BinaryOperator.maxBy(Comparator.comparing(CaseSummary::storedAt))))
                .values()
                .stream()
                .filter(summary -> summary.quality().tactics() == null)
                .min(Comparator.comparing(CaseSummary::storedAt));
    }

    /** Stores the tactics that the idle solver has tuned on a case, if that is still there. */
    public void tuned(UUID id, Tactics tactics) {
        store.summaries().stream()
                .filter(summary -> summary.id().equals(id))
                .findFirst()
                .ifPresent(
                        summary -> store.update(summary.with(summary.quality().withTactics(tactics))));
    }

    /**
     * The case that the idle solver should improve next. Among those that may still gain, it is the least often
     * improved, and then the most recently used.
     */
    public static Optional<CaseSummary> nextToPractise(Collection<CaseSummary> summaries) {
        return summaries.stream()
                .filter(summary -> summary.quality().fruitless() < MAX_FRUITLESS_PRACTICES
                        && summary.quality().cost() > summary.quality().lowerBound())
                .min(Comparator.<CaseSummary>comparingInt(
                                summary -> summary.quality().practices())
                        .thenComparing(CaseSummary::usedAt, Comparator.reverseOrder()));
    }

    /**
     * Stores the idle solver's plan for a case if it is better, and returns whether it was.
     *
     * @param complete false if it gave way to live work, which is not held against the case
     */
    public boolean practised(UUID id, Sequencing plan, boolean complete) {
        Optional<Case> found = store.find(id);
        if (found.isEmpty()) {
            return false;
        }
        CaseSummary summary = found.get().summary();
        CaseSummary.Quality before = summary.quality();
        int counted = complete ? 1 : 0;
        return offer(
                found.get(),
                plan,
                summary.with(before.withSearches(
                        before.cost(), before.practices() + counted, before.fruitless() + counted)));
    }

    /** The stored shop is kept, so that a case cannot drift along with a running shop, one small change at a time. */
    private Lesson mergeInto(Case nearDuplicate, PlanTemplate template) {
        boolean better = offer(
                nearDuplicate,
                template.carriedOverTo(Workload.of(nearDuplicate.shop())).plan(),
                nearDuplicate.summary().used(clock.instant()));
        return new Lesson(
                better ? CaseOutcome.IMPROVED : CaseOutcome.KNOWN,
                nearDuplicate.summary().id());
    }

    /** Stores the new summary, and also the plan if it is better than the stored one. */
    private boolean offer(Case stored, Sequencing plan, CaseSummary summary) {
        Planner planner = planner(stored.shop());
        Candidate offered = planner.repair(plan);
        CaseSummary.Quality quality = summary.quality();
        if (offered.objective() >= planner.retime(stored.plan()).objective()) {
            store.update(summary);
            return false;
        }
        Sequencing better = offered.sequencing();
        store.save(new Case(
                summary.with(quality.withSearches(offered.cost(), quality.practices(), 0)),
                stored.features(),
                stored.shop(),
                better,
                PlanTemplate.of(Workload.of(stored.shop()), better)));
        return true;
    }

    private Lesson add(UUID id, Workload workload, Features features, Sequencing plan) {
        Planner planner = planner(workload.shop());
        Candidate timed = planner.retime(plan);
        Sequencing whole = timed.sequencing();
        if (whole.steps().isEmpty()) {
            return new Lesson(CaseOutcome.EMPTY, null);
        }
        Instant now = clock.instant();
        CaseSummary summary = new CaseSummary(
                id,
                workload.shop().id(),
                workload.plant(),
                now,
                now,
                workload.operationCount(),
                new CaseSummary.Quality(
                        timed.cost(), planner.lowerBound(), 0, 0, TacticsTuner.canTune(workload.shop()), null),
                planner.scoreRules(),
                new FeatureVector(features));
        store.save(new Case(summary, features, workload.shop(), whole, PlanTemplate.of(workload, whole)));
        retention.surplus(store.summaries(), summary).forEach(store::delete);
        return new Lesson(CaseOutcome.STORED, id);
    }

    private static Planner planner(Shop shop) {
        return new Planner(shop, requireNonNull(shop.now()));
    }
}
