package dev.replan.knowledge;

import dev.replan.model.json.Json;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.service.Batches;
import dev.replan.service.Outages;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Joins the {@link CaseBase} to Kafka. */
@Startup
@ApplicationScoped
class KnowledgeChannels {
    private static final Logger LOG = Logger.getLogger(KnowledgeChannels.class);

    private final CaseBase cases;
    private final Outages outages;
    private final MutinyEmitter<Record<String, byte[]>> requests;
    private final Counter hits;
    private final Counter misses;
    private final Counter learned;

    KnowledgeChannels(
            CaseBase cases,
            Outages outages,
            @Channel("requests") MutinyEmitter<Record<String, byte[]>> requests,
            MeterRegistry metrics) {
        this.cases = cases;
        this.outages = outages;
        this.requests = requests;
        hits = metrics.counter("replan.knowledge.lookups", "result", "hit");
        misses = metrics.counter("replan.knowledge.lookups", "result", "miss");
        learned = metrics.counter("replan.knowledge.learned");
    }

    @Incoming("instances")
    @Blocking
    void seed(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            Batches.handle(
                    record,
                    SolveRequest.class,
                    request -> requests.sendAndAwait(
                            Record.of(request.shop().id(), Json.write(seededIfPossible(request)))));
        }
    }

    @Incoming("results")
    @Blocking
    void learn(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            Batches.handle(
                    record,
                    SolveResult.class,
                    result -> outages.outlast(() -> learned.increment(cases.learn(result) ? 1 : 0)));
        }
    }

    private SolveRequest seededIfPossible(SolveRequest request) {
        SolveRequest seeded = request;
        try {
            seeded = cases.seeded(request);
        } catch (RuntimeException e) {
            LOG.warnf("The search for %s goes without seeds: %s", request.shop().id(), e.toString());
        }
        (seeded.seededFrom().isEmpty() ? misses : hits).increment();
        return seeded;
    }
}
