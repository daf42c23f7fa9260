package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An order that has left the shop.
 *
 * @param readyAt from when the orders that follow it may start
 * @param history the order and its reports as JSON, from which a later event can reopen it. Only the archive keeps it.
 */
public record ClosedOrder(
        @Required String id,
        @Required Outcome outcome,
        @Required @RoundedUp Instant readyAt,
        @JsonIgnore @Nullable String history) {

    public ClosedOrder(String id, Outcome outcome, Instant readyAt) {
        this(id, outcome, readyAt, null);
    }

    public ClosedOrder withoutHistory() {
        return new ClosedOrder(id, outcome, readyAt);
    }

    /** Why an order left. */
    public enum Outcome implements Labelled {
        FINISHED,
        CANCELLED
    }
}
