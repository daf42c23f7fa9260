package dev.replan.instance.ingest;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.instance.eventlog.IncomingEvent;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.service.KeyedExecutor;
import dev.replan.service.kafka.PartReader;
import dev.replan.service.kafka.RawRecord;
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

/** Consumes {@code shop.events}, and queues each record for its shop. */
@ApplicationScoped
class EventListener {
    private final OffsetCommitter offsets;
    private final RecordProcessor processor;
    private final PartReader parts;
    private final BackpressureLimit backpressure = new BackpressureLimit(Limits.BYTES);
    private final KeyedExecutor<Delivery> queues;

    EventListener(
            OffsetCommitter offsets,
            RecordProcessor processor,
            PartReader parts,
            @ConfigProperty(name = "replan.instance.threads") int threads) {
        this.offsets = offsets;
        this.processor = processor;
        this.parts = parts;
        this.queues = new KeyedExecutor<>("events", threads, this::deliver);
    }

    /** While this method blocks, the connector pauses its partitions but keeps polling, and so stays in its group. */
    @Incoming("events")
    @Blocking
    void receive(ConsumerRecords<byte[], byte[]> batch) throws InterruptedException {
        backpressure.awaitSpace();
        Runnable countDown = offsets.open(batch);
        Map<String, List<Delivery>> byShop = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : Interleaving.byTime(batch)) {
            RawRecord raw = whole(record);
            Runnable leave = backpressure.enter(raw.valueBytes());
            Map<String, List<IncomingEvent>> events =
                    IncomingEvent.allIn(raw).stream().collect(Collectors.groupingBy(IncomingEvent::shop));
            // An array may hold events of several shops, or of none.
            AtomicInteger shopsLeft = new AtomicInteger(Math.max(1, events.size()));
            Runnable whenStored = () -> {
                if (shopsLeft.decrementAndGet() == 0) {
                    leave.run();
                    countDown.run();
                }
            };
            events.forEach((shop, own) -> byShop.computeIfAbsent(shop, first -> new ArrayList<>())
                    .add(new Delivery(record.partition(), record.offset(), record.timestamp(), raw, own, whenStored)));
            if (events.isEmpty()) {
                whenStored.run();
            }
        }
        byShop.forEach(queues::add);
    }

    /** A record whose parts are gone stays as it is, and is rejected for that. */
    private RawRecord whole(ConsumerRecord<byte[], byte[]> record) {
        try {
            return RawRecord.of(parts.whole(record));
        } catch (InvalidInputException e) {
            return RawRecord.of(record).with(KafkaHeaders.REASON, String.valueOf(e.getMessage()));
        }
    }

    private void deliver(String shop, List<Delivery> deliveries) {
        queues.putBack(shop, processor.deliver(shop, deliveries));
    }

    void stop(@Observes ShutdownEvent event) {
        queues.close();
    }
}
