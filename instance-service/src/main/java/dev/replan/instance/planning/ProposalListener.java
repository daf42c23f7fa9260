package dev.replan.instance.planning;

import dev.replan.events.message.Proposal;
import dev.replan.instance.store.ShopStore;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.KeyedExecutor;
import dev.replan.service.TraceContext;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.PartReader;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Passes the solver's proposals to their shops. If a final proposal is lost, the shop requests the search again. */
@ApplicationScoped
class ProposalListener {
    private static final int THREADS = 2;

    private record Received(Proposal proposal, @Nullable String traceparent) {}

    private final PartReader parts;
    private final KeyedExecutor<Received> queues;

    ProposalListener(ShopStore shops, DatabaseRetry database, TraceContext traces, PartReader parts) {
        this.parts = parts;
        this.queues = new KeyedExecutor<>(
                "proposals",
                THREADS,
                (shop, waiting) -> waiting.forEach(each -> traces.follow(
                        each.traceparent(),
                        "weigh proposal",
                        shop,
                        () -> database.skipIfUnavailable(() -> shops.change(
                                shop, transaction -> transaction.rescheduler().consider(each.proposal()))))));
    }

    /** A newer proposal replaces one that is still queued, unless only the queued one ends a search. */
    @Incoming("proposals")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : parts.whole(batch)) {
            KafkaRecords.handle(
                    record,
                    Proposal.class,
                    proposal -> queues.replace(
                            proposal.shop(),
                            new Received(proposal, TraceContext.of(record)),
                            older -> older.proposal().ticket() <= proposal.ticket()
                                    && (proposal.last() || !older.proposal().last())));
        }
    }

    void stop(@Observes ShutdownEvent event) {
        queues.close();
    }
}
