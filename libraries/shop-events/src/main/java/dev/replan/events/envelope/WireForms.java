package dev.replan.events.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import java.util.Arrays;
import java.util.Locale;

/** Takes off what serializers, Kafka Connect and Debezium put around JSON. */
final class WireForms {
    /** Schema Registry's frame is a zero byte and the schema's id in four more. */
    private static final int FRAME_LENGTH = 5;

    private static final String AVRO_FILE = "Obj\u0001";
    private static final String ADVICE = ", and Replan reads JSON; use a JSON or JSON Schema serializer";

    private WireForms() {}

    /** Parses a record's value. The content type may be empty. */
    static JsonNode parse(byte[] value, String contentType) {
        String type = contentType.toLowerCase(Locale.ROOT);
        if (type.contains("avro")
                || new String(value, 0, Math.min(value.length, AVRO_FILE.length()), UTF_8).equals(AVRO_FILE)) {
            throw new InvalidInputException("the value is Avro" + ADVICE);
        }
        if (type.contains("protobuf")) {
            throw new InvalidInputException("the value is Protobuf" + ADVICE);
        }
        if (!isFramed(value)) {
            return Json.parse(value);
        }
        byte[] body = Arrays.copyOfRange(value, FRAME_LENGTH, value.length);
        String text = new String(body, UTF_8).stripLeading();
        if (!text.startsWith("{") && !text.startsWith("[") && !text.startsWith("\"{")) {
            throw new InvalidInputException("the value is Avro or Protobuf in Schema Registry's frame" + ADVICE);
        }
        return Json.parse(body);
    }

    /**
     * The value itself, without Connect's schema and Debezium's account of the change. A deleted row gives an empty
     * list.
     */
    static JsonNode unwrapped(JsonNode value) {
        JsonNode payload = withoutSchema(fromText(value));
        boolean rowChange =
                !payload.has("type") && payload.has("after") && (payload.has("before") || payload.has("op"));
        if (!rowChange) {
            return payload;
        }
        return payload.get("after").isNull() ? Json.object().arrayNode() : fromText(payload.get("after"));
    }

    /** A column of an outbox table holds JSON as text. Any other value is returned as it is. */
    static JsonNode fromText(JsonNode value) {
        String text = value.isTextual() ? value.asText().strip() : "";
        return text.startsWith("{") || text.startsWith("[") ? Json.parse(text.getBytes(UTF_8)) : value;
    }

    /** The shop that a record's key names, if the key is plain text, a JSON string, or Connect's wrapping of one. */
    static String shopIn(String key) {
        String text = key.length() > FRAME_LENGTH && key.charAt(0) == 0
                ? key.substring(Math.max(0, key.indexOf('"', 1)))
                : key;
        if (!text.startsWith("\"") && !text.startsWith("{")) {
            return text;
        }
        try {
            JsonNode value = withoutSchema(Json.parse(text.getBytes(UTF_8)));
            return value.isTextual() ? value.asText() : key;
        } catch (InvalidInputException notJson) {
            return key;
        }
    }

    static JsonNode withoutSchema(JsonNode value) {
        return value.size() == 2 && value.has("schema") && value.has("payload")
                ? fromText(value.get("payload"))
                : value;
    }

    /**
     * JSON in UTF-16 or UTF-32 may begin with a zero byte too, but then a character or a byte order mark follows it.
     */
    private static boolean isFramed(byte[] value) {
        if (value.length <= FRAME_LENGTH || value[0] != 0) {
            return false;
        }
        boolean utf16 = value[1] != 0 && value[2] == 0 && value[4] == 0 && value[value.length - 2] == 0;
        boolean utf32 = value.length % 4 == 0
                && value[4] == 0
                && value[5] == 0
                && value[value.length - 2] == 0
                && value[value.length - 1] != 0;
        return !utf16 && !utf32;
    }
}
