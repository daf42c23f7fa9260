package dev.replan.model.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When an order is done.
 *
 * @param end absent while some of its work is unscheduled
 * @param tardiness seconds beyond {@code due}
 * @param unitsShort what it will lack because of scrap; absent if nothing
 */
public record PlannedOrder(
        String id,
        @Nullable Instant end,
        @Nullable Instant due,
        long tardiness,
        @Nullable Lateness whyLate,
        @Nullable Double onTime,
        @Nullable Instant endP80,
        @JsonProperty("short") @Nullable BigDecimal unitsShort) {}
