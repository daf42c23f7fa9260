package dev.replan.cli;

import dev.replan.access.KafkaSettings;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventReader;
import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** One shop's view of the public topics, from now on. */
final class ShopTopics implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** What one poll brought. */
    record Received(List<Plan> plans, List<Event> events, List<Event> rejected) {}

    private final String shopId;
    private final KafkaConsumer<String, byte[]> consumer;
    private final KafkaProducer<String, byte[]> producer;

    ShopTopics(String bootstrapServers, String shopId) {
        this.shopId = shopId;
        consumer = new KafkaConsumer<>(
                KafkaSettings.forClient(bootstrapServers), new StringDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = Stream.of(Topics.PLANS, Topics.EVENTS, Topics.REJECTED)
                .flatMap(topic -> consumer.partitionsFor(topic, TIMEOUT).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new KafkaException("its topics do not exist");
        }
        consumer.assign(partitions);
        consumer.endOffsets(partitions, TIMEOUT).forEach(consumer::seek);
        Map<String, Object> sending = KafkaSettings.forClient(
                bootstrapServers,
                Map.of(
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        Limits.BYTES,
                        ProducerConfig.BUFFER_MEMORY_CONFIG,
                        Limits.BYTES,
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "gzip",
                        ProducerConfig.LINGER_MS_CONFIG,
                        0));
        producer = new KafkaProducer<>(sending, new StringSerializer(), new ByteArraySerializer());
    }

    void send(Event event) {
        try {
            producer.send(new ProducerRecord<>(Topics.EVENTS, shopId, Json.write(event)))
                    .get();
        } catch (ExecutionException e) {
            throw new KafkaException(e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException("interrupted", e);
        }
    }

    Received poll(Duration timeout) {
        Received received = new Received(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (ConsumerRecord<String, byte[]> record : consumer.poll(timeout)) {
            if (!record.topic().equals(Topics.PLANS)) {
                events(record)
                        .forEach(
                                record.topic().equals(Topics.EVENTS)
                                        ? received.events()::add
                                        : received.rejected()::add);
            } else if (shopId.equals(record.key()) && record.value() != null) {
                received.plans().add(Json.read(record.value(), Plan.class));
            }
        }
        return received;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }

    private List<Event> events(ConsumerRecord<String, byte[]> record) {
        Map<String, String> headers = KafkaHeaders.asText(record.headers(), Header::key, Header::value);
        List<Event> events = new ArrayList<>();
        try {
            EventReader.each(EventReader.envelope(headers, record.value()))
                    .forEach(event -> events.add(EventReader.read(event, "", record.key())));
        } catch (InvalidInputException malformed) { // Replan rejects it, and tells its sender.
        }
        return events.stream().filter(event -> event.subject().equals(shopId)).toList();
    }
}
