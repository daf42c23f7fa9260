package dev.replan.instance.events;

import dev.replan.instance.outbox.Letter;
import dev.replan.service.Outages;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Reads {@code shop.events}. Offsets are committed only after the database has the effect of every record. */
@ApplicationScoped
class EventListener {
    private static final Logger LOG = Logger.getLogger(EventListener.class);

    private record Delivery(ConsumerRecord<byte[], byte[]> record, Arrival arrival) {}

    private final Outages outages;
    private final EventLog log;

    EventListener(Outages outages, EventLog log) {
        this.outages = outages;
        this.log = log;
    }

    @Incoming("events")
    @Blocking
    void receive(ConsumerRecords<byte[], byte[]> batch) {
        Map<String, List<Delivery>> byShop = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : Interleaving.byTime(batch)) {
            Arrival arrival = Arrival.of(Letter.of(record));
            byShop.computeIfAbsent(arrival.shop(), shop -> new ArrayList<>()).add(new Delivery(record, arrival));
        }
        byShop.forEach(this::deliver);
    }

    /** If a fault of Replan's own spoils a batch, it is halved until the event that brings it out can be rejected alone. */
    private void deliver(String shop, List<Delivery> deliveries) {
        try {
            commit(shop, deliveries);
        } catch (RuntimeException e) {
            if (outages.isStopping()) {
                throw e;
            }
            if (deliveries.size() > 1) {
                deliver(shop, deliveries.subList(0, deliveries.size() / 2));
                deliver(shop, deliveries.subList(deliveries.size() / 2, deliveries.size()));
                return;
            }
            Delivery delivery = deliveries.get(0);
            LOG.errorf(
                    e,
                    "Failed on offset %d of partition %d",
                    delivery.record().offset(),
                    delivery.record().partition());
            commit(
                    shop,
                    List.of(new Delivery(
                            delivery.record(), delivery.arrival().withProblem("Replan failed on this event: " + e))));
        }
    }

    private void commit(String shop, List<Delivery> deliveries) {
        log.record(shop, step -> {
            List<Arrival> unread = new ArrayList<>();
            for (Delivery delivery : deliveries) {
                ConsumerRecord<byte[], byte[]> record = delivery.record();
                if (step.readMarks().advance(record.partition(), record.offset(), record.timestamp())) {
                    unread.add(delivery.arrival());
                }
            }
            return new Intake(shop, step).takeIn(unread);
        });
    }
}
