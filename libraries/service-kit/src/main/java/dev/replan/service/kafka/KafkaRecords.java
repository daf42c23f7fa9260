package dev.replan.service.kafka;

import static java.util.Objects.requireNonNullElse;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.model.json.Json;
import dev.replan.service.DatabaseRetry;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;

/** Helpers for the records that the services send each other. */
public final class KafkaRecords {
    private static final Logger LOG = Logger.getLogger(KafkaRecords.class);

    private KafkaRecords() {}

    /** The newest record of each shop, for topics on which it replaces the older ones. */
    public static Collection<ConsumerRecord<String, byte[]>> newestPerShop(
            Iterable<ConsumerRecord<String, byte[]>> batch) {
        Map<String, ConsumerRecord<String, byte[]>> newest = new LinkedHashMap<>();
        batch.forEach(record -> newest.put(record.key(), record));
        return newest.values();
    }

    /** The record's shop, or the empty text if it has no key. */
    public static String shopOf(ConsumerRecord<String, byte[]> record) {
        return requireNonNullElse(record.key(), "");
    }

    /** The version in the header of a plan or a tombstone. */
    public static OptionalLong versionOf(ConsumerRecord<?, ?> record) {
        String version = KafkaHeaders.asText(record.headers(), Header::key, Header::value)
                .getOrDefault(KafkaHeaders.VERSION, "");
        return version.matches("\\d{1,18}") ? OptionalLong.of(Long.parseLong(version)) : OptionalLong.empty();
    }

    /** Parses a record and passes it to a handler. Failures are logged as in {@link #guard}. */
    public static <T> void handle(ConsumerRecord<String, byte[]> record, Class<T> type, Consumer<T> handler) {
        guard(record, () -> handler.accept(Json.read(record.value(), type)));
    }

    /**
     * Logs and skips a record that fails. An exception that reached the connector would stop the channel for all shops.
     */
    public static void guard(ConsumerRecord<String, byte[]> record, Runnable work) {
        try {
            work.run();
        } catch (DatabaseRetry.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Skipped offset %d of %s-%d", record.offset(), record.topic(), record.partition());
        }
    }
}
