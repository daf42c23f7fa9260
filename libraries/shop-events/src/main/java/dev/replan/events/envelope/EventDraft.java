package dev.replan.events.envelope;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;

/** An event that is only proposed, and so has no id or time yet. */
public record EventDraft(EventType type, JsonNode data) {

    /** For an event whose data is one id. */
    public static EventDraft about(EventType type, String id) {
        return new EventDraft(type, Json.object().put("id", id));
    }
}
