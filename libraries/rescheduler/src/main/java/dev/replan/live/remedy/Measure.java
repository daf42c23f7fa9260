package dev.replan.live.remedy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import java.util.List;
import java.util.stream.Stream;

/** A change that may help, and has not been planned yet. */
record Measure(List<Remedy.Kind> kinds, String summary, List<EventDraft> events) {

    Measure(Remedy.Kind kind, String summary, EventType type, JsonNode data) {
        this(List.of(kind), summary, List.of(new EventDraft(type, data)));
    }

    Measure and(Measure other) {
        return new Measure(
                Stream.concat(kinds.stream(), other.kinds.stream()).toList(),
                summary + ". " + other.summary,
                Stream.concat(events.stream(), other.events.stream()).toList());
    }

    /** Only a search makes use of a split or of a weight, so a quick plan says little about these. */
    boolean needsSearch() {
        return kinds.contains(Remedy.Kind.SPLIT) || kinds.contains(Remedy.Kind.WEIGHT);
    }
}
