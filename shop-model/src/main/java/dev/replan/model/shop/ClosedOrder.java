package dev.replan.model.shop;

import java.time.Instant;

/**
 * An order that has left the shop.
 *
 * @param readyAt from when the orders that follow it may start
 */
public record ClosedOrder(String id, Outcome outcome, Instant readyAt) {
    /** Why an order left. */
    public enum Outcome implements Labelled {
        FINISHED,
        CANCELLED
    }
}
