package dev.replan.live;

import dev.replan.events.apply.Events;
import dev.replan.live.PublicationState.MissingReport;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides when the floor has moved so far from a plan that a new search is needed. */
final class RescheduleTrigger {
    /** Keeps a tolerance of zero from renewing a plan without pause. */
    private static final Duration MIN_LIFE = Duration.ofSeconds(1);

    private RescheduleTrigger() {}

    /**
     * The time at which the plan is out of date without any event: a start, an end or a delivery is then unreported for the
     * tolerance, or an assumed repair has run out.
     */
    static Optional<Instant> outdatedAt(Shop shop, Plan plan, List<MissingReport> missing) {
        Stream<Instant> unreported = Stream.concat(
                        plan.operations().stream().map(RescheduleTrigger::nextReportAt),
                        missing.stream().map(MissingReport::dueAt))
                .map(time -> time.plus(shop.policy().tolerance()));
        Stream<Instant> stillDown = Stream.concat(
                        shop.machines().stream().map(Machine::downtime),
                        shop.resources().stream().map(Resource::downtime))
                .flatMap(List::stream)
                .filter(downtime -> downtime.until() == null)
                .map(downtime -> downtime.assumedUntil(plan.now(), shop.policy()));
        Stream<Instant> undelivered = shop.materials().stream()
                .flatMap(material -> material.receipts().stream())
                .filter(receipt -> !receipt.made())
                .map(receipt -> receipt.at().plus(shop.policy().tolerance()).plusSeconds(1))
                .filter(plan.now()::isBefore);
        return Stream.of(unreported, stillDown, undelivered)
                .flatMap(Function.identity())
                .min(Comparator.naturalOrder())
                .map(time -> Collections.max(List.of(time, plan.now().plus(MIN_LIFE))));
    }

    /** The reports that are overdue now: those that were missing or have become due, less those that have arrived. */
    static List<MissingReport> stillMissing(
            List<MissingReport> missing, Plan before, Plan retimed, List<Events.Milestone> milestones) {
        Map<OperationKey, MissingReport> reports = new LinkedHashMap<>();
        missing.forEach(report -> reports.put(report.operation(), report));
        milestones.forEach(milestone -> reports.remove(milestone.operation()));
        before.operations().stream()
                .filter(operation -> nextReportAt(operation).isBefore(retimed.now())
                        && milestones.stream().noneMatch(milestone -> isAbout(milestone, operation)))
                .forEach(operation -> reports.putIfAbsent(
                        operation.key(), new MissingReport(operation.key(), nextReportAt(operation))));

        return List.copyOf(reports.values());
    }

    /** A report on one part of a split lot says nothing of the others. */
    private static boolean isAbout(Events.Milestone milestone, PlannedOperation entry) {
        return milestone.operation().equals(entry.key())
                && (entry.quantity() == null
                        || milestone.machine() == null
                        || entry.machine().equals(milestone.machine()));
    }

    /** Whether a start or an end is so far from the plan that this is clear without re-timing it. */
    static boolean isClearlyOffPlan(Shop shop, Plan before, List<Events.Milestone> milestones) {
        Set<String> orders = milestones.stream()
                .map(milestone -> milestone.operation().order())
                .collect(Collectors.toSet());
        Map<OperationKey, PlannedOperation> planned = new HashMap<>();
        before.operations().stream()
                .filter(entry -> orders.contains(entry.order()))
                .forEach(entry -> planned.put(entry.entryKey(), entry));
        return milestones.stream().anyMatch(milestone -> {
            PlannedOperation expected = entryOf(milestone, planned);
            return expected != null
                    && !matchesPlan(milestone, expected, null, shop.policy().tolerance());
        });
    }

    /** Whether all these reports match the plan {@code before} within the tolerance, and none is overdue. */
    static boolean asPlanned(
            Shop shop, Plan before, Plan retimed, List<Events.Milestone> milestones, List<MissingReport> missing) {
        Map<OperationKey, PlannedOperation> planned = before.operationsByKey();
        Map<OperationKey, PlannedOperation> open = retimed.operationsByKey();
        Duration tolerance = shop.policy().tolerance();
        for (Events.Milestone milestone : milestones) {
            PlannedOperation expected = entryOf(milestone, planned);
            if (expected != null && !matchesPlan(milestone, expected, entryOf(milestone, open), tolerance)) {
                return false;
            }
        }
        for (PlannedOperation operation : retimed.operations()) {
            PlannedOperation expected = planned.get(operation.entryKey());
            if (expected == null
                    || !expected.machine().equals(operation.machine())
                    || hasOtherUnits(expected, operation)
                    || hasOtherCrew(expected, operation)) {
                return false;
            }
        }
        return before.unscheduled().size() == retimed.unscheduled().size()
                && missing.stream()
                        .noneMatch(
                                report -> retimed.now().isAfter(report.dueAt().plus(tolerance)));
    }

    /** A part that is begun with other units than planned leaves another rest to split. */
    private static boolean hasOtherUnits(PlannedOperation expected, PlannedOperation now) {
        return expected.quantity() != null
                && now.quantity() != null
                && expected.quantity().compareTo(now.quantity()) != 0;
    }

    /** A start that names other people than the plan does may take them from other work. */
    private static boolean hasOtherCrew(PlannedOperation expected, PlannedOperation now) {
        return now.status() != PlannedOperation.Status.PLANNED
                && !expected.uses().stream()
                        .map(ResourceUse::resource)
                        .toList()
                        .containsAll(
                                now.uses().stream().map(ResourceUse::resource).toList());
    }

    private static @Nullable PlannedOperation entryOf(
            Events.Milestone milestone, Map<OperationKey, PlannedOperation> entries) {
        String machine = milestone.machine();
        return entries.getOrDefault(
                milestone.operation(),
                machine == null ? null : entries.get(milestone.operation().partOn(machine)));
    }

    private static boolean matchesPlan(
            Events.Milestone milestone, PlannedOperation expected, @Nullable PlannedOperation now, Duration tolerance) {
        return switch (milestone.type()) {
            case SETUP_STARTED -> near(expected.setupStart(), milestone.time(), tolerance);
            case OPERATION_STARTED ->
                expected.status() == PlannedOperation.Status.RUNNING
                        ? now == null || near(expected.end(), now.end(), tolerance)
                        : near(expected.start(), milestone.time(), tolerance);
            case OPERATION_COMPLETED -> near(expected.end(), milestone.time(), tolerance);
            default -> now == null || near(expected.end(), now.end(), tolerance);
        };
    }

    static Instant nextReportAt(PlannedOperation operation) {
        return operation.status() == PlannedOperation.Status.RUNNING ? operation.end() : operation.start();
    }

    private static boolean near(Instant planned, Instant actual, Duration tolerance) {
        return Duration.between(planned, actual).abs().compareTo(tolerance) <= 0;
    }
}
