package dev.replan.model.event;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * An event whose envelope is sound. As JSON it is a structured CloudEvent.
 *
 * @param subject the shop
 * @param time still as text, since a local time needs the shop's zone; so does {@code data}
 */
public record Event(
        String source,
        String id,
        EventType type,
        String subject,
        @Nullable String time,
        JsonNode data) {
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String specversion() {
        return "1.0";
    }

    public Plan.Cause asCause() {
        return new Plan.Cause(source, id, type.label());
    }
}
