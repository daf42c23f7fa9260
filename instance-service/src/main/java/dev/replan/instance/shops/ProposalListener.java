package dev.replan.instance.shops;

import dev.replan.model.message.Proposal;
import dev.replan.service.Batches;
import dev.replan.service.Outages;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands the solver's proposals to their shops. One that is lost is asked for again. */
@ApplicationScoped
class ProposalListener {
    private final Shops shops;
    private final Outages outages;

    ProposalListener(Shops shops, Outages outages) {
        this.shops = shops;
        this.outages = outages;
    }

    @Incoming("proposals")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        Collection<ConsumerRecord<String, byte[]>> newest = Batches.newestPerShop(batch);
        for (ConsumerRecord<String, byte[]> record : batch) {
            Batches.handle(record, Proposal.class, proposal -> {
                if (proposal.last() || newest.contains(record)) {
                    outages.outlast(() -> shops.change(
                            proposal.shop(), step -> step.rescheduler().weigh(proposal)));
                }
            });
        }
    }
}
