package dev.replan.instance.shops;

import dev.replan.model.message.Proposal;
import dev.replan.service.Batches;
import dev.replan.service.Lanes;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Hands the solver's proposals to their shops. One that is lost is asked for again. */
@ApplicationScoped
class ProposalListener {
    private static final int THREADS = 2;

    private record Received(Proposal proposal, @Nullable String trail) {}

    private final Lanes<Received> lanes;

    ProposalListener(Shops shops, Outages outages, Trails trails) {
        this.lanes = new Lanes<>(
                "proposals",
                THREADS,
                (shop, waiting) -> waiting.forEach(each -> trails.follow(
                        each.trail(),
                        "weigh proposal",
                        shop,
                        () -> outages.unlessAway(() ->
                                shops.change(shop, step -> step.rescheduler().weigh(each.proposal()))))));
    }

    /** A newer proposal makes a waiting one pointless, unless only that one ends a search. */
    @Incoming("proposals")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : batch) {
            Batches.handle(
                    record,
                    Proposal.class,
                    proposal -> lanes.replace(
                            proposal.shop(),
                            new Received(proposal, Trails.of(record)),
                            older -> older.proposal().ticket() <= proposal.ticket()
                                    && (proposal.last() || !older.proposal().last())));
        }
    }

    void stop(@Observes ShutdownEvent event) {
        lanes.close();
    }
}
