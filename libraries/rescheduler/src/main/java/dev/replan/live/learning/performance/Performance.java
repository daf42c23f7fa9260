package dev.replan.live.learning.performance;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a shop has delivered, by day in its time zone, the oldest first. */
public record Performance(String shop, List<Day> days, Day total, List<ShortOrder> finishedShort) {
    /** An order that was finished with too few units, because of scrap. */
    public record ShortOrder(
            String id,
            Instant end,
            BigDecimal quantity,
            @JsonProperty("short") BigDecimal unitsShort) {}

    /**
     * A share is absent on a day that has nothing to divide by.
     *
     * @param date absent in the total
     * @param orders how many were finished, which is the throughput
     * @param ordersOnTime those that were delivered in full by their due dates
     * @param ordersShort those that lacked units because of scrap
     * @param ordersDue those that have a due date
     * @param lateness the late orders' seconds beyond their due dates, in all
     * @param operations how many were completed
     * @param load the machines' seconds of setup and running, over their seconds on shift
     * @param setupShare of those seconds
     * @param adherence the share of starts that the plan in force had next on that machine
     */
    public record Day(
            @Nullable String date,
            int orders,
            int ordersOnTime,
            int ordersLate,
            int ordersShort,
            int ordersDue,
            @Nullable Double onTimeShare,
            long lateness,
            double weightedLateness,
            int operations,
            @Nullable Double load,
            @Nullable Double setupShare,
            @Nullable Double adherence,
            long busySeconds,
            long setupSeconds,
            long shiftSeconds,
            int starts,
            int startsAsPlanned) {}
}
