package dev.replan.knowledge;

import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseRetriever;
import dev.replan.cases.CaseStore;
import dev.replan.cases.CaseSummary;
import dev.replan.cases.RetentionLimits;
import dev.replan.cases.SharingScope;
import dev.replan.events.message.SolveResult;
import dev.replan.knowledge.store.CaseRepository;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.Logs;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** The case base with this service's settings and metrics. */
@Startup
@ApplicationScoped
class CaseService {
    private static final Logger LOG = Logger.getLogger(CaseService.class);

    private final CaseRepository repository;
    private final SharingScope scope;
    private final RetentionLimits retention;
    private final Clock clock;
    private final MeterRegistry metrics;
    private final Timer lookupTime;
    private final Set<UUID> usedLately = ConcurrentHashMap.newKeySet();

    CaseService(
            CaseRepository repository,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "replan.knowledge.scope") SharingScope scope,
            @ConfigProperty(name = "replan.knowledge.cases") OptionalInt cases,
            @ConfigProperty(name = "replan.knowledge.cases-per-plant") OptionalInt casesPerPlant,
            @ConfigProperty(name = "replan.knowledge.operations-per-plant") OptionalLong operationsPerPlant) {
        this.repository = repository;
        this.scope = scope;
        this.clock = clock;
        this.metrics = metrics;
        RetentionLimits usual = RetentionLimits.DEFAULT;
        retention = new RetentionLimits(
                cases.orElse(usual.cases()),
                casesPerPlant.orElse(usual.casesPerPlant()),
                operationsPerPlant.orElse(usual.operationsPerPlant()));
        lookupTime = metrics.timer("replan.knowledge.lookup");
        Stream.of("hit", "miss", "failed").forEach(this::lookups);
        Arrays.stream(CaseBase.CaseOutcome.values()).forEach(this::lessons);
        Gauge.builder(
                        "replan.knowledge.cases",
                        repository,
                        each -> each.summaries().size())
                .register(metrics);
        repository.refresh();
    }

    /** Never fails: a search that starts now without seeds is better than one that waits for them. */
    Experience recall(Shop shop) {
        try {
            Timer.Sample began = Timer.start();
            Experience experience = repository.read(store -> CaseRetriever.of(shop, store, scope));
            began.stop(lookupTime);
            experience.sources().forEach(source -> usedLately.add(UUID.fromString(source.caseId())));
            lookups(experience.sources().isEmpty() ? "miss" : "hit").increment();
            return experience;
        } catch (RuntimeException e) {
            LOG.warnf("The search for %s goes without seeds: %s", Logs.quoted(shop.id()), e.toString());
            lookups("failed").increment();
            return Experience.NONE;
        }
    }

    /** Runs work on the case base, in one transaction. */
    <T> T change(Function<CaseBase, T> work) {
        return repository.change(store -> work.apply(new CaseBase(store, scope, retention, clock)));
    }

    void learn(SolveResult result) {
        lessons(change(cases -> cases.learn(result.shop(), result.sequencing())).outcome())
                .increment();
    }

    /** Seeding does not wait for a write, so the use of cases is stored here, a little later. */
    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void refreshAndStoreUse() {
        Set<UUID> used = Set.copyOf(usedLately);
        try {
            if (used.isEmpty()) {
                repository.refresh();
            } else {
                repository.change(store -> noteUse(store, used));
                usedLately.removeAll(used);
            }
        } catch (RuntimeException e) {
            LOG.log(
                    DatabaseRetry.isDatabaseOutage(e) ? Logger.Level.DEBUG : Logger.Level.ERROR,
                    "The cases could not be refreshed",
                    e);
        }
    }

    private int noteUse(CaseStore store, Set<UUID> used) {
        List<CaseSummary> summaries = store.summaries().stream()
                .filter(summary -> used.contains(summary.id()))
                .toList();
        summaries.forEach(summary -> store.update(summary.used(clock.instant())));
        return summaries.size();
    }

    private Counter lookups(String result) {
        return metrics.counter("replan.knowledge.lookups", "result", result);
    }

    private Counter lessons(CaseBase.CaseOutcome outcome) {
        return metrics.counter("replan.knowledge.lessons", "outcome", outcome.label());
    }
}
