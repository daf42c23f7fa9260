package dev.replan.knowledge;

import dev.replan.model.json.Json;
import dev.replan.model.message.Practice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.model.message.Topics;
import dev.replan.service.Batches;
import dev.replan.service.Outages;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Joins the case base to Kafka. Seeding and learning have threads of their own, so that neither waits for the other. */
@ApplicationScoped
class KnowledgeChannels {
    private final Knowledge knowledge;
    private final Coach coach;
    private final Outages outages;
    private final MutinyEmitter<Record<String, byte[]>> requests;

    KnowledgeChannels(
            Knowledge knowledge,
            Coach coach,
            Outages outages,
            @Channel("requests") MutinyEmitter<Record<String, byte[]>> requests) {
        this.knowledge = knowledge;
        this.coach = coach;
        this.outages = outages;
        this.requests = requests;
    }

    @Incoming("instances")
    @Blocking
    void seed(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            Batches.handle(
                    record,
                    SolveRequest.class,
                    request -> requests.sendAndAwait(Record.of(
                            request.shop().id(), Json.write(request.with(knowledge.recall(request.shop()))))));
        }
    }

    @Incoming("results")
    @Blocking
    void learn(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            if (record.topic().equals(Topics.PRACTISED)) {
                Batches.handle(record, Practice.Result.class, result -> outages.outlast(() -> coach.hear(result)));
            } else {
                Batches.handle(record, SolveResult.class, result -> outages.outlast(() -> knowledge.learn(result)));
            }
        }
    }
}
