package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.ReportedCrews;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The times at which a load's setup or run advances: its machine is open, and each need is met. Times are epoch seconds. */
final class WorkedTime {
    private record Span(long from, long until) {}

    private final List<Span> spans = new ArrayList<>();

    static WorkedTime ofSetup(CheckContext context, CheckedLoad load) {
        return new WorkedTime(
                context,
                load,
                Need::duringSetup,
                load.first().setupStart(),
                load.first().start());
    }

    /** Of running work, only what lies ahead. */
    static WorkedTime ofRun(CheckContext context, CheckedLoad load) {
        return new WorkedTime(
                context,
                load,
                Need::duringRun,
                Math.max(context.now, load.first().start()),
                load.first().end());
    }

    /** Nothing changes between two neighbouring edges, so the first instant after each edge decides. */
    private WorkedTime(CheckContext context, CheckedLoad load, Predicate<Need> applies, long from, long until) {
        if (from >= until || until > context.now + Limits.HORIZON.toSeconds()) {
            return;
        }
        OpenHours machine = machineHours(context, load);
        List<ReportedCrews.MetNeed> reported =
                load.isRunning() ? context.commitments.crews().of(requireNonNull(load.run)) : List.of();
        List<Need> needs = load.needs();
        List<ResourceUse> uses = load.uses();
        NavigableSet<Long> edges = new TreeSet<>(List.of(from, until));
        addAll(edges, machine.openBetween(from, until));
        reported.forEach(assignment -> edges.add(assignment.until()));
        List<Resource> resources = new ArrayList<>();
        for (ResourceUse use : uses) {
            Resource resource = context.scope.staffing().roster().get(use.resource());
            resources.add(resource);
            long begin = Math.max(from, use.from().getEpochSecond());
            long end = Math.min(until, use.until().getEpochSecond());
            if (resource != null && begin < end) {
                addAll(edges, begin, end);
                addAll(edges, context.hours(resource).openBetween(begin, end));
            }
        }
        for (long time : edges.subSet(from, until)) {
            if (!machine.isOpenAt(time)) {
                continue;
            }
            Map<String, Long> open = new HashMap<>();
            for (Need need : needs) {
                open.merge(need.resource(), applies.test(need) ? need.fixedAmount() : 0, Long::sum);
            }
            for (ReportedCrews.MetNeed assignment : reported) {
                if (assignment.resource() == null && time < assignment.until()) {
                    open.merge(needs.get(assignment.need()).resource(), -assignment.amount(), Long::sum);
                }
            }
            for (int j = 0; j < uses.size(); j++) {
                if (isPresent(context, uses.get(j), resources.get(j), reported, time)) {
                    open.merge(uses.get(j).as(), -Amounts.fixed(uses.get(j).amount()), Long::sum);
                }
            }
            if (open.isEmpty() || Collections.max(open.values()) <= 0) {
                spans.add(new Span(time, requireNonNull(edges.higher(time))));
            }
        }
    }

    private static void addAll(Set<Long> edges, long... times) {
        for (long time : times) {
            edges.add(time);
        }
    }

    static OpenHours machineHours(CheckContext context, CheckedLoad load) {
        return load.isRunning()
                ? context.hoursOfStarted(
                        load.machine(),
                        requireNonNull(load.first().operation().progress())
                                .since()
                                .getEpochSecond(),
                        context.now)
                : context.hours(load.machine());
    }

    /** A person whom the floor has named may be working overtime. */
    private static boolean isPresent(
            CheckContext context,
            ResourceUse use,
            @Nullable Resource resource,
            List<ReportedCrews.MetNeed> reported,
            long time) {
        return resource != null
                && use.from().getEpochSecond() <= time
                && time < use.until().getEpochSecond()
                && (context.hours(resource).isOpenAt(time)
                        || (!resource.isTool()
                                && reported.stream()
                                        .anyMatch(each -> resource.equals(each.resource()) && time < each.until())));
    }

    long seconds() {
        return secondsFrom(Long.MIN_VALUE);
    }

    long secondsFrom(long time) {
        long seconds = 0;
        for (Span span : spans) {
            seconds += Math.max(0, span.until() - Math.max(time, span.from()));
        }
        return seconds;
    }

    /** When so many seconds are done. It is the lowest time for none, and the highest if there are fewer. */
    long timeAfter(long seconds) {
        long left = seconds;
        for (int i = 0; i < spans.size() && left > 0; i++) {
            Span span = spans.get(i);
            left -= span.until() - span.from();
            if (left <= 0) {
                return span.until() + left;
            }
        }
        return seconds <= 0 ? -MachineClock.NEVER : MachineClock.NEVER;
    }
}
