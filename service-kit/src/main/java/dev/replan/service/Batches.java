package dev.replan.service;

import dev.replan.model.json.Json;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jboss.logging.Logger;

/** Reads the records that one poll brought. */
public final class Batches {
    private static final Logger LOG = Logger.getLogger(Batches.class);

    private Batches() {}

    /** For topics on which a shop's newest record makes its older ones pointless. */
    public static Collection<ConsumerRecord<String, byte[]>> newestPerShop(ConsumerRecords<String, byte[]> batch) {
        Map<String, ConsumerRecord<String, byte[]>> newest = new LinkedHashMap<>();
        batch.forEach(record -> newest.put(record.key(), record));
        return newest.values();
    }

    /** Hands on a message from another service. One that cannot be handled is logged, so that it stops no other shop. */
    public static <T> void handle(ConsumerRecord<String, byte[]> record, Class<T> type, Consumer<T> handler) {
        try {
            handler.accept(Json.read(record.value(), type));
        } catch (RuntimeException e) {
            LOG.errorf(e, "Skipped offset %d of %s-%d", record.offset(), record.topic(), record.partition());
        }
    }
}
