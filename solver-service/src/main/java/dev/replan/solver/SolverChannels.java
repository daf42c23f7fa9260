package dev.replan.solver;

import dev.replan.events.message.Practice;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.service.KeyedExecutor;
import dev.replan.service.TraceContext;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.PartReader;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.util.OptionalInt;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Connects the searches to Kafka. It only queues requests, so the consumer never waits for a search. */
@Startup
@ApplicationScoped
class SolverChannels {
    private static final int READING_THREADS = 2;
    private static final long FALLBACK_TICK_MILLIS = 100;

    /** The only field that is read of a request that may be obsolete. */
    record Ticket(long ticket) {}

    private final Clock clock;
    private final PartReader parts;
    private final SolverMetrics metrics;
    private final SearchScheduler searches;
    private final IdleOptimiser idleOptimiser;
    private final QuoteSearches quotes;
    private final SeedingFallback<ConsumerRecord<String, byte[]>> fallback = new SeedingFallback<>();
    private final KeyedExecutor<ConsumerRecord<String, byte[]>> reading =
            new KeyedExecutor<>("requests", READING_THREADS, (shop, waiting) -> waiting.forEach(this::search));
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;

    SolverChannels(
            AnswerSender answers,
            PartReader parts,
            @ConfigProperty(name = "replan.solver.threads") OptionalInt threads,
            MeterRegistry registry,
            TraceContext traces,
            Clock clock) {
        int cores = threads.orElse(Runtime.getRuntime().availableProcessors());
        this.clock = clock;
        this.parts = parts;
        metrics = new SolverMetrics(registry);
        SettledShops settled = new SettledShops();
        searches = new SearchScheduler(cores, new SearchReporter(answers, settled, metrics, traces, clock));
        quotes = new QuoteSearches(
                cores, searches.cores(), proposal -> answers.send(Topics.QUOTED, proposal.shop(), proposal), clock);
        idleOptimiser = new IdleOptimiser(
                cores,
                () -> searches.active() > 0 || searches.cores().availablePermits() < cores,
                settled,
                proposal -> answers.send(Topics.PROPOSALS, proposal.shop(), proposal),
                result -> answers.send(Topics.PRACTISED, result.caseId().toString(), result),
                clock);
        metrics.watch(cores, searches, idleOptimiser);
        ticking = ticker.scheduleWithFixedDelay(
                () -> fallback.takeOverdue(clock.instant()).forEach(this::queue),
                FALLBACK_TICK_MILLIS,
                FALLBACK_TICK_MILLIS,
                TimeUnit.MILLISECONDS);
        WarmUp.run();
    }

    /**
     * One consumer reads all kinds of request, so a shop's partitions of the different topics come to the same replica.
     */
    @Incoming("requests")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : parts.whole(batch)) {
            switch (record.topic()) {
                case Topics.PRACTICE -> KafkaRecords.handle(record, Practice.class, idleOptimiser::submit);
                case Topics.QUOTES -> {
                    idleOptimiser.cancel();
                    KafkaRecords.handle(record, SolveRequest.class, quotes::submit);
                }
                case Topics.INSTANCES -> {
                    idleOptimiser.cancel();
                    fallback.hold(KafkaRecords.shopOf(record), record, record.serializedValueSize(), clock.instant());
                }
                default -> {
                    idleOptimiser.cancel();
                    fallback.seededArrived(KafkaRecords.shopOf(record), clock.instant());
                    queue(record);
                }
            }
        }
    }

    /** Before the connector closes, so that the last answers still get out. */
    void stop(@Observes ShutdownEvent event) {
        ticking.cancel(false);
        ticker.shutdown();
        reading.close();
        idleOptimiser.close();
        quotes.close();
        searches.close();
    }

    private void queue(ConsumerRecord<String, byte[]> record) {
        reading.replace(
                KafkaRecords.shopOf(record), record, older -> older.topic().equals(record.topic()));
    }

    private void search(ConsumerRecord<String, byte[]> record) {
        KafkaRecords.guard(record, () -> {
            if (record.topic().equals(Topics.INSTANCES)) {
                if (!searches.isNew(
                        record.key(), Json.read(record.value(), Ticket.class).ticket())) {
                    return;
                }
                metrics.fellBack();
            }
            searches.submit(new SearchJob(Json.read(record.value(), SolveRequest.class), TraceContext.of(record)));
            // Idle work may have begun while the request was held or read.
            idleOptimiser.cancel();
        });
    }
}
