package dev.replan.simulator;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Machine;
import dev.replan.rules.work.OpenOperation;
import java.util.List;
import java.util.Optional;

/** Decides what a free machine does next. */
public interface DispatchPolicy {
    /** An operation for a machine, which should not be set up before {@code from}, in epoch seconds. */
    record Assignment(OpenOperation operation, long from) {}

    /** Chooses among the unstarted operations that the machine can run. Their parts need not be there yet. */
    Optional<Assignment> next(Machine machine, List<OpenOperation> candidates, long now);

    /** The plan that it follows, if any. A floor with people, materials or batches works only by a plan. */
    default Optional<Plan> plan() {
        return Optional.empty();
    }
}
