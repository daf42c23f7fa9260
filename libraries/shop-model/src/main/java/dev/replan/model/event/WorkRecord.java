package dev.replan.model.event;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One step as it really ran. Its seconds are working time, without pauses, closed time and downtime.
 *
 * @param order absent if a history does not name it
 * @param start of its setup if it had one, and otherwise of its run
 * @param runSeconds absent if the reports do not tell it
 * @param givenSeconds what its own routing gave; absent if it ran by its product's, which may be corrected later
 */
public record WorkRecord(
        @Nullable String order,
        @Nullable String product,
        String operation,
        String machine,
        @Nullable String family,
        BigDecimal quantity,
        Instant start,
        Instant end,
        long setupSeconds,
        @Nullable Long runSeconds,
        @Nullable Long givenSeconds) {

    public WorkRecord {
        quantity = quantity.stripTrailingZeros();
    }
}
