package dev.replan.instance.events;

import dev.replan.instance.outbox.Letter;
import dev.replan.model.shop.Limits;
import dev.replan.service.Lanes;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Reads {@code shop.events}, and hands each shop's events to its lane. */
@ApplicationScoped
class EventListener {
    private final Bookmarks bookmarks;
    private final Deliverer deliverer;
    private final Room room = new Room(Limits.BYTES);
    private final Lanes<Delivery> lanes;

    EventListener(
            Bookmarks bookmarks, Deliverer deliverer, @ConfigProperty(name = "replan.instance.threads") int threads) {
        this.bookmarks = bookmarks;
        this.deliverer = deliverer;
        this.lanes = new Lanes<>("events", threads, this::deliver);
    }

    /** While this waits for room, the connector pauses its partitions but goes on polling, and so stays in its group. */
    @Incoming("events")
    @Blocking
    void receive(ConsumerRecords<byte[], byte[]> batch) throws InterruptedException {
        room.awaitSpace();
        Runnable countDown = bookmarks.open(batch);
        Map<String, List<Delivery>> byShop = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : Interleaving.byTime(batch)) {
            Runnable leave = room.enter(record.serializedValueSize());
            Letter letter = Letter.of(record);
            Map<String, List<Arrival>> arrivals =
                    Arrival.allIn(letter).stream().collect(Collectors.groupingBy(Arrival::shop));
            // An array may hold events of several shops, or of none.
            AtomicInteger shopsLeft = new AtomicInteger(Math.max(1, arrivals.size()));
            Runnable whenStored = () -> {
                if (shopsLeft.decrementAndGet() == 0) {
                    leave.run();
                    countDown.run();
                }
            };
            arrivals.forEach((shop, own) -> byShop.computeIfAbsent(shop, first -> new ArrayList<>())
                    .add(new Delivery(
                            record.partition(), record.offset(), record.timestamp(), letter, own, whenStored)));
            if (arrivals.isEmpty()) {
                whenStored.run();
            }
        }
        byShop.forEach(lanes::add);
    }

    private void deliver(String shop, List<Delivery> deliveries) {
        lanes.putBack(shop, deliverer.deliver(shop, deliveries));
    }

    void stop(@Observes ShutdownEvent event) {
        lanes.close();
    }
}
