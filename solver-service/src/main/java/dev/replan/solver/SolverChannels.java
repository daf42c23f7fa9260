package dev.replan.solver;

import dev.replan.model.json.Json;
import dev.replan.model.message.Practice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.Topics;
import dev.replan.service.Batches;
import dev.replan.service.Lanes;
import dev.replan.service.Trails;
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

/** Joins the searches to Kafka. It only hands requests over, so the consumer never waits for a search. */
@Startup
@ApplicationScoped
class SolverChannels {
    private static final int READING_THREADS = 2;
    private static final long DETOUR_TICK_MILLIS = 100;

    /** All that is read of a request which may turn out to be old. */
    record Ticket(long ticket) {}

    private final Clock clock;
    private final SolverMetrics metrics;
    private final Searches searches;
    private final Rehearsal rehearsal;
    private final Quotes quotes;
    private final Detour<ConsumerRecord<String, byte[]>> detour = new Detour<>();
    private final Lanes<ConsumerRecord<String, byte[]>> reading =
            new Lanes<>("requests", READING_THREADS, (shop, waiting) -> waiting.forEach(this::search));
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;

    SolverChannels(
            Answers answers,
            @ConfigProperty(name = "replan.solver.threads") OptionalInt threads,
            MeterRegistry registry,
            Trails trails,
            Clock clock) {
        int cores = threads.orElse(Runtime.getRuntime().availableProcessors());
        this.clock = clock;
        metrics = new SolverMetrics(registry);
        searches = new Searches(cores, new Reporter(answers, metrics, trails, clock));
        rehearsal = new Rehearsal(
                cores,
                () -> searches.active() > 0,
                result -> answers.send(Topics.PRACTISED, result.caseId().toString(), result),
                clock);
        quotes = new Quotes(
                cores, searches.cores(), proposal -> answers.send(Topics.QUOTED, proposal.shop(), proposal), clock);
        metrics.watch(cores, searches, rehearsal);
        ticking = ticker.scheduleWithFixedDelay(
                () -> detour.takeOverdue(clock.instant()).forEach(this::queue),
                DETOUR_TICK_MILLIS,
                DETOUR_TICK_MILLIS,
                TimeUnit.MILLISECONDS);
        WarmUp.run();
    }

    /** One consumer reads all kinds of request, so a shop's partitions of the different topics come to the same replica. */
    @Incoming("requests")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : batch) {
            switch (record.topic()) {
                case Topics.PRACTICE -> Batches.handle(record, Practice.class, rehearsal::submit);
                case Topics.QUOTES -> {
                    rehearsal.giveWay();
                    Batches.handle(record, SolveRequest.class, quotes::submit);
                }
                case Topics.INSTANCES -> {
                    rehearsal.giveWay();
                    detour.hold(Batches.shopOf(record), record, record.serializedValueSize(), clock.instant());
                }
                default -> {
                    rehearsal.giveWay();
                    detour.seededArrived(Batches.shopOf(record), clock.instant());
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
        rehearsal.close();
        quotes.close();
        searches.close();
    }

    private void queue(ConsumerRecord<String, byte[]> record) {
        reading.replace(Batches.shopOf(record), record, older -> older.topic().equals(record.topic()));
    }

    private void search(ConsumerRecord<String, byte[]> record) {
        Batches.guard(record, () -> {
            if (record.topic().equals(Topics.INSTANCES)) {
                if (!searches.isNew(
                        record.key(), Json.read(record.value(), Ticket.class).ticket())) {
                    return;
                }
                metrics.detoured();
            }
            searches.submit(new Job(Json.read(record.value(), SolveRequest.class), Trails.of(record)));
        });
    }
}
