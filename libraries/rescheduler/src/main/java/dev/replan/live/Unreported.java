package dev.replan.live;

import static java.util.Objects.requireNonNull;

import dev.replan.live.PublicationState.MissingReport;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A start or an end that the floor should have reported by now.
 *
 * @param dueAt when a plan first expected it; later plans move the work along with the clock
 */
public record Unreported(String order, String operation, String machine, Report report, Instant dueAt) {

    /** What is missing. */
    public enum Report implements Labelled {
        START,
        END
    }

    /** For a shop that exists: what is overdue by more than the tolerance, the oldest first. */
    public static List<Unreported> in(Snapshot snapshot, Clock clock) {
        Shop shop = requireNonNull(snapshot.state()).shop();
        Plan plan = requireNonNull(snapshot.plan());
        Instant latest = shop.nowOr(clock).minus(shop.policy().tolerance());
        Map<OperationKey, Instant> dueAt = new HashMap<>();
        snapshot.publication().overdue().forEach(report -> dueAt.put(report.operation(), report.dueAt()));
        return nextOnEachMachine(plan).stream()
                .map(entry -> new Unreported(
                        entry.order(),
                        entry.operation(),
                        entry.machine(),
                        entry.status() == PlannedOperation.Status.RUNNING ? Report.END : Report.START,
                        dueAt.getOrDefault(entry.key(), RescheduleTrigger.nextReportAt(entry))))
                .filter(missing -> !missing.dueAt().isAfter(latest))
                .filter(missing -> shop.machine(missing.machine())
                        .filter(machine -> machine.downAt(plan.now()))
                        .isEmpty())
                .sorted(Comparator.comparing(Unreported::dueAt).thenComparing(Unreported::machine))
                .toList();
    }

    /** What is overdue once {@code after} replaces {@code before}. A machine that has gone on to other work owes nothing for the old. */
    static List<MissingReport> carriedOver(
            List<MissingReport> overdue, Plan before, Plan after, Set<OperationKey> heardOf) {
        Map<OperationKey, MissingReport> reports = new LinkedHashMap<>();
        overdue.forEach(report -> reports.put(report.operation(), report));
        for (PlannedOperation entry : before.operations()) {
            Instant dueAt = RescheduleTrigger.nextReportAt(entry);
            if (dueAt.isBefore(after.now()) && !heardOf.contains(entry.key())) {
                reports.putIfAbsent(entry.key(), new MissingReport(entry.key(), dueAt));
            }
        }
        if (reports.isEmpty()) {
            return List.of();
        }
        Set<OperationKey> firstBefore = firstByMachine(before).values().stream()
                .map(PlannedOperation::key)
                .collect(Collectors.toSet());
        Set<OperationKey> known = overdue.stream().map(MissingReport::operation).collect(Collectors.toSet());
        // A start that waits for something else is not owed. One that was owed stays so over a night or a weekend.
        Predicate<PlannedOperation> isOwed = entry -> entry.status() == PlannedOperation.Status.RUNNING
                || (firstBefore.contains(entry.key())
                        && (known.contains(entry.key()) || !entry.setupStart().isAfter(after.now())));
        return nextOnEachMachine(after).stream()
                .filter(isOwed)
                .map(entry -> reports.get(entry.key()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** All running work, and the first operation of each machine that runs nothing. */
    private static List<PlannedOperation> nextOnEachMachine(Plan plan) {
        List<PlannedOperation> running = plan.operations().stream()
                .filter(entry -> entry.status() == PlannedOperation.Status.RUNNING)
                .toList();
        Map<String, PlannedOperation> first = firstByMachine(plan);
        running.forEach(entry -> first.remove(entry.machine()));
        return Stream.concat(
                        running.stream(),
                        first.values().stream().sorted(Comparator.comparing(PlannedOperation::machine)))
                .toList();
    }

    private static Map<String, PlannedOperation> firstByMachine(Plan plan) {
        Map<String, PlannedOperation> first = new HashMap<>();
        plan.operations()
                .forEach(entry -> first.merge(
                        entry.machine(), entry, (one, other) -> other.start().isBefore(one.start()) ? other : one));
        return first;
    }
}
