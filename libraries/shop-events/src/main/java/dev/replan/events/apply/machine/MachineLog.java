package dev.replan.events.apply.machine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.replan.events.apply.EventTime;
import dev.replan.events.apply.Lists;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Labelled;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reports on a machine, sorted by their times. Its downtime is derived from them after each change, so the order of
 * arrival does not matter.
 *
 * @param familyAt when its family was last known
 * @param startedAt when work or a setup was last started on it
 */
public record MachineLog(
        List<Report> reports,
        @Nullable Instant familyAt,
        @Nullable Instant startedAt) {
    public static final MachineLog EMPTY = new MachineLog(List.of(), null, null);
    /** This many reports without effect are kept, because they may matter once a late report arrives. */
    private static final int MAX_WITHOUT_EFFECT = 12;

    private static final int MAX_PAST = 200;

    /** The kinds of report. */
    public enum Kind implements Labelled {
        CONFIGURED,
        DOWN,
        UP,
        /** Work was started on the machine. */
        STARTED,
        /** A count or a completion shows that the machine worked {@code until} a time. */
        WORKED
    }

    /** One statement, made {@code at} a time. */
    public record Report(
            Kind kind,
            Instant at,
            @Nullable Instant from,
            @Nullable Instant until) {
        Instant second() {
            return at.truncatedTo(ChronoUnit.SECONDS);
        }

        @JsonIgnore
        public boolean isDowntime() {
            return kind == Kind.CONFIGURED || kind == Kind.DOWN;
        }

        public Downtime stated() {
            return new Downtime(from != null ? from : second(), until);
        }

        boolean isBreakdown() {
            return kind == Kind.DOWN && !stated().from().isAfter(at);
        }
    }

    public MachineLog with(Report report) {
        return withReports(Stream.concat(reports.stream(), Stream.of(report))
                .sorted(Comparator.comparing(Report::at))
                .toList());
    }

    /** Removes one report that the machine worked. The members of a batch may each have one of the same time. */
    MachineLog without(Report work) {
        return withReports(Lists.without(
                reports,
                reports.stream()
                        .map(report ->
                                report.kind() == work.kind() && report.at().equals(work.at()))
                        .toList()
                        .lastIndexOf(true)));
    }

    MachineLog withFamilyAt(Instant time) {
        return new MachineLog(reports, time, startedAt);
    }

    MachineLog withStartAt(Instant time) {
        return startedAt != null && startedAt.isAfter(time) ? this : new MachineLog(reports, familyAt, time);
    }

    public @Nullable Instant newest() {
        return reports.isEmpty() ? null : reports.get(reports.size() - 1).at();
    }

    private MachineLog withReports(List<Report> changed) {
        return new MachineLog(changed, familyAt, startedAt);
    }

    /**
     * Downtime that is configured again keeps its age, so that an early {@code machine.up} still ends it. Removed downtime that was
     * reported, and not configured, is called off.
     */
    public MachineLog configured(List<Downtime> added, List<Downtime> removed, Instant at) {
        MachineLog log = this;
        for (Downtime span : removed) {
            int place = log.placeOfConfigured(span);
            log = place >= 0
                    ? log.withReports(Lists.without(log.reports, place))
                    : log.with(new Report(Kind.UP, at, span.from(), null));
        }
        for (Downtime span : added) {
            log = log.placeOfConfigured(span) >= 0
                    ? log
                    : log.with(new Report(Kind.CONFIGURED, at, span.from(), span.until()));
        }
        return log;
    }

    public MachineLog withoutLast(Report report) {
        return withReports(Lists.without(reports, reports.lastIndexOf(report)));
    }

    private int placeOfConfigured(Downtime span) {
        return IntStream.range(0, reports.size())
                .filter(i -> reports.get(i).kind() == Kind.CONFIGURED
                        && reports.get(i).stated().equals(span))
                .findFirst()
                .orElse(-1);
    }

    /** A breakdown that was reported again and again is one span. */
    List<Downtime> downtime() {
        if (reports.stream().noneMatch(Report::isDowntime)) {
            return List.of();
        }
        List<Downtime> spans = spans();
        List<Downtime> joined = new ArrayList<>();
        Map<Instant, Integer> breakdownsByEnd = new HashMap<>();
        for (int i = 0; i < spans.size(); i++) {
            Downtime span = spans.get(i);
            if (span.from().equals(span.until())) {
                continue;
            }
            boolean breakdown = reports.get(i).isBreakdown();
            Integer continued = breakdown && reports.get(i).from() == null ? breakdownsByEnd.remove(span.from()) : null;
            if (continued == null) {
                joined.add(span);
            } else {
                joined.set(continued, new Downtime(joined.get(continued).from(), span.until()));
            }
            if (breakdown && span.until() != null) {
                breakdownsByEnd.put(span.until(), continued == null ? joined.size() - 1 : continued);
            }
        }
        return joined.stream()
                .distinct()
                .sorted(Comparator.comparing(Downtime::from))
                .toList();
    }

    /**
     * The breakdown that still lasts at {@code now}, if the last {@code machine.up} is stamped shortly before it and
     * ended nothing.
     */
    Optional<Report> breakdownAfterItsRepair(Instant now) {
        List<Downtime> spans = spans();
        for (int i = 1; i < reports.size(); i++) {
            Report up = reports.get(i - 1);
            Report down = reports.get(i);
            if (up.kind() == Kind.UP
                    && up.from() == null
                    && down.isBreakdown()
                    && spans.get(i).covers(now)
                    && up.at().plus(EventTime.BOOKING_SKEW).isAfter(down.at())
                    && spans.stream()
                            .limit(i - 1L)
                            .noneMatch(span -> !span.from().equals(span.until())
                                    && up.second().equals(span.until()))) {
                return Optional.of(down);
            }
        }
        return Optional.empty();
    }

    /**
     * Keeps the log short, however often the machine is reported on. Nothing that bears on the time from {@code now} is
     * lost.
     */
    MachineLog thinned(Instant now) {
        MachineLog log = this;
        List<Downtime> downtime = downtime();
        for (int i = reports.size() - MAX_WITHOUT_EFFECT - 1, tries = 0; i >= 0 && tries < 2; i--, tries++) {
            List<Report> fewer = new ArrayList<>(log.reports);
            Report report = fewer.remove(i);
            boolean planned = report.isDowntime() && !report.isBreakdown();
            log = !planned && withReports(fewer).downtime().equals(downtime) ? withReports(fewer) : log;
        }
        return log.reports.size() <= MAX_PAST
                ? log
                : log.forgetting(Collections.min(List.of(
                        now, log.reports.get(log.reports.size() - MAX_PAST / 2).at())));
    }

    /**
     * Drops what was over before {@code cutoff}, except the last {@code machine.up}, which ends any very late
     * breakdown.
     */
    MachineLog forgetting(Instant cutoff) {
        List<Downtime> spans = spans();
        Report lastUp = reports.stream()
                .filter(report -> report.kind() == Kind.UP && report.from() == null)
                .reduce((earlier, later) -> later)
                .orElse(null);
        List<Report> kept = new ArrayList<>();
        for (int i = 0; i < reports.size(); i++) {
            Instant until = spans.get(i).until();
            Report report = reports.get(i);
            // Configured downtime that was ended early must stay ended when it is configured again.
            Instant over = report.until() != null && report.kind() == Kind.CONFIGURED ? report.until() : until;
            if (over == null
                    || over.isAfter(cutoff)
                    || report.at().isAfter(cutoff)
                    || report.equals(lastUp)
                    || endsOneOf(kept, report)) {
                kept.add(report);
            }
        }
        return withReports(kept);
    }

    private static boolean endsOneOf(List<Report> earlier, Report report) {
        return earlier.stream()
                .anyMatch(each -> each.kind() == Kind.CONFIGURED
                        && !revised(each, each.stated(), report).equals(each.stated()));
    }

    /** For each report, the downtime that is left of it after the later ones. */
    private List<Downtime> spans() {
        List<Downtime> spans = new ArrayList<>();
        for (Report report : reports) {
            for (int earlier = 0; earlier < spans.size(); earlier++) {
                if (reports.get(earlier).isDowntime()) {
                    spans.set(earlier, revised(reports.get(earlier), spans.get(earlier), report));
                }
            }
            Downtime stated = report.stated();
            spans.add(report.isDowntime() ? stated : new Downtime(stated.from(), stated.from()));
        }
        return spans;
    }

    private static Downtime revised(Report earlier, Downtime span, Report later) {
        if (later.kind() == Kind.STARTED || later.kind() == Kind.WORKED) {
            return span.covers(later.at()) && disproves(later, earlier, span) ? endedAt(span, later.second()) : span;
        }
        Downtime stated = later.stated();
        boolean sameStart = stated.from().equals(span.from());
        if (later.kind() == Kind.UP) {
            boolean ends = later.from() == null ? span.covers(later.at()) : sameStart;
            return ends ? endedAt(span, later.second()) : span;
        }
        // A newer word on a breakdown replaces the estimate of its end, and one on planned downtime replaces the plan.
        boolean sameBreakdown = later.isBreakdown()
                && (earlier.isBreakdown() || span.until() == null)
                && span.covers(later.at())
                && (stated.until() == null || stated.until().isAfter(span.from()));
        return later.kind() == Kind.DOWN && (sameStart || sameBreakdown) ? endedAt(span, stated.from()) : span;
    }

    /** Work is often booked some minutes after the machine stopped, and planned downtime waits for the job in hand. */
    private static boolean disproves(Report work, Report earlier, Downtime span) {
        if (work.kind() == Kind.STARTED) {
            return earlier.isBreakdown() || work.second().isAfter(span.from());
        }
        return (earlier.isBreakdown() || span.until() == null)
                && !requireNonNull(work.until()).isBefore(span.from().plus(EventTime.BOOKING_SKEW));
    }

    private static Downtime endedAt(Downtime span, Instant time) {
        if (span.until() != null && span.until().isBefore(time)) {
            return span;
        }
        return new Downtime(span.from(), time.isAfter(span.from()) ? time : span.from());
    }
}
