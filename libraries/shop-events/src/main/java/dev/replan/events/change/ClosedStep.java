package dev.replan.events.change;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A step that a sheet has as finished or cancelled, and that is therefore not among its order's operations.
 *
 * @param quantityDone its good units, if they are fewer than its order's
 * @param place how many of those operations stand before it
 */
public record ClosedStep(
        String id,
        @Nullable String machine,
        boolean finished,
        @Nullable BigDecimal quantityDone,
        long place) {
    ClosedStep withId(String other) {
        return new ClosedStep(other, machine, finished, quantityDone, place);
    }
}
