package dev.replan.model.shop;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Working time: the {@code weekly} shifts plus {@code extra}, less {@code closed}.
 *
 * @param timeZone where the shifts are wall-clock times; absent, the shop's zone
 */
public record ShiftCalendar(
        @Required String id,
        @Nullable ZoneId timeZone,
        List<Shift> weekly,
        @Default List<Period> closed,
        @Default List<Period> extra) {
    public ShiftCalendar {
        weekly = List.copyOf(weekly);
        closed = List.copyOf(closed);
        extra = List.copyOf(extra);
    }

    /** A shift that begins on each of {@code days}. It ends on the next day unless {@code to} is after {@code from}. */
    public record Shift(
            @Required List<DayOfWeek> days,
            @Required LocalTime from,
            @Required LocalTime to) {
        public Shift {
            days = List.copyOf(days);
        }
    }

    /**
     * From one instant up to, and without, another.
     *
     * @param only for overtime: the machines, people and tools that work it; empty for all on the calendar
     */
    public record Period(
            @Required Instant from,
            @Required Instant until,
            @Default List<String> only) {
        public Period {
            only = List.copyOf(only);
        }

        public Period(Instant from, Instant until) {
            this(from, until, List.of());
        }
    }

    public ShiftCalendar withExtra(List<Period> periods) {
        return new ShiftCalendar(id, timeZone, weekly, closed, periods);
    }

    /** The calendar as it holds for one machine, person or tool, without the overtime of others. */
    public ShiftCalendar asFor(String worker) {
        return extra.stream().allMatch(period -> period.only().isEmpty())
                ? this
                : withExtra(extra.stream()
                        .filter(period ->
                                period.only().isEmpty() || period.only().contains(worker))
                        .map(period -> new Period(period.from(), period.until()))
                        .toList());
    }
}
