package dev.replan.instance.events;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.instance.outbox.Letter;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventReader;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record of {@code shop.events}, read as far as it can be.
 *
 * @param shop empty if the record names none
 * @param event absent if there is a {@code problem}
 * @param id the id that even a bad record may show
 */
record Arrival(
        Letter letter,
        String shop,
        @Nullable Event event,
        @Nullable String id,
        @Nullable String problem) {
    static Arrival of(Letter letter) {
        try {
            Event event = EventReader.read(letter.keyText(), letter.headerTexts(), letter.value());
            return new Arrival(letter, event.subject(), event, event.id(), null);
        } catch (InvalidInputException e) {
            String shop = attribute(letter, "subject")
                    .or(() -> validId(Json.object().textNode(letter.keyText())))
                    .orElse("");
            return new Arrival(letter, shop, null, attribute(letter, "id").orElse(null), e.getMessage());
        }
    }

    Arrival withProblem(String cause) {
        return new Arrival(letter, shop, event, id, cause);
    }

    /** The same for an event and its duplicates. */
    @Nullable
    UUID digest() {
        return event == null ? null : UUID.nameUUIDFromBytes(Json.write(List.of(shop, event.source(), event.id())));
    }

    private static Optional<String> attribute(Letter letter, String name) {
        try {
            return validId(
                    EventReader.envelope(letter.headerTexts(), letter.value()).get(name));
        } catch (InvalidInputException unreadable) {
            return validId(Json.object().textNode(letter.headerTexts().get("ce_" + name)));
        }
    }

    private static Optional<String> validId(@Nullable JsonNode value) {
        try {
            return Optional.ofNullable(value).map(node -> Field.read(node, "", Field::id));
        } catch (InvalidInputException invalid) {
            return Optional.empty();
        }
    }
}
