package dev.replan.model.time;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.ShiftCalendar.Shift;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** When a shop's machines can work, as known at one moment. Times are epoch seconds. Not for several threads. */
public final class WorkingTime {
    private static final long FIRST_LOOK = Duration.ofDays(8).toSeconds();

    /** Machines on one calendar share their shifts, except for an {@code owner} of overtime. */
    private record Window(
            @Nullable String calendar, @Nullable String owner, long from, long until) {}

    private final Shop shop;
    private final Instant now;
    private final Map<Window, Stretches> expanded = new HashMap<>();

    public WorkingTime(Shop shop, Instant now) {
        this.shop = shop;
        this.now = now;
    }

    /** The machine's working time within a window. */
    public Stretches open(Machine machine, long from, long until) {
        return shifts(machine, from, until).minus(downtime(machine, from, until));
    }

    /** What the machine's calendar allows within a window, downtime aside. */
    public Stretches shifts(Machine machine, long from, long until) {
        String owner = shop.hasOwnOvertime(machine.id()) ? machine.id() : null;
        return expanded.computeIfAbsent(new Window(machine.calendar(), owner, from, until), window -> {
            Stretches.Builder open = new Stretches.Builder(from, until);
            Stretches.Builder closed = new Stretches.Builder(from, until);
            shop.calendarOf(machine)
                    .ifPresentOrElse(
                            calendar -> {
                                addShifts(calendar, from, until, open);
                                addPeriods(calendar.extra(), open);
                                addPeriods(calendar.closed(), closed);
                            },
                            () -> open.add(from, until));
            return open.build().minus(closed.build());
        });
    }

    public Stretches downtime(Machine machine, long from, long until) {
        Stretches.Builder down = new Stretches.Builder(from, until);
        for (Downtime downtime : machine.downtime()) {
            down.add(
                    downtime.from().getEpochSecond(),
                    downtime.assumedUntil(now, shop.policy()).getEpochSecond());
        }
        return down.build();
    }

    /** When {@code seconds} of work that may begin at {@code from} can be over, if that is within the horizon. */
    public OptionalLong finish(Machine machine, long from, long seconds, boolean interruptible) {
        return finish(until -> open(machine, from, until), from, seconds, interruptible);
    }

    /** As {@link #finish}, for work that the floor started at {@code started}, which may have been in closed time. */
    public OptionalLong finishStarted(Machine machine, long started, long from, long seconds) {
        return finish(until -> openForStarted(machine, started, from, until), from, seconds, true);
    }

    /**
     * The working time within a window for work that the floor started at {@code started}. Begun in closed time, it
     * runs on.
     */
    public Stretches openForStarted(Machine machine, long started, long from, long until) {
        long overtimeEnd = started + Progress.LONGEST_OVERTIME.toSeconds();
        if (machine.calendar() == null || overtimeEnd <= from) {
            return open(machine, from, until);
        }
        Stretches.Builder working = new Stretches.Builder(from, until);
        Stretches ahead = shifts(machine, started, overtimeEnd);
        working.add(started, ahead.size() == 0 ? overtimeEnd : ahead.from(0));
        Stretches shifts = shifts(machine, from, until);
        for (int i = 0; i < shifts.size(); i++) {
            working.add(shifts.from(i), shifts.until(i));
        }
        return working.build().minus(downtime(machine, from, until));
    }

    private OptionalLong finish(LongFunction<Stretches> openUntil, long from, long seconds, boolean interruptible) {
        long horizon = now.plus(Limits.HORIZON).getEpochSecond();
        if (seconds == 0) {
            return from <= horizon ? OptionalLong.of(from) : OptionalLong.empty();
        }
        for (long look = FIRST_LOOK; ; look *= 4) {
            long until = Math.min(horizon, from + look);
            Stretches open = openUntil.apply(until);
            long left = seconds;
            for (int i = 0; i < open.size(); i++) {
                long length = open.until(i) - open.from(i);
                if (length >= left) {
                    return OptionalLong.of(open.from(i) + left);
                }
                left -= interruptible ? length : 0;
            }
            if (until == horizon) {
                return OptionalLong.empty();
            }
        }
    }

    private void addShifts(ShiftCalendar calendar, long from, long until, Stretches.Builder open) {
        ZoneId zone = requireNonNullElse(calendar.timeZone(), shop.timeZone());
        LocalDate last = LocalDate.ofInstant(Instant.ofEpochSecond(until), zone);
        // A night shift that began the day before may reach into the window.
        for (LocalDate day =
                        LocalDate.ofInstant(Instant.ofEpochSecond(from), zone).minusDays(1);
                !day.isAfter(last);
                day = day.plusDays(1)) {
            for (Shift shift : calendar.weekly()) {
                if (shift.days().contains(day.getDayOfWeek())) {
                    LocalDate endDay = shift.to().isAfter(shift.from()) ? day : day.plusDays(1);
                    open.add(
                            ZonedDateTime.of(day, shift.from(), zone).toEpochSecond(),
                            ZonedDateTime.of(endDay, shift.to(), zone).toEpochSecond());
                }
            }
        }
    }

    private static void addPeriods(List<Period> periods, Stretches.Builder stretches) {
        periods.forEach(period ->
                stretches.add(period.from().getEpochSecond(), period.until().getEpochSecond()));
    }
}
