package dev.replan.events.apply.worked;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step as it really ran. Its seconds are working time, without pauses, closed time and downtime.
 *
 * @param order absent if a history does not name it
 * @param start of its setup if it had one, and otherwise of its run
 * @param runSeconds absent if the reports do not tell it
 * @param givenSeconds what its own routing gave; absent if it ran by its product's, which may be corrected later
 * @param stints absent if it had its machine from its start to its end, for the seconds that are given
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
        @Nullable Long givenSeconds,
        @Nullable List<Stint> stints) {

    public WorkRecord {
        quantity = quantity.stripTrailingZeros();
    }

    WorkRecord withoutStints() {
        return new WorkRecord(
                order,
                product,
                operation,
                machine,
                family,
                quantity,
                start,
                end,
                setupSeconds,
                runSeconds,
                givenSeconds,
                List.of());
    }

    /** When it had which machine. */
    public List<Stint> allStints() {
        return stints != null
                ? stints
                : List.of(new Stint(machine, start, end, setupSeconds, requireNonNullElse(runSeconds, 0L)));
    }
}
