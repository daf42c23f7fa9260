package dev.replan.instance.store;

import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventDraft;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Events that can be withdrawn. One that only repeats another is among them, since it keeps that one's changes in force.
 *
 * @param changed whether any has changed something that a person would see
 */
public record Undoable(List<Event> events, boolean changed) {
    /** The last comes first. */
    public List<EventDraft> withdrawals() {
        return IntStream.range(0, events.size())
                .mapToObj(i -> events.get(events.size() - 1 - i).withdrawal())
                .toList();
    }
}
