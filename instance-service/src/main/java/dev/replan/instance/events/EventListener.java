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
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Reads {@code shop.events}, and hands each shop's events to its lane. */
@ApplicationScoped
class EventListener {
    private final Bookmarks bookmarks;
    private final Room room = new Room(Limits.BYTES);
    private final Lanes<Delivery> lanes;

    EventListener(
            Bookmarks bookmarks, Deliverer deliverer, @ConfigProperty(name = "replan.instance.threads") int threads) {
        this.bookmarks = bookmarks;
        this.lanes = new Lanes<>("events", threads, deliverer::deliver);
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
            Arrival arrival = Arrival.of(Letter.of(record));
            byShop.computeIfAbsent(arrival.shop(), shop -> new ArrayList<>())
                    .add(new Delivery(record.partition(), record.offset(), record.timestamp(), arrival, () -> {
                        leave.run();
                        countDown.run();
                    }));
        }
        byShop.forEach(lanes::add);
    }

    void stop(@Observes ShutdownEvent event) {
        lanes.close();
    }
}
