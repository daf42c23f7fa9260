package dev.replan.service.kafka;

import static java.util.Objects.requireNonNull;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Topics;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to Kafka. A value that its topic refuses for its size is stored in {@link Parts}, and a record with the
 * same key and headers and an empty value stands for it. The limit is found by trying, as only the broker knows it, and
 * it counts after compression.
 */
@Startup
@ApplicationScoped
public class RecordSender {
    private static final Logger LOG = Logger.getLogger(RecordSender.class);

    /** A topic's limit may have been raised by then. */
    private static final Duration REFUSAL_HOLDS = Duration.ofMinutes(10);

    private record Refusal(int bytes, Instant until) {}

    private final MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter;
    private final Clock clock;
    private final Counter plansInParts;
    private final Counter othersInParts;
    private final Map<String, Refusal> refusals = new ConcurrentHashMap<>();

    RecordSender(
            @Channel("outbound") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter,
            Clock clock,
            MeterRegistry metrics) {
        this.emitter = emitter;
        this.clock = clock;
        plansInParts = metrics.counter("replan.records.split", "kind", "plan");
        othersInParts = metrics.counter("replan.records.split", "kind", "other");
    }

    /**
     * Completes once the brokers have stored the record. Records are sent in the order of the calls, except that one which
     * {@link #mayBeOvertaken} may come later.
     */
    public CompletableFuture<RecordMetadata> send(String topic, RawRecord raw) {
        // The readers of shop.changes know nothing of parts, and its notices are short.
        if (!mayBeOvertaken(raw) || topic.equals(Topics.CHANGES)) {
            return send(raw.to(topic, null));
        }
        Refusal refusal = refusals.get(topic);
        if (refusal != null
                && raw.valueBytes() >= refusal.bytes()
                && clock.instant().isBefore(refusal.until())) {
            return sendTooLarge(topic, raw);
        }
        return send(raw.to(topic, null)).exceptionallyCompose(failure -> {
            if (!isTooLarge(failure)) {
                return CompletableFuture.failedFuture(failure);
            }
            LOG.infof(
                    "%s refuses a value of %,d bytes, so values of that size go another way for now",
                    topic, raw.valueBytes());
            refusals.put(topic, new Refusal(raw.valueBytes(), clock.instant().plus(REFUSAL_HOLDS)));
            return sendTooLarge(topic, raw);
        });
    }

    /** For a short record that belongs on a partition other than its key's. */
    public CompletableFuture<RecordMetadata> send(TopicPartition partition, RawRecord raw) {
        return send(raw.to(partition.topic(), partition.partition()));
    }

    /** Sends a message to another service, which continues the current trace. */
    public CompletableFuture<RecordMetadata> sendJson(String topic, String key, Object message) {
        return send(topic, RawRecord.json(key, message).withCurrentTrace());
    }

    public static boolean mayBeOvertaken(RawRecord raw) {
        return raw.valueBytes() > Parts.BYTES;
    }

    /** Whether Kafka refused a record for its size, so that sending it again is of no use. */
    public static boolean isTooLarge(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause ->
                        cause instanceof RecordTooLargeException || cause instanceof RecordBatchTooLargeException);
    }

    private CompletableFuture<RecordMetadata> sendTooLarge(String topic, RawRecord raw) {
        byte[] value = requireNonNull(raw.value());
        if (topic.equals(Topics.REJECTED)) {
            // Its sender has the rest, and needs the reason.
            return send(
                    topic,
                    raw.withValue(Arrays.copyOf(value, Parts.BYTES))
                            .with(KafkaHeaders.TRUNCATED, String.valueOf(value.length)));
        }
        boolean isPlan = topic.equals(Topics.PLANS);
        (isPlan ? plansInParts : othersInParts).increment();
        // Every value on shop.plans is a whole plan, as its readers expect.
        String announcedOn = isPlan ? Topics.LARGE_PLANS : topic;
        return sendParts(Parts.topicFor(topic), raw.key(), value)
                .thenCompose(parts ->
                        send(announcedOn, raw.withValue(new byte[0]).with(KafkaHeaders.PARTS, parts.header())));
    }

    private CompletableFuture<Parts> sendParts(String topic, byte @Nullable [] key, byte[] value) {
        long checksum = Parts.checksumOf(value);
        // One after another, since each send to a topic that is missing would hold up all others until it times out.
        CompletableFuture<List<Parts.Place>> stored = CompletableFuture.completedFuture(List.of());
        for (byte[] part : Parts.cut(value)) {
            stored = stored.thenCompose(before -> send(new ProducerRecord<>(topic, key, part))
                    .thenApply(receipt -> Stream.concat(
                                    before.stream(), Stream.of(new Parts.Place(receipt.partition(), receipt.offset())))
                            .toList()));
        }
        return stored.thenApply(places -> new Parts(checksum, places));
    }

    private CompletableFuture<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
        OutgoingMessageMetadata<RecordMetadata> receipt = new OutgoingMessageMetadata<>();
        return emitter.sendMessage(Message.of(record).addMetadata(receipt))
                .map(sent -> receipt.getResult())
                .subscribeAsCompletionStage();
    }
}
