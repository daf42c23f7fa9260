package dev.replan.solver;

import static java.util.Objects.requireNonNull;

import dev.replan.model.message.Practice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.SearchReport;
import dev.replan.service.Batches;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Joins the searches to Kafka. It only hands requests over, so the consumer never waits for a search. */
@Startup
@ApplicationScoped
class SolverChannels {
    private final Searches searches;
    private final Rehearsal rehearsal;
    private final Quotes quotes;

    SolverChannels(
            Answers answers,
            @ConfigProperty(name = "replan.solver.threads") OptionalInt threads,
            MeterRegistry metrics,
            Clock clock) {
        int cores = threads.orElse(Runtime.getRuntime().availableProcessors());
        Map<SearchReport.Start, Counter> finished = new EnumMap<>(SearchReport.Start.class);
        for (SearchReport.Start start : SearchReport.Start.values()) {
            finished.put(start, metrics.counter("replan.searches.finished", "best_start", start.label()));
        }
        searches = new Searches(cores, proposal -> {
            requireNonNull(finished.get(proposal.search().bestStart())).increment(proposal.last() ? 1 : 0);
            answers.send(Topics.PROPOSALS, proposal.shop(), proposal);
        });
        rehearsal = new Rehearsal(
                cores,
                () -> searches.active() > 0,
                result -> answers.send(Topics.PRACTISED, result.caseId().toString(), result),
                clock);
        quotes = new Quotes(
                cores, searches.cores(), proposal -> answers.send(Topics.QUOTED, proposal.shop(), proposal), clock);
        Gauge.builder("replan.searches.active", searches, Searches::active).register(metrics);
        Gauge.builder("replan.searches.practising", rehearsal, each -> each.isPractising() ? 1 : 0)
                .register(metrics);
        WarmUp.run();
    }

    /** One consumer reads all kinds of request, which saves a small machine the threads of more. */
    @Incoming("requests")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : batch) {
            if (record.topic().equals(Topics.PRACTICE)) {
                Batches.handle(record, Practice.class, rehearsal::submit);
            } else {
                rehearsal.giveWay();
                Batches.handle(
                        record,
                        SolveRequest.class,
                        record.topic().equals(Topics.QUOTES) ? quotes::submit : searches::submit);
            }
        }
    }

    @PreDestroy
    void stop() {
        rehearsal.close();
        quotes.close();
        searches.close();
    }
}
