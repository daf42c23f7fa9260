package dev.replan.model.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a plan, matched with the open operation that it places.
 *
 * @param choice the work that it has on its machine; absent if it may not run there
 */
record CheckedEntry(OpenOperation operation, PlannedOperation place, OpenOperation.@Nullable Choice choice) {
    long setupStart() {
        return place.setupStart().getEpochSecond();
    }

    long start() {
        return place.start().getEpochSecond();
    }

    long end() {
        return place.end().getEpochSecond();
    }

    BigDecimal units() {
        return requireNonNullElse(place.quantity(), operation.lot().units());
    }

    /** Only for an entry that may run on its machine. */
    OpenOperation.Choice work() {
        return requireNonNull(choice);
    }
}
