package dev.replan.knowledge;

import dev.replan.model.message.Practice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.Experience;
import dev.replan.service.Batches;
import dev.replan.service.Lanes;
import dev.replan.service.Logs;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Joins the case base to Kafka. Seeding and learning have threads of their own, so that neither waits for the other. */
@ApplicationScoped
class KnowledgeChannels {
    private static final Logger LOG = Logger.getLogger(KnowledgeChannels.class);
    private static final int SEEDING_THREADS = 2;

    private final Knowledge knowledge;
    private final Coach coach;
    private final Outages outages;
    private final Trails trails;
    private final MutinyEmitter<byte[]> requests;
    private final Lanes<ConsumerRecord<String, byte[]>> seeding =
            new Lanes<>("seeding", SEEDING_THREADS, (shop, waiting) -> waiting.forEach(this::seed));

    KnowledgeChannels(
            Knowledge knowledge,
            Coach coach,
            Outages outages,
            Trails trails,
            @Channel("requests") MutinyEmitter<byte[]> requests) {
        this.knowledge = knowledge;
        this.coach = coach;
        this.outages = outages;
        this.trails = trails;
        this.requests = requests;
    }

    @Incoming("instances")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        batch.forEach(record -> seeding.replace(Batches.shopOf(record), record, older -> true));
    }

    @Incoming("results")
    @Blocking
    void learn(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            if (record.topic().equals(Topics.PRACTISED)) {
                Batches.handle(record, Practice.Result.class, result -> outages.outlast(() -> coach.hear(result)));
            } else {
                Batches.handle(
                        record,
                        SolveResult.class,
                        result -> trails.follow(
                                Trails.of(record),
                                "learn",
                                result.shop().id(),
                                () -> outages.outlast(() -> knowledge.learn(result))));
            }
        }
    }

    void stop(@Observes ShutdownEvent event) {
        seeding.close();
    }

    private void seed(ConsumerRecord<String, byte[]> record) {
        trails.follow(
                Trails.of(record),
                "seed",
                Batches.shopOf(record),
                () -> Batches.handle(record, SolveRequest.class, request -> {
                    String shop = request.shop().id();
                    Experience experience = knowledge.recall(request.shop());
                    LOG.infof(
                            "Shop %s is seeded from %d cases",
                            Logs.quoted(shop), experience.sources().size());
                    requests.sendMessageAndAwait(Batches.message(Topics.REQUESTS, shop, request.with(experience)));
                }));
    }
}
