package dev.replan.model.shop;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where the last final plan put each operation that had not started, and each running one that had people, tools or a batch. */
public record Reference(long version, Map<OperationKey, Slot> slots) {
    public static final Reference NONE = new Reference(0, Map.of());

    public Reference {
        slots = Collections.unmodifiableMap(new LinkedHashMap<>(slots));
    }

    /**
     * One operation's place.
     *
     * @param otherParts of a split lot. This slot is then that of its first unstarted part.
     */
    public record Slot(
            String machine, Instant setupStart, Instant start, Allocation allocation, List<Slot> otherParts) {
        public Slot {
            otherParts = List.copyOf(otherParts);
        }

        /** This slot and its other parts. */
        public List<Slot> parts() {
            return otherParts.isEmpty()
                    ? List.of(this)
                    : Stream.concat(Stream.of(this), otherParts.stream()).toList();
        }

        public boolean isOn(String machineId) {
            return machine.equals(machineId)
                    || (!otherParts.isEmpty() && otherParts.stream().anyMatch(part -> part.machine.equals(machineId)));
        }

        public Slot withPart(Slot part) {
            return new Slot(
                    machine,
                    setupStart,
                    start,
                    allocation,
                    Stream.concat(otherParts.stream(), Stream.of(part)).toList());
        }
    }

    /** The people and tools that an operation had on a machine. */
    public List<ResourceUse> usesOf(OperationKey key, String machine) {
        Slot slot = slots.get(key);
        return slot == null
                ? List.of()
                : slot.parts().stream()
                        .filter(part -> part.machine().equals(machine))
                        .flatMap(part -> part.allocation().uses().stream())
                        .toList();
    }

    public Reference without(OperationKey key) {
        Map<OperationKey, Slot> rest = new LinkedHashMap<>(slots);
        rest.remove(key);
        return new Reference(version, rest);
    }
}
