package dev.replan.knowledge;

import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseSummary;
import dev.replan.events.message.Practice;
import dev.replan.events.message.Topics;
import dev.replan.knowledge.store.CaseRepository;
import dev.replan.model.shop.Tactics;
import dev.replan.service.kafka.RecordSender;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Asks the solver to improve one stored case at a time. The solver does so when it is idle. */
@Startup
@ApplicationScoped
class ReoptimisationScheduler {
    private static final Logger LOG = Logger.getLogger(ReoptimisationScheduler.class);

    private final CaseRepository repository;
    private final CaseService caseService;
    private final RecordSender sender;
    private final Duration searchTime;
    private final Clock clock;
    private final Counter improved;
    private final Counter unchanged;
    private final Counter tuned;
    private volatile Instant askAgainAt = Instant.MIN;

    ReoptimisationScheduler(
            CaseRepository repository,
            CaseService caseService,
            RecordSender sender,
            @ConfigProperty(name = "replan.knowledge.practice") Duration searchTime,
            Clock clock,
            MeterRegistry metrics) {
        this.repository = repository;
        this.caseService = caseService;
        this.sender = sender;
        this.searchTime = searchTime;
        this.clock = clock;
        improved = metrics.counter("replan.knowledge.practices", "outcome", "improved");
        tuned = metrics.counter("replan.knowledge.practices", "outcome", "tuned");
        unchanged = metrics.counter("replan.knowledge.practices", "outcome", "unchanged");
    }

    void accept(Practice.Result result) {
        Tactics tactics = result.tactics();
        caseService
                .change(cases -> {
                    if (tactics == null) {
                        return cases.practised(result.caseId(), result.plan(), result.complete())
                                ? improved
                                : unchanged;
                    }
                    cases.tuned(result.caseId(), tactics);
                    return tuned;
                })
                .increment();
        askAgainAt = Instant.MIN;
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void askIfDue() {
        Instant now = clock.instant();
        if (searchTime.isZero() || now.isBefore(askAgainAt)) {
            return;
        }
        try {
            Optional<CaseSummary> toTune = CaseBase.nextToTune(repository.summaries());
            toTune.or(() -> CaseBase.nextToPractise(repository.summaries()))
                    .flatMap(summary -> repository.read(store -> store.find(summary.id())))
                    .ifPresent(next -> {
                        askAgainAt = now.plus(Practice.VALID_FOR).plus(searchTime);
                        Practice practice = new Practice(
                                next.summary().id(),
                                now,
                                searchTime.toMillis(),
                                next.shop(),
                                next.plan(),
                                toTune.isPresent());
                        sender.sendJson(Topics.PRACTICE, practice.caseId().toString(), practice)
                                .join();
                    });
        } catch (RuntimeException e) {
            askAgainAt = now.plus(Practice.VALID_FOR);
            LOG.warnf("No case could be sent for practice: %s", e.toString());
        }
    }
}
