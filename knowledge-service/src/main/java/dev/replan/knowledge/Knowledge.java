package dev.replan.knowledge;

import dev.replan.cases.Card;
import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseStore;
import dev.replan.cases.Reach;
import dev.replan.cases.Recall;
import dev.replan.cases.Retention;
import dev.replan.knowledge.store.Library;
import dev.replan.model.message.SolveResult;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;
import dev.replan.service.Logs;
import dev.replan.service.Outages;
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

/** The case base as this service's settings make it, with its metrics. */
@Startup
@ApplicationScoped
class Knowledge {
    private static final Logger LOG = Logger.getLogger(Knowledge.class);

    private final Library library;
    private final Reach reach;
    private final Retention retention;
    private final Clock clock;
    private final MeterRegistry metrics;
    private final Timer lookupTime;
    private final Set<UUID> usedLately = ConcurrentHashMap.newKeySet();

    Knowledge(
            Library library,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "replan.knowledge.scope") Reach reach,
            @ConfigProperty(name = "replan.knowledge.cases") OptionalInt cases,
            @ConfigProperty(name = "replan.knowledge.cases-per-plant") OptionalInt casesPerPlant,
            @ConfigProperty(name = "replan.knowledge.operations-per-plant") OptionalLong operationsPerPlant) {
        this.library = library;
        this.reach = reach;
        this.clock = clock;
        this.metrics = metrics;
        Retention usual = Retention.DEFAULT;
        retention = new Retention(
                cases.orElse(usual.cases()),
                casesPerPlant.orElse(usual.casesPerPlant()),
                operationsPerPlant.orElse(usual.operationsPerPlant()));
        lookupTime = metrics.timer("replan.knowledge.lookup");
        Stream.of("hit", "miss", "failed").forEach(this::lookups);
        Arrays.stream(CaseBase.Outcome.values()).forEach(this::lessons);
        Gauge.builder("replan.knowledge.cases", library, each -> each.cards().size())
                .register(metrics);
        library.refresh();
    }

    /** Never fails: a search that starts now without seeds is better than one that waits for them. */
    Experience recall(Shop shop) {
        try {
            Timer.Sample began = Timer.start();
            Experience experience = library.read(store -> Recall.of(shop, store, reach));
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
        return library.change(store -> work.apply(new CaseBase(store, reach, retention, clock)));
    }

    void learn(SolveResult result) {
        lessons(change(cases -> cases.learn(result.shop(), result.sequencing())).outcome())
                .increment();
    }

    /** Seeding waits for no write, so which cases it used is stored a little later. */
    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void keepUp() {
        Set<UUID> used = Set.copyOf(usedLately);
        try {
            if (used.isEmpty()) {
                library.refresh();
            } else {
                library.change(store -> noteUse(store, used));
                usedLately.removeAll(used);
            }
        } catch (RuntimeException e) {
            LOG.log(
                    Outages.isDatabaseOutage(e) ? Logger.Level.DEBUG : Logger.Level.ERROR,
                    "The cases could not be refreshed",
                    e);
        }
    }

    private int noteUse(CaseStore store, Set<UUID> used) {
        List<Card> cards =
                store.cards().stream().filter(card -> used.contains(card.id())).toList();
        cards.forEach(card -> store.update(card.used(clock.instant())));
        return cards.size();
    }

    private Counter lookups(String result) {
        return metrics.counter("replan.knowledge.lookups", "result", result);
    }

    private Counter lessons(CaseBase.Outcome outcome) {
        return metrics.counter("replan.knowledge.lessons", "outcome", outcome.label());
    }
}
