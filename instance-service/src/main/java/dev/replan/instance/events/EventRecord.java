package dev.replan.instance.events;

import dev.replan.model.shop.Labelled;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code GET /shops/{shop}/events}.
 *
 * @param reason why it is held or was rejected; for an applied event, what its sender should know
 * @param revision the shop's revision once it was applied
 */
public record EventRecord(
        @Nullable String source,
        @Nullable String id,
        @Nullable String type,
        Outcome outcome,
        @Nullable String reason,
        @Nullable Long revision,
        Instant receivedAt) {
    /** What became of an event. */
    public enum Outcome implements Labelled {
        APPLIED,
        HELD,
        REJECTED
    }
}
