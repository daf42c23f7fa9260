package dev.replan.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.model.json.Json;
import dev.replan.service.TraceContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** A Kafka record's key, headers and value as raw bytes, without its topic. */
@SuppressWarnings("ArrayRecordComponent") // Records are passed on, and never compared.
public record RawRecord(byte @Nullable [] key, List<Header> headers, byte @Nullable [] value) {
    /** One header. */
    public record Header(String name, byte @Nullable [] value) {}

    public static RawRecord of(ConsumerRecord<byte[], byte[]> record) {
        return new RawRecord(
                record.key(),
                Arrays.stream(record.headers().toArray())
                        .map(header -> new Header(header.key(), header.value()))
                        .toList(),
                record.value());
    }

    public static RawRecord json(String shop, @Nullable Object value) {
        return new RawRecord(shop.getBytes(UTF_8), List.of(), value == null ? null : Json.write(value));
    }

    /** With this header last, in place of any of the same name. */
    public RawRecord with(String name, String text) {
        Stream<Header> others = headers.stream().filter(header -> !header.name().equals(name));
        return new RawRecord(
                key,
                Stream.concat(others, Stream.of(new Header(name, text.getBytes(UTF_8))))
                        .toList(),
                value);
    }

    public RawRecord withCurrentTrace() {
        return TraceContext.current()
                .map(traceparent -> with(KafkaHeaders.TRACE, traceparent))
                .orElse(this);
    }

    public @Nullable String keyText() {
        return key == null ? null : new String(key, UTF_8);
    }

    public Map<String, String> headerTexts() {
        return KafkaHeaders.asText(headers, Header::name, Header::value);
    }

    public RawRecord withValue(byte @Nullable [] other) {
        return new RawRecord(key, headers, other);
    }

    public int valueBytes() {
        return value == null ? 0 : value.length;
    }

    /** Without a partition, the key chooses one. */
    ProducerRecord<byte[], byte[]> to(String topic, @Nullable Integer partition) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, partition, key, value);
        headers.forEach(header -> record.headers().add(new RecordHeader(header.name(), header.value())));
        return record;
    }
}
