package dev.replan.instance.ingest;

import dev.replan.events.message.Topics;
import dev.replan.instance.outbox.OffsetStore;
import dev.replan.service.DatabaseRetry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Default;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Commits the offsets of {@code shop.events} up to which every record has its effect in the database. They are stored
 * in the database first and in Kafka after, so a database that is restored from a backup shows where to read again.
 */
@ApplicationScoped
@Identifier("offset-committer")
@Default
class OffsetCommitter implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(OffsetCommitter.class);

    private final KafkaClientService kafka;
    private final DatabaseRetry database;
    private final PendingPolls polls = new PendingPolls();

    OffsetCommitter(KafkaClientService kafka, DatabaseRetry database) {
        this.kafka = kafka;
        this.database = database;
    }

    /** Returns the callback that each record of this poll must run once it is stored. */
    Runnable open(ConsumerRecords<byte[], byte[]> batch) {
        Map<Integer, Long> ends = new HashMap<>();
        batch.forEach(record -> ends.put(record.partition(), record.offset() + 1));
        return polls.open(ends, batch.count());
    }

    /**
     * Reading starts at the lower of the two offsets, so that resetting the group's offsets replays the topic as usual.
     */
    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        Map<Integer, Long> stored = database.untilAvailable(
                () -> QuarkusTransaction.requiringNew().call(() -> OffsetStore.of(Topics.EVENTS)));
        for (TopicPartition partition : partitions) {
            long place = stored.getOrDefault(partition.partition(), 0L);
            if (place < position(consumer, partition)) {
                LOG.infof("Reading %s from offset %d, where the database has got to", partition, place);
                consumer.seek(partition, place);
            }
        }
    }

    /** The next owner of these partitions reads from the last commit. */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        partitions.forEach(partition -> polls.forget(partition.partition()));
    }

    @Override
    public void onPartitionsLost(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        onPartitionsRevoked(consumer, partitions);
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void commit() {
        Map<Integer, Long> done = polls.done();
        if (done.isEmpty()) {
            return;
        }
        database.skipIfUnavailable(() -> {
            QuarkusTransaction.requiringNew().run(() -> OffsetStore.store(Topics.EVENTS, done));
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            done.forEach((partition, offset) ->
                    offsets.put(new TopicPartition(Topics.EVENTS, partition), new OffsetAndMetadata(offset)));
            kafka.getConsumer("events")
                    .commitAsync(offsets)
                    .subscribe()
                    .with(
                            committed -> polls.committed(done),
                            failure -> LOG.debug("The offsets are committed later", failure));
        });
    }

    /** An exception here would end the channel, and starting at too low an offset does no harm. */
    private static long position(Consumer<?, ?> consumer, TopicPartition partition) {
        try {
            return consumer.position(partition);
        } catch (org.apache.kafka.common.errors.TimeoutException brokerAway) {
            return Long.MAX_VALUE;
        }
    }
}
