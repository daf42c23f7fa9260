package dev.replan.live.learning;

import dev.replan.model.event.WorkRecord;
import dev.replan.model.shop.OperationKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores what has really happened in one shop. An entry replaces an earlier one about the same step or order. */
public interface FloorHistory {

    /** Anything that the history holds. */
    sealed interface Fact {}

    /** A completed step. */
    record Work(WorkRecord step) implements Fact {}

    /** A finished order. */
    record Shipment(String order, Instant end, @Nullable Instant due, double weight) implements Fact {

        public long tardiness() {
            return due == null ? 0 : Math.max(0, Duration.between(due, end).toSeconds());
        }
    }

    /** A step's first start, and whether the plan in force had it next on that machine. */
    record Start(OperationKey step, Instant at, boolean asPlanned) implements Fact {}

    void add(WorkRecord work);

    /** As {@link #add(WorkRecord)}, for a step that a loaded history tells of. */
    default void addPast(WorkRecord work) {
        add(work);
    }

    void add(Shipment shipment);

    /** Only a step's first start is kept. */
    void add(Start start);

    /** For an order that turns out to be cancelled, or still open. */
    void removeShipment(String order);

    /** The steps that ended last, the newest first. */
    List<WorkRecord> latestWork(int most);

    /** Tells a step from all others. One without an order is known by where and when it ended. */
    static String keyOf(WorkRecord work) {
        return work.order() != null
                ? String.join("\n", work.order(), work.operation())
                : String.join(
                        "\n",
                        String.valueOf(work.product()),
                        work.operation(),
                        work.machine(),
                        work.end().toString());
    }
}
