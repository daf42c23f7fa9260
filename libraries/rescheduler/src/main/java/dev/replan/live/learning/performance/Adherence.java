package dev.replan.live.learning.performance;

import dev.replan.events.apply.Events;
import dev.replan.events.envelope.EventType;
import dev.replan.live.learning.FloorHistory;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.util.List;
import java.util.Optional;

/** Tells whether the floor began what the plan had next. */
public final class Adherence {
    private Adherence() {}

    /** Empty unless the report begins a step that the plan has not yet seen begun. {@code shop} has the report. */
    public static Optional<FloorHistory.Start> of(Events.Milestone report, Plan plan, Shop shop) {
        if (report.type() != EventType.SETUP_STARTED && report.type() != EventType.OPERATION_STARTED) {
            return Optional.empty();
        }
        OperationKey key = report.operation();
        List<PlannedOperation> own = plan.operations().stream()
                .filter(entry ->
                        entry.order().equals(key.order()) && entry.operation().equals(key.operation()))
                .toList();
        if (own.stream().anyMatch(entry -> entry.status() != PlannedOperation.Status.PLANNED)) {
            return Optional.empty();
        }
        boolean asPlanned = own.stream()
                .anyMatch(entry -> (report.machine() == null || entry.machine().equals(report.machine()))
                        && isNext(entry, plan, shop));
        return Optional.of(new FloorHistory.Start(key, report.time(), asPlanned));
    }

    /** Work before it may have been begun or finished since the plan was made. */
    private static boolean isNext(PlannedOperation entry, Plan plan, Shop shop) {
        return shop.machine(entry.machine()).filter(Machine::unlimited).isPresent()
                || plan.operations().stream()
                        .filter(other -> other.machine().equals(entry.machine())
                                && other.start().isBefore(entry.start()))
                        .allMatch(other -> shop.order(other.order())
                                .map(order -> order.progress().containsKey(other.operation()))
                                .orElse(true));
    }
}
