package dev.replan.model.event;

import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Labelled;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been said about a machine, in the order of when it was said. Its downtime is worked out from this anew each
 * time, so the order of arrival does not matter.
 *
 * @param familyAt when its family was last known
 */
public record MachineLog(List<Report> reports, @Nullable Instant familyAt) {
    static final MachineLog EMPTY = new MachineLog(List.of(), null);

    /** Who said what. */
    public enum Kind implements Labelled {
        CONFIGURED,
        DOWN,
        UP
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

        Downtime stated() {
            return new Downtime(from != null ? from : second(), until);
        }

        boolean isBreakdown() {
            return kind == Kind.DOWN && !stated().from().isAfter(at);
        }
    }

    MachineLog with(Report report) {
        return new MachineLog(
                Stream.concat(reports.stream(), Stream.of(report))
                        .sorted(Comparator.comparing(Report::at))
                        .toList(),
                familyAt);
    }

    MachineLog withFamilyAt(Instant time) {
        return new MachineLog(reports, time);
    }

    /** Downtime that is configured again keeps its age, so a re-sync does not undo an early {@code machine.up}. */
    MachineLog configured(List<Downtime> downtime, Instant at) {
        List<Report> kept = reports.stream()
                .filter(report -> report.kind() != Kind.CONFIGURED || downtime.contains(report.stated()))
                .toList();
        MachineLog log = new MachineLog(kept, familyAt);
        for (Downtime span : downtime) {
            if (kept.stream()
                    .noneMatch(report ->
                            report.kind() == Kind.CONFIGURED && report.stated().equals(span))) {
                log = log.with(new Report(Kind.CONFIGURED, at, span.from(), span.until()));
            }
        }
        return log;
    }

    List<Downtime> downtime() {
        return spans().stream()
                .filter(span -> !span.from().equals(span.until()))
                .distinct()
                .sorted(Comparator.comparing(Downtime::from))
                .toList();
    }

    /** Drops what was over before {@code cutoff}, except the last {@code machine.up}, which ends any very late breakdown. */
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
            if (until == null || until.isAfter(cutoff) || report.at().isAfter(cutoff) || report.equals(lastUp)) {
                kept.add(report);
            }
        }
        return new MachineLog(kept, familyAt);
    }

    /** For each report, the downtime that is left of it after the later ones. */
    private List<Downtime> spans() {
        List<Downtime> spans = new ArrayList<>();
        for (Report report : reports) {
            for (int earlier = 0; earlier < spans.size(); earlier++) {
                spans.set(earlier, revised(reports.get(earlier), spans.get(earlier), report));
            }
            Downtime stated = report.stated();
            spans.add(report.kind() == Kind.UP ? endedAt(stated, stated.from()) : stated);
        }
        return spans;
    }

    private static Downtime revised(Report earlier, Downtime span, Report later) {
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

    private static Downtime endedAt(Downtime span, Instant time) {
        if (span.until() != null && span.until().isBefore(time)) {
            return span;
        }
        return new Downtime(span.from(), time.isAfter(span.from()) ? time : span.from());
    }
}
