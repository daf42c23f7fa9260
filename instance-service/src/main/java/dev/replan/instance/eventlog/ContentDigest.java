package dev.replan.instance.eventlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.UUID;

/** A digest of an event's type and data. It does not depend on the order of fields or on how numbers are written. */
final class ContentDigest {
    private ContentDigest() {}

    static UUID of(String type, JsonNode data) {
        return UUID.nameUUIDFromBytes(
                canonical(data, new StringBuilder(type)).toString().getBytes(UTF_8));
    }

    private static StringBuilder canonical(JsonNode value, StringBuilder text) {
        if (value.isObject()) {
            String separator = "{";
            for (Map.Entry<String, JsonNode> field :
                    value.propertyStream().sorted(Map.Entry.comparingByKey()).toList()) {
                canonical(
                        field.getValue(),
                        quoted(field.getKey(), text.append(separator)).append(':'));
                separator = ",";
            }
            return text.append(value.isEmpty() ? "{}" : "}");
        }
        if (value.isArray()) {
            String separator = "[";
            for (JsonNode item : value) {
                canonical(item, text.append(separator));
                separator = ",";
            }
            return text.append(value.isEmpty() ? "[]" : "]");
        }
        if (value.isTextual()) {
            return quoted(value.textValue(), text);
        }
        return text.append(value.isNumber() ? value.decimalValue().stripTrailingZeros() : value);
    }

    private static StringBuilder quoted(String words, StringBuilder text) {
        JsonStringEncoder.getInstance().quoteAsString(words, text.append('"'));
        return text.append('"');
    }
}
