package dev.replan.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.service.DatabaseRetry;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jboss.logging.Logger;

/** Gives a record that stands for a larger one its value back. See {@link RecordSender}. */
@Singleton
public record PartReader(TopicReader topics, DatabaseRetry retry) {
    private static final Logger LOG = Logger.getLogger(PartReader.class);

    /** The batch's records, each with its value. One whose parts are gone is logged and left out. */
    public List<ConsumerRecord<String, byte[]>> whole(Iterable<ConsumerRecord<String, byte[]>> batch) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : batch) {
            try {
                records.add(whole(record));
            } catch (InvalidInputException e) {
                LOG.warnf(
                        "Skipped offset %d of %s-%d: %s",
                        record.offset(), record.topic(), record.partition(), e.getMessage());
            }
        }
        return records;
    }

    /** Waits while the brokers are away, and throws {@link InvalidInputException} if the parts cannot be had. */
    public <K> ConsumerRecord<K, byte[]> whole(ConsumerRecord<K, byte[]> record) {
        Header header = record.headers().lastHeader(KafkaHeaders.PARTS);
        if (header == null || header.value() == null || record.serializedValueSize() != 0) {
            return record;
        }
        Parts parts = Parts.parse(new String(header.value(), UTF_8))
                .orElseThrow(() ->
                        new InvalidInputException("the header " + KafkaHeaders.PARTS + " is not one of Replan's"));
        byte[] value = join(Parts.topicFor(record.topic()), parts);
        return new ConsumerRecord<>(
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.timestampType(),
                record.serializedKeySize(),
                value.length,
                record.key(),
                value,
                new RecordHeaders(record.headers().toArray()).remove(KafkaHeaders.PARTS),
                record.leaderEpoch());
    }

    private byte[] join(String topic, Parts parts) {
        InvalidInputException gone = new InvalidInputException("its parts are no longer on " + topic);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Parts.Place place : parts.places()) {
            joined.writeBytes(read(topic, place)
                    .filter(part -> part.length <= Parts.BYTES)
                    .orElseThrow(() -> gone));
        }
        byte[] value = joined.toByteArray();
        if (Parts.checksumOf(value) != parts.checksum()) {
            throw gone;
        }
        return value;
    }

    private Optional<byte[]> read(String topic, Parts.Place place) {
        while (true) {
            try {
                return topics.valueAt(new TopicPartition(topic, place.partition()), place.offset());
            } catch (RetriableException brokersAway) {
                retry.pause();
            } catch (KafkaException e) {
                throw new InvalidInputException("its parts cannot be read from " + topic + ": " + e.getMessage());
            }
        }
    }
}
