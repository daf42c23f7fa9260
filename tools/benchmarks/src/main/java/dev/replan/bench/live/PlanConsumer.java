package dev.replan.bench.live;

import static java.util.Objects.requireNonNull;

import dev.replan.access.KafkaSettings;
import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Topics;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Labelled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Consumes every plan and rejection, on a thread of its own. It reads only a plan's headers, to use little of the
 * cores.
 */
final class PlanConsumer implements AutoCloseable {
    /** One plan, and when it came by {@link System#nanoTime()}. */
    record Received(long revision, Plan.Stage stage, int bytes, long nanos) {}

    /** What has come for one shop. */
    static final class Log {
        private final List<Received> plans = new ArrayList<>();
        private long revision;
        private long finalRevision;

        synchronized List<Received> plans() {
            return List.copyOf(plans);
        }

        synchronized long revision() {
            return revision;
        }

        synchronized long finalRevision() {
            return finalRevision;
        }

        private synchronized void add(Received plan) {
            plans.add(plan);
            revision = Math.max(revision, plan.revision());
            finalRevision = Math.max(finalRevision, plan.stage() == Plan.Stage.FINAL ? plan.revision() : 0);
        }
    }

    private final Map<String, Log> logs = new ConcurrentHashMap<>();
    private final Queue<String> rejected = new ConcurrentLinkedQueue<>();
    private final KafkaConsumer<String, byte[]> consumer;
    private volatile BiConsumer<String, byte[]> listener = (shop, plan) -> {};

    PlanConsumer(String kafka) {
        consumer = new KafkaConsumer<>(
                KafkaSettings.forClient(kafka), new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.of(Topics.PLANS, Topics.REJECTED)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.seekToBeginning(List.of());
        Thread thread = new Thread(this::listen, "plans");
        thread.setDaemon(true);
        thread.start();
    }

    Log of(String shop) {
        return logs.computeIfAbsent(shop, unheard -> new Log());
    }

    /** Each rejected event's key, with the reason. */
    List<String> rejected() {
        return List.copyOf(rejected);
    }

    void alsoPassTo(BiConsumer<String, byte[]> shopAndPlan) {
        listener = shopAndPlan;
    }

    @Override
    public void close() {
        consumer.wakeup();
    }

    private void listen() {
        try {
            while (true) {
                consumer.poll(Duration.ofSeconds(1)).forEach(this::receive);
            }
        } catch (WakeupException closed) {
            consumer.close();
        }
    }

    private void receive(ConsumerRecord<String, byte[]> record) {
        if (record.topic().equals(Topics.REJECTED)) {
            rejected.add(record.key() + ": " + header(record, KafkaHeaders.REASON));
        } else if (record.value() != null) {
            listener.accept(record.key(), record.value());
            of(record.key())
                    .add(new Received(
                            Long.parseLong(header(record, KafkaHeaders.REVISION)),
                            Labelled.find(Plan.Stage.class, header(record, KafkaHeaders.STAGE))
                                    .orElseThrow(),
                            record.value().length,
                            System.nanoTime()));
        }
    }

    private static String header(ConsumerRecord<String, byte[]> record, String name) {
        return requireNonNull(
                KafkaHeaders.asText(record.headers(), Header::key, Header::value)
                        .get(name),
                name);
    }
}
