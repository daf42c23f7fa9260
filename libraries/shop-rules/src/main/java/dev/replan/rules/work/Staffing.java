package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Roster;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * When enough people and tools are in their working time for some needs, whatever else they have to do. Times are epoch
 * seconds.
 */
public final class Staffing {
    private static final long WEEK = Duration.ofDays(7).toSeconds();
    private static final long OVERTIME = Progress.LONGEST_OVERTIME.toSeconds();

    private record Window(String resource, long from, long until) {}

    private record Span(long from, long until) {}

    private final Roster roster;
    private final MachineClock clock;
    private final long now;

    /** From this time on, every week is like the next. */
    private final long regularFrom;

    private final Map<Window, long[]> expanded = new HashMap<>();

    public Staffing(Shop shop, MachineClock clock, Instant now) {
        this.roster = new Roster(shop);
        this.clock = clock;
        this.now = now.getEpochSecond();
        Stream<Instant> oneOffs = shop.calendars().stream()
                .flatMap(calendar -> Stream.concat(calendar.extra().stream(), calendar.closed().stream()))
                .map(ShiftCalendar.Period::until);
        Stream<Instant> repairs = Stream.concat(
                        shop.machines().stream().map(Machine::downtime),
                        shop.resources().stream().map(Resource::downtime))
                .flatMap(List::stream)
                .map(downtime -> downtime.assumedUntil(now, shop.policy()));
        this.regularFrom = shop.resources().isEmpty()
                ? this.now
                : Stream.concat(oneOffs, repairs)
                        .mapToLong(Instant::getEpochSecond)
                        .reduce(this.now, Math::max);
    }

    public Roster roster() {
        return roster;
    }

    /** Whether a machine has so much working time with these needs met, between now and the horizon. */
    boolean hasRoom(Machine machine, List<Need> needs, long seconds, boolean interruptible) {
        return finish(machine, needs, now, seconds, interruptible) < MachineClock.NEVER;
    }

    /** When work that may begin at {@code from} can be over, or {@link MachineClock#NEVER}. */
    public long finish(Machine machine, List<Need> needs, long from, long seconds, boolean interruptible) {
        if (seconds == 0 || from >= MachineClock.NEVER) {
            return from;
        }
        if (!roster.suffices(needs, resource -> true)) {
            return MachineClock.NEVER;
        }
        if (alwaysWork(needs)) {
            return clock.finish(machine, from, seconds, interruptible);
        }
        long horizon = now + Limits.HORIZON.toSeconds();
        if (from >= horizon) {
            return MachineClock.NEVER;
        }
        for (long look = WEEK; ; look *= 4) {
            long until = Math.min(horizon, from + look);
            long left = seconds;
            long lastGain = Math.max(from, regularFrom);
            for (Span span : staffed(clock.open(machine, from, until), needs, from, until)) {
                if (span.until() - span.from() >= left) {
                    return span.from() + left;
                }
                left -= interruptible ? span.until() - span.from() : 0;
                lastGain = interruptible || span.until() - span.from() > WEEK
                        ? Math.max(lastGain, span.until())
                        : lastGain;
            }
            if (until == horizon || until - lastGain > 3 * WEEK) {
                break;
            }
        }
        return MachineClock.NEVER;
    }

    /** The machine's working time since a running operation's last report in which it must have stood still, for lack of people or tools. */
    public long unattendedSeconds(Machine machine, List<Need> needs, Progress running, long until) {
        if (alwaysWork(needs)) {
            return 0;
        }
        long reportedAt = running.reportedAt().getEpochSecond();
        long from =
                roster.suffices(needs, resource -> worksAt(resource, reportedAt)) ? reportedAt : reportedAt + OVERTIME;
        Progress.Crew crew = running.crew();
        for (String id : crew == null ? List.<String>of() : crew.resources()) {
            Resource named = roster.get(id);
            if (named != null && !named.isTool()) {
                from = Math.max(
                        from, leavesAt(named, requireNonNull(crew).since().getEpochSecond()));
            }
        }
        from = Math.max(from, until - Limits.HORIZON.toSeconds());
        if (from >= until) {
            return 0;
        }
        long[] open = clock.open(machine, from, until);
        long seconds = 0;
        for (int edge = 0; edge < open.length; edge += 2) {
            seconds += open[edge + 1] - open[edge];
        }
        return seconds
                - staffed(open, needs, from, until).stream()
                        .mapToLong(span -> span.until() - span.from())
                        .sum();
    }

    boolean worksAt(Resource resource, long time) {
        return resource.alwaysWorks() || isOpen(around(resource, time), time);
    }

    /** When a resource's working time next begins or stops. */
    long nextChange(Resource resource, long time) {
        return resource.alwaysWorks() ? MachineClock.NEVER : nextEdge(around(resource, time), time);
    }

    /** Until when someone who took up work at {@code started} stays. Outside their working time, that is overtime. */
    long leavesAt(Resource person, long started) {
        return person.alwaysWorks() ? MachineClock.NEVER : stop(around(person, started), started);
    }

    /** As {@link #leavesAt}, for a machine. */
    long stopsAt(Machine machine, long started) {
        boolean alwaysWorks = machine.calendar() == null && machine.downtime().isEmpty();
        return alwaysWorks ? MachineClock.NEVER : stop(clock.open(machine, started, started + WEEK), started);
    }

    private static long stop(long[] edges, long started) {
        long next = nextEdge(edges, started);
        if (isOpen(edges, started)) {
            return next;
        }
        return next <= started + OVERTIME ? nextEdge(edges, next) : started + OVERTIME;
    }

    private boolean alwaysWork(List<Need> needs) {
        return needs.stream().allMatch(need -> roster.candidates(need).stream().allMatch(Resource::alwaysWorks));
    }

    /** Nothing changes between two neighbouring edges, so the first instant after each edge decides. */
    private List<Span> staffed(long[] machineOpen, List<Need> needs, long from, long until) {
        long[] edges = LongStream.concat(
                        Arrays.stream(machineOpen),
                        roster.candidates(needs).stream()
                                .flatMapToLong(resource -> Arrays.stream(open(resource, from, until))))
                .sorted()
                .distinct()
                .toArray();
        List<Span> spans = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            long time = edges[i - 1];
            if (isOpen(machineOpen, time)
                    && roster.suffices(needs, resource -> isOpen(open(resource, from, until), time))) {
                boolean continues =
                        !spans.isEmpty() && spans.get(spans.size() - 1).until() == time;
                spans.add(new Span(continues ? spans.remove(spans.size() - 1).from() : time, edges[i]));
            }
        }
        return spans;
    }

    /** Covers at least the week from {@code time} on. The windows are aligned, so that few are expanded. */
    private long[] around(Resource resource, long time) {
        long from = Math.floorDiv(time, WEEK) * WEEK;
        return open(resource, from, from + 2 * WEEK);
    }

    private long[] open(Resource resource, long from, long until) {
        return expanded.computeIfAbsent(
                new Window(resource.id(), from, until), unused -> clock.open(resource.hours(), from, until));
    }

    private static boolean isOpen(long[] edges, long time) {
        return edgesUpTo(edges, time) % 2 == 1;
    }

    private static long nextEdge(long[] edges, long time) {
        int passed = edgesUpTo(edges, time);
        return passed < edges.length ? edges[passed] : MachineClock.NEVER;
    }

    private static int edgesUpTo(long[] edges, long time) {
        int found = Arrays.binarySearch(edges, time);
        return found < 0 ? -found - 1 : found + 1;
    }
}
