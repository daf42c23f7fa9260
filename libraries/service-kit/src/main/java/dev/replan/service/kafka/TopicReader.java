package dev.replan.service.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads topics outside any consumer group. It throws {@link KafkaException} while the brokers are unreachable. */
@ApplicationScoped
public class TopicReader {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final Duration FETCH_TIMEOUT = Duration.ofSeconds(15);
    private static final Duration POLL = Duration.ofMillis(50);

    private final KafkaConsumer<byte[], byte[]> consumer;

    TopicReader(@Identifier("default-kafka-broker") Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
        // A fetch that waits at a partition's end would hold up the next question.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** None, if there is no such topic. */
    public synchronized List<TopicPartition> partitions(String topic) {
        return consumer.partitionsFor(topic, TIMEOUT).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
    }

    /**
     * How many records lie beyond these offsets, by partition. The markers of transactions and aborted records take up
     * offsets too, so the count begins at the first record that a consumer would get.
     */
    public synchronized long countBeyond(String topic, Map<Integer, Long> offsets) {
        return ends(topic).entrySet().stream()
                .mapToLong(end -> first(
                                end.getKey(), offsets.getOrDefault(end.getKey().partition(), 0L), end.getValue())
                        .map(record -> end.getValue() - record.offset())
                        .orElse(0L))
                .sum();
    }

    /** Passes on the records from these offsets to the current end of the topic. */
    public synchronized void readBeyond(
            String topic, Map<Integer, Long> offsets, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        ends(topic)
                .forEach((partition, end) -> Stream.iterate(
                                first(partition, offsets.getOrDefault(partition.partition(), 0L), end),
                                Optional::isPresent,
                                last -> first(partition, last.orElseThrow().offset() + 1, end))
                        .flatMap(Optional::stream)
                        .forEach(reader));
    }

    synchronized Optional<byte[]> valueAt(TopicPartition partition, long offset) {
        return first(partition, offset, ends(partition.topic()).getOrDefault(partition, 0L))
                .filter(record -> record.offset() == offset)
                .map(ConsumerRecord::value);
    }

    /** The first record at {@code from} or later, if there is one before {@code end}. */
    private Optional<ConsumerRecord<byte[], byte[]>> first(TopicPartition partition, long from, long end) {
        if (from >= end) {
            return Optional.empty();
        }
        // Seeking would throw away what has been fetched already.
        if (!consumer.assignment().contains(partition) || consumer.position(partition, TIMEOUT) != from) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
        }
        long deadline = System.nanoTime() + FETCH_TIMEOUT.toNanos();
        while (consumer.position(partition, TIMEOUT) < end) {
            Optional<ConsumerRecord<byte[], byte[]>> record =
                    consumer.poll(POLL).records(partition).stream().findFirst();
            if (record.isPresent()) {
                return record.filter(found -> found.offset() < end);
            }
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("no record came from " + partition);
            }
        }
        return Optional.empty();
    }

    private Map<TopicPartition, Long> ends(String topic) {
        List<TopicPartition> partitions = partitions(topic);
        if (partitions.isEmpty()) {
            throw new KafkaException("there is no topic " + topic + "; replan topics creates it");
        }
        return consumer.endOffsets(partitions, TIMEOUT);
    }
}
