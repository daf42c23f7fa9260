package dev.replan.simulator;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.rules.work.OpenOperation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps to the latest plan: each machine takes its operations in the plan's order, and not before their time. */
public final class PlanFollower implements DispatchPolicy {
    private Map<OperationKey, PlannedOperation> places = Map.of();

    private @Nullable Plan latest;

    public void follow(Plan plan) {
        latest = plan;
        places = plan.operationsByKey();
    }

    @Override
    public Optional<Plan> plan() {
        return Optional.ofNullable(latest);
    }

    @Override
    public Optional<Assignment> next(Machine machine, List<OpenOperation> candidates, long now) {
        Assignment first = null;
        for (OpenOperation operation : candidates) {
            PlannedOperation place = places.get(operation.key());
            if (place != null
                    && place.machine().equals(machine.id())
                    && (first == null || place.setupStart().getEpochSecond() < first.from())) {
                first = new Assignment(operation, place.setupStart().getEpochSecond());
            }
        }
        return Optional.ofNullable(first);
    }
}
