package dev.replan.events.envelope;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Spelling;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an event's envelope: CloudEvents in binary or structured mode, or plain JSON. */
public final class EventReader {
    /** The source of an event that names none. */
    public static final String UNKNOWN_SOURCE = "unknown";

    private static final String HEADER_PREFIX = "ce_";
    public static final int MAX_SOURCE = 2000;
    private static final List<String> ATTRIBUTES = List.of(
            "specversion",
            "id",
            "source",
            "type",
            "subject",
            "time",
            "data",
            "data_base64",
            "datacontenttype",
            "dataschema",
            "authid",
            "traceparent",
            "passedover");
    private static final List<String> KNOWN_EXTENSIONS = List.of("authid", "traceparent", "passedover");
    private static final int MAX_PASSED_OVER = 10;
    private static final int MAX_NAME = 60;
    private static final Pattern EXTENSION = Pattern.compile("[a-z0-9]+");

    private EventReader() {}

    /**
     * Reads a Kafka record.
     *
     * @throws InvalidInputException if it is no event
     */
    public static Event read(@Nullable String key, Map<String, String> headers, byte @Nullable [] value) {
        return read(envelope(headers, value), "", key);
    }

    /** Reads a structured or plain event that stands at {@code place} in its document. */
    public static Event read(JsonNode envelope, String place, @Nullable String defaultShop) {
        return Field.read(envelope, place, namedByPassedOver -> {}, event -> {
            event.allowAnyBeside(ATTRIBUTES.toArray(String[]::new));
            Field subject = event.get("subject");
            if (!subject.isGiven() && (defaultShop == null || defaultShop.isEmpty())) {
                subject.refuse("missing; name the shop here or in the record's key");
                return read(event, "");
            }
            return read(
                    event,
                    subject.isGiven()
                            ? subject.id()
                            : Field.id("the key", WireForms.shopIn(requireNonNull(defaultShop))));
        });
    }

    /** The shop that a record's key names, without any quotes or wrapping. */
    public static String shopIn(String key) {
        return WireForms.shopIn(key);
    }

    /** The events in an {@link #envelope}, of which an array holds any number. */
    public static List<JsonNode> each(JsonNode envelope) {
        return envelope.isArray() ? envelope.valueStream().toList() : List.of(envelope);
    }

    /** The record as a JSON object, or an array of them, whatever its mode and wrapping. No attribute is checked. */
    public static JsonNode envelope(Map<String, String> headers, byte @Nullable [] value) {
        String contentType = headers.getOrDefault("content-type", "");
        if (contentType.strip().toLowerCase(Locale.ROOT).startsWith("application/cloudevents")
                || !(headers.containsKey("ce_type") || headers.containsKey("ce_specversion"))) {
            return WireForms.unwrapped(WireForms.parse(requireNonNullElse(value, new byte[0]), contentType));
        }
        ObjectNode envelope = Json.object();
        headers.forEach((name, text) -> {
            if (name.startsWith(HEADER_PREFIX) && ATTRIBUTES.contains(name.substring(HEADER_PREFIX.length()))) {
                envelope.put(name.substring(HEADER_PREFIX.length()), text);
            }
        });
        if (value != null && value.length > 0) {
            envelope.set("data", WireForms.withoutSchema(WireForms.parse(value, contentType)));
        }
        return envelope;
    }

    private static Event read(Field event, String shop) {
        Field version = event.get("specversion");
        if (version.isGiven() && !version.id().equals("1.0")) {
            version.refuse("only CloudEvents 1.0 is understood");
        }
        return new Event(
                event.get("source").orElse(UNKNOWN_SOURCE, source -> source.text(MAX_SOURCE)),
                event.get("id").id(),
                event.get("type").label(EventType.class),
                shop,
                event.get("time").optional(Field::instantText),
                data(event),
                event.get("authid").optional(Field::id),
                passedOver(event));
    }

    /** What the sender should hear about the fields of an event's envelope. */
    public static List<String> notesOn(Event event) {
        return Stream.ofNullable(event.passedover())
                .flatMap(Pattern.compile(",")::splitAsStream)
                .map(name -> name + ": Replan has no such field, and passed it over" + Spelling.hint(name, ATTRIBUTES))
                .toList();
    }

    /** CloudEvents lets producers add attributes of their own, so those need no note. */
    private static @Nullable String passedOver(Field event) {
        boolean cloudEvent = event.get("specversion").isGiven();
        Stream<String> unknown = event.node()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !ATTRIBUTES.contains(name) && event.get(name).isGiven())
                .filter(name -> !cloudEvent || !EXTENSION.matcher(name).matches() || isMisspelt(name, event))
                .limit(MAX_PASSED_OVER)
                .map(name ->
                        name.substring(0, Math.min(name.length(), MAX_NAME)).replaceAll("[,\\p{C}]", "?"));
        String names = Stream.concat(
                        Stream.ofNullable(event.get("passedover").optional(given -> given.text(MAX_SOURCE))), unknown)
                .collect(Collectors.joining(","));
        return names.isEmpty() ? null : names;
    }

    private static boolean isMisspelt(String name, Field event) {
        List<String> absent = ATTRIBUTES.stream()
                .filter(known -> !event.get(known).isPresent() && !KNOWN_EXTENSIONS.contains(known))
                .toList();
        return !Spelling.hint(name, absent).isEmpty();
    }

    private static JsonNode data(Field event) {
        Field encoded = event.get("data_base64");
        if (!encoded.isGiven()) {
            return event.get("data").<JsonNode>orElse(Json.object(), data -> {
                try {
                    return WireForms.fromText(data.node());
                } catch (InvalidInputException e) {
                    data.refuse("is text, and " + e.getMessage());
                    return Json.object();
                }
            });
        }
        if (event.get("data").isGiven()) {
            encoded.refuse("cannot stand beside data");
        }
        return encoded.<JsonNode>parsed("JSON in Base64", Json.object(), text -> {
            try {
                return Optional.of(Json.parse(Base64.getDecoder().decode(text)));
            } catch (IllegalArgumentException | InvalidInputException e) {
                return Optional.empty();
            }
        });
    }
}
