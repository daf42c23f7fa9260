package dev.replan.engine.explain;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open operations with their entries in a plan, by their index in the open work. An unscheduled operation has none. */
final class Placement {
    private final OpenWork work;
    private final List<List<PlannedOperation>> entries;

    Placement(OpenWork work) {
        this.work = work;
        entries = new ArrayList<>(Collections.nCopies(work.operations().size(), List.of()));
    }

    OpenWork work() {
        return work;
    }

    /** Only a split lot gets more than one. */
    void add(OpenOperation operation, PlannedOperation entry) {
        List<PlannedOperation> known = entries.get(operation.index());
        entries.set(
                operation.index(),
                known.isEmpty()
                        ? List.of(entry)
                        : Stream.concat(known.stream(), Stream.of(entry)).toList());
    }

    List<PlannedOperation> entries(int operation) {
        return entries.get(operation);
    }

    /** The entry that ends last. */
    @Nullable
    PlannedOperation of(int operation) {
        List<PlannedOperation> own = entries.get(operation);
        return own.isEmpty()
                ? null
                : own.size() == 1 ? own.get(0) : Collections.max(own, Comparator.comparing(PlannedOperation::end));
    }

    /** In epoch seconds: when the last units of a planned operation reach its successors. */
    long arrivalFrom(int operation) {
        return requireNonNull(of(operation)).end().getEpochSecond()
                + work.get(operation).waitSeconds();
    }

    List<PlannedOperation> all() {
        List<PlannedOperation> all = new ArrayList<>(entries.size());
        entries.forEach(all::addAll);
        return Collections.unmodifiableList(all);
    }
}
