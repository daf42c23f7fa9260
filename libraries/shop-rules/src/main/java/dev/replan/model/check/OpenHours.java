package dev.replan.model.check;

import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.MachineClock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One machine's working time, found by testing single instants. Times are epoch seconds. This is slower than the
 * engine's calendar code, and differs from it on purpose.
 */
final class OpenHours {
    private static final long DAY = 86_400;
    static final long NEVER = MachineClock.NEVER;

    private record Span(long from, long until) {
        static Span of(Instant from, Instant until) {
            return new Span(from.getEpochSecond(), until.getEpochSecond());
        }

        boolean covers(long time) {
            return from <= time && time < until;
        }
    }

    private final @Nullable ShiftCalendar calendar;
    private final ZoneId zone;
    private final long horizon;
    private final List<Span> extra = new ArrayList<>();
    private final List<Span> closed = new ArrayList<>();
    private final List<Span> down = new ArrayList<>();
    private Span overtime = new Span(0, 0);
    private final Map<Long, List<Span>> openByDay = new HashMap<>();

    OpenHours(Shop shop, Machine machine, Instant now) {
        calendar = shop.calendarOf(machine).orElse(null);
        zone = calendar != null && calendar.timeZone() != null ? calendar.timeZone() : shop.timeZone();
        horizon = now.plus(Limits.HORIZON).getEpochSecond();
        machine.downtime().forEach(span -> down.add(Span.of(span.from(), span.assumedUntil(now, shop.policy()))));
        if (calendar != null) {
            for (Period period : calendar.closed()) {
                closed.add(Span.of(period.from(), period.until()));
            }
            for (Period period : calendar.extra()) {
                extra.add(Span.of(period.from(), period.until()));
            }
        }
    }

    /**
     * The hours of work that the floor started at {@code started}: closed time then counts as open, until it ends or
     * for the longest overtime.
     */
    static OpenHours ofStarted(Shop shop, Machine machine, Instant now, long started) {
        long limit = started + Progress.LONGEST_OVERTIME.toSeconds();
        OpenHours calendarAlone = new OpenHours(shop, machine.withDowntime(List.of()), now);
        OpenHours hours = new OpenHours(shop, machine, now);
        hours.overtime = new Span(
                started,
                calendarAlone.workBetween(started, limit) == 0 ? limit : calendarAlone.finish(started, 1, true) - 1);
        return hours;
    }

    long workBetween(long from, long until) {
        if (alwaysOpen()) {
            return until - from;
        }
        long seconds = 0;
        for (long day = Math.floorDiv(from, DAY); day * DAY < until; day++) {
            for (Span span : openOn(day)) {
                seconds += Math.max(0, Math.min(until, span.until()) - Math.max(from, span.from()));
            }
        }
        return seconds;
    }

    boolean isOpenAt(long time) {
        return alwaysOpen() || anyCovers(openOn(Math.floorDiv(time, DAY)), time);
    }

    /** The beginning and the end of each open stretch within a window. */
    long[] openBetween(long from, long until) {
        if (alwaysOpen()) {
            return new long[] {from, until};
        }
        List<Long> edges = new ArrayList<>();
        for (long day = Math.floorDiv(from, DAY); day * DAY < until; day++) {
            for (Span span : openOn(day)) {
                long begin = Math.max(from, span.from());
                long end = Math.min(until, span.until());
                if (begin < end && !edges.isEmpty() && edges.get(edges.size() - 1) == begin) {
                    edges.set(edges.size() - 1, end);
                } else if (begin < end) {
                    edges.addAll(List.of(begin, end));
                }
            }
        }
        return edges.stream().mapToLong(Long::longValue).toArray();
    }

    /** The earliest end of work that may begin at {@code from}, or {@link #NEVER} if that is beyond the horizon. */
    long finish(long from, long seconds, boolean interruptible) {
        if (seconds == 0 || alwaysOpen()) {
            return from + seconds <= horizon ? from + seconds : NEVER;
        }
        long done = 0;
        long workedUntil = from;
        for (long day = Math.floorDiv(from, DAY); day * DAY < horizon; day++) {
            for (Span span : openOn(day)) {
                long begin = Math.max(from, span.from());
                if (begin < span.until()) {
                    done = interruptible || begin == workedUntil ? done : 0;
                    if (span.until() - begin >= seconds - done) {
                        return begin + seconds - done <= horizon ? begin + seconds - done : NEVER;
                    }
                    done += span.until() - begin;
                    workedUntil = span.until();
                }
            }
        }
        return NEVER;
    }

    private boolean alwaysOpen() {
        return calendar == null && down.isEmpty();
    }

    /** Nothing changes between two neighbouring edges, so the first instant after each edge decides. */
    private List<Span> openOn(long utcDay) {
        return openByDay.computeIfAbsent(utcDay, day -> {
            Span whole = new Span(day * DAY, (day + 1) * DAY);
            List<Span> working = calendar == null ? List.of(whole) : workingAround(calendar, LocalDate.ofEpochDay(day));
            long[] edges = Stream.of(working, closed, down, List.of(overtime, whole))
                    .flatMap(List::stream)
                    .flatMapToLong(span -> LongStream.of(span.from(), span.until()))
                    .filter(edge -> edge >= whole.from() && edge <= whole.until())
                    .sorted()
                    .toArray();
            List<Span> open = new ArrayList<>();
            for (int i = 1; i < edges.length; i++) {
                long time = edges[i - 1];
                boolean staffed = overtime.covers(time) || (anyCovers(working, time) && !anyCovers(closed, time));
                if (time < edges[i] && staffed && !anyCovers(down, time)) {
                    open.add(new Span(edges[i - 1], edges[i]));
                }
            }
            return open;
        });
    }

    private List<Span> workingAround(ShiftCalendar shifts, LocalDate date) {
        List<Span> working = new ArrayList<>(extra);
        for (LocalDate day = date.minusDays(2); !day.isAfter(date.plusDays(1)); day = day.plusDays(1)) {
            for (ShiftCalendar.Shift shift : shifts.weekly()) {
                if (shift.days().contains(day.getDayOfWeek())) {
                    LocalDateTime from = day.atTime(shift.from());
                    LocalDateTime to = day.atTime(shift.to());
                    working.add(Span.of(
                            from.atZone(zone).toInstant(),
                            (to.isAfter(from) ? to : to.plusDays(1))
                                    .atZone(zone)
                                    .toInstant()));
                }
            }
        }
        return working;
    }

    private static boolean anyCovers(List<Span> spans, long time) {
        for (Span span : spans) {
            if (span.covers(time)) {
                return true;
            }
        }
        return false;
    }
}
