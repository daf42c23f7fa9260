package dev.replan.live;

import dev.replan.model.event.Events;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells when the floor has left a plan far enough behind to need a new search. */
final class Drift {
    /** Keeps a tolerance of zero from renewing a plan without pause. */
    private static final Duration SHORTEST_LIFE = Duration.ofSeconds(1);

    private Drift() {}

    /** When some start or end will have gone unreported for the tolerance, or an assumed repair will have run out. */
    static Optional<Instant> overtakenAt(Shop shop, Plan plan) {
        Stream<Instant> unreported = plan.operations().stream()
                .map(operation ->
                        operation.status() == PlannedOperation.Status.RUNNING ? operation.end() : operation.start())
                .map(time -> time.plus(shop.policy().tolerance()));
        Stream<Instant> stillDown = shop.machines().stream()
                .flatMap(machine -> machine.downtime().stream())
                .filter(downtime -> downtime.until() == null)
                .map(downtime -> downtime.assumedUntil(plan.now(), shop.policy()));
        return Stream.concat(unreported, stillDown)
                .min(Comparator.naturalOrder())
                .map(time -> Collections.max(List.of(time, plan.now().plus(SHORTEST_LIFE))));
    }

    /** Whether {@code before} foresaw all these reports, and no others are missing, within the tolerance. */
    static boolean asPlanned(Shop shop, Plan before, Plan retimed, List<Events.Milestone> milestones) {
        Map<OperationKey, PlannedOperation> planned = before.operationsByKey();
        Map<OperationKey, PlannedOperation> open = retimed.operationsByKey();
        Duration tolerance = shop.policy().tolerance();
        for (Events.Milestone milestone : milestones) {
            PlannedOperation expected = planned.get(milestone.operation());
            if (expected != null && !foreseen(milestone, expected, open.get(milestone.operation()), tolerance)) {
                return false;
            }
        }
        for (PlannedOperation operation : retimed.operations()) {
            PlannedOperation expected = planned.get(operation.key());
            if (expected == null || !expected.machine().equals(operation.machine())) {
                return false;
            }
            boolean running = operation.status() == PlannedOperation.Status.RUNNING;
            Instant nextReport = running ? expected.end() : expected.start();
            if (retimed.now().isAfter(nextReport.plus(tolerance))
                    || (running && !near(expected.end(), operation.end(), tolerance) && !overruns(expected, retimed))) {
                return false;
            }
        }
        return before.unscheduled().size() == retimed.unscheduled().size();
    }

    /** Whether facts have pushed frozen work out of the frozen period, where it would now only be in the way. */
    static boolean hasThawed(Shop shop, Plan plan) {
        Instant thaw =
                plan.now().plus(shop.policy().frozenFor()).plus(shop.policy().tolerance());
        return plan.operations().stream()
                .anyMatch(operation ->
                        operation.frozen() && operation.setupStart().isAfter(thaw));
    }

    private static boolean foreseen(
            Events.Milestone milestone, PlannedOperation expected, @Nullable PlannedOperation now, Duration tolerance) {
        return switch (milestone.type()) {
            case SETUP_STARTED -> near(expected.setupStart(), milestone.time(), tolerance);
            case OPERATION_STARTED ->
                expected.status() == PlannedOperation.Status.RUNNING
                        || near(expected.start(), milestone.time(), tolerance);
            case OPERATION_COMPLETED -> near(expected.end(), milestone.time(), tolerance);
            default -> now == null || near(expected.end(), now.end(), tolerance);
        };
    }

    /** An overrun is assumed to need the tolerance more, which by itself is no news. */
    private static boolean overruns(PlannedOperation expected, Plan retimed) {
        return expected.end().isBefore(retimed.now());
    }

    private static boolean near(Instant planned, Instant actual, Duration tolerance) {
        return Duration.between(planned, actual).abs().compareTo(tolerance) <= 0;
    }
}
