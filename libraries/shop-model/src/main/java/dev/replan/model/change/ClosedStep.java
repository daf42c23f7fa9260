package dev.replan.model.change;

import org.jspecify.annotations.Nullable;

/**
 * A step that a sheet has as finished or cancelled, and that is therefore not among its order's operations.
 *
 * @param place how many of those operations stand before it
 */
public record ClosedStep(String id, @Nullable String machine, boolean finished, long place) {
    ClosedStep withId(String other) {
        return new ClosedStep(other, machine, finished, place);
    }
}
