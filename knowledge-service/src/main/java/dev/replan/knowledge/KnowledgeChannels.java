package dev.replan.knowledge;

import dev.replan.events.message.Practice;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.SolveResult;
import dev.replan.events.message.Topics;
import dev.replan.model.plan.Experience;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.KeyedExecutor;
import dev.replan.service.Logs;
import dev.replan.service.TraceContext;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.PartReader;
import dev.replan.service.kafka.RecordSender;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/**
 * Connects the case base to Kafka. Seeding and learning have threads of their own, so that neither waits for the other.
 */
@ApplicationScoped
class KnowledgeChannels {
    private static final Logger LOG = Logger.getLogger(KnowledgeChannels.class);
    private static final int SEEDING_THREADS = 2;

    private final CaseService caseService;
    private final ReoptimisationScheduler reoptimisation;
    private final DatabaseRetry database;
    private final TraceContext traces;
    private final RecordSender sender;
    private final PartReader parts;
    private final KeyedExecutor<ConsumerRecord<String, byte[]>> seeding =
            new KeyedExecutor<>("seeding", SEEDING_THREADS, (shop, waiting) -> waiting.forEach(this::seed));

    KnowledgeChannels(
            CaseService caseService,
            ReoptimisationScheduler reoptimisation,
            DatabaseRetry database,
            TraceContext traces,
            RecordSender sender,
            PartReader parts) {
        this.caseService = caseService;
        this.reoptimisation = reoptimisation;
        this.database = database;
        this.traces = traces;
        this.sender = sender;
        this.parts = parts;
    }

    @Incoming("instances")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        parts.whole(KafkaRecords.newestPerShop(batch))
                .forEach(record -> seeding.replace(KafkaRecords.shopOf(record), record, older -> true));
    }

    @Incoming("results")
    @Blocking
    void learn(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : parts.whole(KafkaRecords.newestPerShop(batch))) {
            if (record.topic().equals(Topics.PRACTISED)) {
                KafkaRecords.handle(
                        record,
                        Practice.Result.class,
                        result -> database.untilAvailable(() -> reoptimisation.accept(result)));
            } else {
                KafkaRecords.handle(
                        record,
                        SolveResult.class,
                        result -> traces.follow(
                                TraceContext.of(record),
                                "learn",
                                result.shop().id(),
                                () -> database.untilAvailable(() -> caseService.learn(result))));
            }
        }
    }

    void stop(@Observes ShutdownEvent event) {
        seeding.close();
    }

    private void seed(ConsumerRecord<String, byte[]> record) {
        traces.follow(
                TraceContext.of(record),
                "seed",
                KafkaRecords.shopOf(record),
                () -> KafkaRecords.handle(record, SolveRequest.class, request -> {
                    String shop = request.shop().id();
                    Experience experience = caseService.recall(request.shop());
                    LOG.infof(
                            "Shop %s is seeded from %d cases",
                            Logs.quoted(shop), experience.sources().size());
                    sender.sendJson(Topics.REQUESTS, shop, request.with(experience))
                            .join();
                }));
    }
}
