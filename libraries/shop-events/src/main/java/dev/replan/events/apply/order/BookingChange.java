package dev.replan.events.apply.order;

import dev.replan.events.apply.machine.MachineLog;
import dev.replan.model.shop.Pin;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A booking that an event put into an order's log, or took out of it, with what does not follow from that log.
 *
 * @param machine present if the booking takes a machine
 * @param pins those that went when their steps were completed
 */
public record BookingChange(
        String order,
        Booking booking,
        boolean added,
        @Nullable OfMachine machine,
        Map<String, Pin> pins) {
    /** How one machine's setting changed. */
    public record OfMachine(String id, Setting before, Setting after) {}

    /** As in a {@link MachineLog}, with the machine's family. */
    public record Setting(
            @Nullable String family,
            @Nullable Instant familyAt,
            @Nullable Instant startedAt) {
        /** Takes back each half of a change, unless another booking has set it since. */
        public Setting without(OfMachine change) {
            Setting after = change.after();
            Setting setUp = Objects.equals(family, after.family) && Objects.equals(familyAt, after.familyAt)
                    ? change.before()
                    : this;
            Setting started = Objects.equals(startedAt, after.startedAt) ? change.before() : this;
            return new Setting(setUp.family, setUp.familyAt, started.startedAt);
        }
    }
}
