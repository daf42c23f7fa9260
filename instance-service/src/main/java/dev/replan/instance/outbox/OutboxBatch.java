package dev.replan.instance.outbox;

import dev.replan.events.message.Topics;
import dev.replan.service.Logs;
import dev.replan.service.kafka.RawRecord;
import dev.replan.service.kafka.RecordSender;
import dev.replan.service.kafka.TopicReader;
import io.micrometer.core.instrument.Counter;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** One batch of outbox rows that is being sent to Kafka. */
final class OutboxBatch {
    private static final Logger LOG = Logger.getLogger(OutboxBatch.class);

    /** Below the time after which the database ends an idle transaction. */
    private static final Duration SEND_TIMEOUT = Duration.ofSeconds(40);

    private final RecordSender sender;
    private final TopicReader topics;
    private final Counter dropped;
    private final List<Long> finished = new ArrayList<>();
    private final Set<String> failedShops = new HashSet<>();
    private final Map<String, Map<Integer, Long>> planOffsets = new HashMap<>();
    private final Set<PlanPartitions.Place> planPlaces = new HashSet<>();

    OutboxBatch(RecordSender sender, TopicReader topics, Counter dropped) {
        this.topics = topics;
        this.sender = sender;
        this.dropped = dropped;
    }

    /**
     * Sends the rows and deletes those that were sent. After a failure, the same shop's later rows stay too, to keep
     * their order. A tombstone goes alone, so that it neither passes a plan that goes in parts nor is passed itself.
     * Returns how many rows it took.
     */
    int send(List<OutboxRow> waiting) throws InterruptedException {
        List<OutboxRow> rows = !waiting.isEmpty() && waiting.get(0).isTombstone()
                ? waiting.subList(0, 1)
                : waiting.stream().takeWhile(row -> !row.isTombstone()).toList();
        List<CompletableFuture<RecordMetadata>> sends =
                rows.stream().map(this::start).toList();
        long deadline = System.nanoTime() + SEND_TIMEOUT.toNanos();
        for (int i = 0; i < rows.size(); i++) {
            if (isDone(rows.get(i), sends.get(i), deadline) && !failedShops.contains(rows.get(i).shop)) {
                finished.add(rows.get(i).number);
            }
        }
        if (!finished.isEmpty()) {
            OutboxRow.delete("number in ?1", finished);
            planOffsets.forEach(OffsetStore::store);
            PlanPartitions.add(planPlaces);
        }
        return rows.size();
    }

    boolean hasFailed() {
        return !failedShops.isEmpty();
    }

    private CompletableFuture<RecordMetadata> start(OutboxRow row) {
        RawRecord raw = row.raw();
        List<TopicPartition> planPartitions = row.isTombstone() ? PlanPartitions.of(row.shop) : List.of();
        // Mutiny would carry the transaction over to Kafka's threads, and a commit fails while another thread is in it.
        return QuarkusTransaction.suspendingExisting()
                .call(() -> row.isTombstone() ? sendTombstone(raw, planPartitions) : sender.send(row.topic, raw));
    }

    /** To the key's partition, and to the others that have the shop's plans and still exist. */
    private CompletableFuture<RecordMetadata> sendTombstone(RawRecord raw, List<TopicPartition> planPartitions) {
        List<TopicPartition> existing;
        try {
            existing = planPartitions.stream()
                    .filter(partition -> topics.partitions(partition.topic()).contains(partition))
                    .toList();
        } catch (KafkaException brokersAway) {
            return CompletableFuture.failedFuture(brokersAway);
        }
        return sender.send(Topics.PLANS, raw)
                .thenCompose(receipt -> CompletableFuture.allOf(existing.stream()
                                .filter(partition -> !partition.equals(partitionOf(receipt)))
                                .map(partition -> sender.send(partition, raw))
                                .toArray(CompletableFuture<?>[]::new))
                        .thenApply(sent -> receipt));
    }

    private boolean isDone(OutboxRow row, CompletableFuture<RecordMetadata> send, long deadline)
            throws InterruptedException {
        try {
            RecordMetadata receipt = send.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (row.topic.equals(Topics.PLANS)) {
                notePlan(row, receipt);
            }
            return true;
        } catch (ExecutionException | TimeoutException e) {
            if (RecordSender.isTooLarge(e)) {
                // If it were kept, it would block the outbox for ever.
                LOG.errorf(
                        "Dropped a message of shop %s for %s. Every topic's max.message.bytes must be 1 MB at least.",
                        Logs.quoted(row.shop), row.topic);
                dropped.increment();
                return true;
            }
            if (failedShops.isEmpty()) {
                LOG.warnf("Could not send to %s, and will try again: %s", row.topic, e.toString());
            }
            failedShops.add(row.shop);
            return false;
        }
    }

    private void notePlan(OutboxRow row, RecordMetadata receipt) {
        planOffsets
                .computeIfAbsent(receipt.topic(), first -> new HashMap<>())
                .merge(receipt.partition(), receipt.offset() + 1, Math::max);
        if (row.isTombstone()) {
            PlanPartitions.remove(row.shop);
        } else {
            planPlaces.add(new PlanPartitions.Place(row.shop, partitionOf(receipt)));
        }
    }

    private static TopicPartition partitionOf(RecordMetadata receipt) {
        return new TopicPartition(receipt.topic(), receipt.partition());
    }
}
