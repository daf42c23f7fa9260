package dev.replan.bench.floor;

import dev.replan.model.shop.ShiftCalendar;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;

/** The clock of a plant whose machines and people all work the same hours. The simulation counts only those. */
enum Shifts {
    AROUND_THE_CLOCK(0, 24, 7),
    TWO_ON_WEEKDAYS(6, 16, 5);

    private static final Instant MONDAY = Instant.parse("2027-01-04T00:00:00Z");
    private static final long HOUR = 3600;

    private final int firstHour;
    private final int hours;
    private final int days;

    Shifts(int firstHour, int hours, int days) {
        this.firstHour = firstHour;
        this.hours = hours;
        this.days = days;
    }

    Instant instant(long working) {
        long day = working / (hours * HOUR);
        return MONDAY.plus(Duration.ofDays(day / days * 7 + day % days))
                .plusSeconds(firstHour * HOUR + working % (hours * HOUR));
    }

    long working(Instant time) {
        Duration since = Duration.between(MONDAY, time);
        long weekday = since.toDays() % 7;
        long today = weekday >= days
                ? 0
                : Math.max(0, Math.min(hours * HOUR, since.toSeconds() % (24 * HOUR) - firstHour * HOUR));
        return (since.toDays() / 7 * days + Math.min(weekday, days)) * hours * HOUR + today;
    }

    List<ShiftCalendar> calendars() {
        ShiftCalendar.Shift shift = new ShiftCalendar.Shift(
                List.of(DayOfWeek.values()).subList(0, days),
                LocalTime.of(firstHour, 0),
                LocalTime.of((firstHour + hours) % 24, 0));
        return this == AROUND_THE_CLOCK
                ? List.of()
                : List.of(new ShiftCalendar("shifts", null, List.of(shift), List.of(), List.of()));
    }
}
