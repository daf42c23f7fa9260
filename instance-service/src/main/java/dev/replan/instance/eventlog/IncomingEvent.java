package dev.replan.instance.eventlog;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventReader;
import dev.replan.events.message.KafkaHeaders;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.service.kafka.RawRecord;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An event from {@code shop.events}, parsed as far as that is possible.
 *
 * @param shop empty if the record names none
 * @param event absent if there is a {@code problem}
 * @param digest the same for an event and its duplicates
 * @param id the id that even a bad record may show
 * @param traceparent the trace that its sender began
 */
public record IncomingEvent(
        RawRecord raw,
        String shop,
        @Nullable Event event,
        @Nullable UUID digest,
        @Nullable String id,
        @Nullable String traceparent,
        @Nullable String problem) {

    private static final int MAX_IN_A_RECORD = 10_000;

    /**
     * The events in a record. Each element of an array gets a record of its own, so that it can be held or rejected
     * alone.
     */
    public static List<IncomingEvent> allIn(RawRecord raw) {
        JsonNode envelope;
        try {
            envelope = EventReader.envelope(raw.headerTexts(), raw.value());
        } catch (RuntimeException unreadable) {
            return List.of(of(raw));
        }
        if (!envelope.isArray()) {
            return List.of(of(raw, () -> envelope));
        }
        if (envelope.size() > MAX_IN_A_RECORD) {
            return List.of(of(raw, Json::object)
                    .failedWith(new InvalidInputException(
                            "the record holds over " + MAX_IN_A_RECORD + " events; send them in several")));
        }
        return envelope.valueStream()
                .map(event -> of(new RawRecord(raw.key(), raw.headers(), Json.write(event))))
                .toList();
    }

    /** For a record that holds one event. */
    static IncomingEvent of(RawRecord raw) {
        return of(raw, () -> EventReader.envelope(raw.headerTexts(), raw.value()));
    }

    private static IncomingEvent of(RawRecord raw, Supplier<JsonNode> parser) {
        Map<String, String> headers = raw.headerTexts();
        JsonNode envelope =
                Json.object().put("subject", headers.get("ce_subject")).put("id", headers.get("ce_id"));
        try {
            if (raw.valueBytes() == 0 && headers.containsKey(KafkaHeaders.PARTS)) {
                throw new InvalidInputException("the record stands for a large event, but "
                        + headers.getOrDefault(KafkaHeaders.REASON, "its parts were not read"));
            }
            envelope = parser.get();
            Event event = EventReader.read(envelope, "", raw.keyText());
            UUID digest = UUID.nameUUIDFromBytes(Json.write(List.of(event.subject(), event.source(), event.id())));
            return new IncomingEvent(
                    raw, event.subject(), event, digest, event.id(), traceparent(headers, envelope), null);
        } catch (InvalidInputException e) {
            String shop = Field.idIfValid(envelope.get("subject"))
                    .or(() -> Optional.ofNullable(raw.keyText())
                            .map(EventReader::shopIn)
                            .map(Json.object()::textNode)
                            .flatMap(Field::idIfValid))
                    .orElse("");
            return new IncomingEvent(
                    raw,
                    shop,
                    null,
                    null,
                    Field.idIfValid(envelope.get("id")).orElse(null),
                    traceparent(headers, envelope),
                    e.getMessage());
        } catch (RuntimeException e) {
            return new IncomingEvent(raw, "", null, null, null, null, null).failedWith(e);
        }
    }

    public IncomingEvent failedWith(Throwable failure) {
        return new IncomingEvent(
                raw,
                shop,
                event,
                digest,
                id,
                traceparent,
                failure instanceof InvalidInputException
                        ? failure.getMessage()
                        : "Replan failed on this event: " + failure);
    }

    private static @Nullable String traceparent(Map<String, String> headers, JsonNode envelope) {
        return headers.getOrDefault(
                KafkaHeaders.TRACE, envelope.path(KafkaHeaders.TRACE).textValue());
    }
}
