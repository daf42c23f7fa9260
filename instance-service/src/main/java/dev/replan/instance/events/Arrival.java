package dev.replan.instance.events;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.instance.outbox.Letter;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventReader;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.message.KafkaHeaders;
import dev.replan.model.shop.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An event of {@code shop.events}, read as far as it can be.
 *
 * @param shop empty if the record names none
 * @param event absent if there is a {@code problem}
 * @param digest the same for an event and its duplicates
 * @param id the id that even a bad record may show
 * @param trail the trace that its sender began
 */
record Arrival(
        Letter letter,
        String shop,
        @Nullable Event event,
        @Nullable UUID digest,
        @Nullable String id,
        @Nullable String trail,
        @Nullable String problem) {

    private static final int MOST_IN_A_RECORD = 10_000;

    /** The events in a record. Each one of an array gets a letter of its own, so that it can be held or rejected alone. */
    static List<Arrival> allIn(Letter letter) {
        JsonNode envelope;
        try {
            envelope = EventReader.envelope(letter.headerTexts(), letter.value());
        } catch (RuntimeException unreadable) {
            return List.of(of(letter));
        }
        if (!envelope.isArray()) {
            return List.of(of(letter, () -> envelope));
        }
        if (envelope.size() > MOST_IN_A_RECORD) {
            return List.of(of(letter, Json::object)
                    .failedWith(new InvalidInputException(
                            "the record holds over " + MOST_IN_A_RECORD + " events; send them in several")));
        }
        return envelope.valueStream()
                .map(event -> of(new Letter(letter.key(), letter.headers(), Json.write(event))))
                .toList();
    }

    /** For a letter that holds one event. */
    static Arrival of(Letter letter) {
        return of(letter, () -> EventReader.envelope(letter.headerTexts(), letter.value()));
    }

    private static Arrival of(Letter letter, Supplier<JsonNode> parser) {
        Map<String, String> headers = letter.headerTexts();
        JsonNode envelope =
                Json.object().put("subject", headers.get("ce_subject")).put("id", headers.get("ce_id"));
        try {
            envelope = parser.get();
            Event event = EventReader.read(envelope, "", letter.keyText());
            UUID digest = UUID.nameUUIDFromBytes(Json.write(List.of(event.subject(), event.source(), event.id())));
            return new Arrival(letter, event.subject(), event, digest, event.id(), trail(headers, envelope), null);
        } catch (InvalidInputException e) {
            String shop = Field.idIfValid(envelope.get("subject"))
                    .or(() -> Optional.ofNullable(letter.keyText())
                            .map(EventReader::shopIn)
                            .map(Json.object()::textNode)
                            .flatMap(Field::idIfValid))
                    .orElse("");
            return new Arrival(
                    letter,
                    shop,
                    null,
                    null,
                    Field.idIfValid(envelope.get("id")).orElse(null),
                    trail(headers, envelope),
                    e.getMessage());
        } catch (RuntimeException e) {
            return new Arrival(letter, "", null, null, null, null, null).failedWith(e);
        }
    }

    Arrival failedWith(Throwable failure) {
        return new Arrival(
                letter,
                shop,
                event,
                digest,
                id,
                trail,
                failure instanceof InvalidInputException
                        ? failure.getMessage()
                        : "Replan failed on this event: " + failure);
    }

    private static @Nullable String trail(Map<String, String> headers, JsonNode envelope) {
        return headers.getOrDefault(
                KafkaHeaders.TRACE, envelope.path(KafkaHeaders.TRACE).textValue());
    }
}
