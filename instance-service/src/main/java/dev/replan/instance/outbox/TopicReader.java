package dev.replan.instance.outbox;

import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Looks at topics outside any consumer group. It throws {@link KafkaException} while the brokers are away. */
@ApplicationScoped
public class TopicReader {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaConsumer<byte[], byte[]> consumer;

    TopicReader(@Identifier("default-kafka-broker") Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** How many records lie beyond these offsets, by partition. */
    public synchronized long countBeyond(String topic, Map<Integer, Long> places) {
        List<TopicPartition> partitions = partitions(topic);
        Map<TopicPartition, Long> firsts = consumer.beginningOffsets(partitions, PATIENCE);
        return consumer.endOffsets(partitions, PATIENCE).entrySet().stream()
                .mapToLong(end -> Math.max(
                        0,
                        end.getValue()
                                - Math.max(
                                        firsts.getOrDefault(end.getKey(), 0L),
                                        places.getOrDefault(end.getKey().partition(), 0L))))
                .sum();
    }

    /** Hands on the records from these offsets to where the topic ends now. */
    public synchronized void readBeyond(String topic, Map<Integer, Long> places, Consumer<Letter> reader) {
        Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions(topic), PATIENCE));
        ends.entrySet()
                .removeIf(end ->
                        end.getValue() <= places.getOrDefault(end.getKey().partition(), 0L));
        consumer.assign(ends.keySet());
        try {
            ends.keySet()
                    .forEach(partition -> consumer.seek(partition, places.getOrDefault(partition.partition(), 0L)));
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
                consumer.poll(POLL).forEach(record -> reader.accept(Letter.of(record)));
            }
        } finally {
            consumer.unsubscribe();
        }
    }

    private List<TopicPartition> partitions(String topic) {
        List<PartitionInfo> found = consumer.partitionsFor(topic, PATIENCE);
        if (found.isEmpty()) {
            throw new KafkaException("there is no topic " + topic + "; replan topics creates it");
        }
        return found.stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
    }
}
