package dev.replan.solver;

import dev.replan.model.json.Json;
import dev.replan.model.message.SolveRequest;
import dev.replan.service.Batches;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.OptionalInt;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Joins the {@link Searches} to Kafka. It only hands requests over, so the consumer never waits for a search. */
@Startup
@ApplicationScoped
class SolverChannels {
    private static final Logger LOG = Logger.getLogger(SolverChannels.class);

    private final Searches searches;

    SolverChannels(
            @Channel("proposals") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> proposals,
            @ConfigProperty(name = "replan.solver.threads") OptionalInt threads,
            MeterRegistry metrics) {
        Counter finished = metrics.counter("replan.searches.finished");
        searches = new Searches(threads.orElse(Runtime.getRuntime().availableProcessors()), proposal -> {
            finished.increment(proposal.last() ? 1 : 0);
            proposals
                    .send(Record.of(proposal.shop(), Json.write(proposal)))
                    .subscribe()
                    .with(
                            sent -> {},
                            failure -> LOG.warnf(
                                    "A proposal for %s was lost, and will be asked for again: %s",
                                    proposal.shop(), failure));
        });
        Gauge.builder("replan.searches.active", searches, Searches::active).register(metrics);
        WarmUp.run();
    }

    @Incoming("requests")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        batch.forEach(record -> Batches.handle(record, SolveRequest.class, searches::submit));
    }

    @PreDestroy
    void stop() {
        searches.close();
    }
}
