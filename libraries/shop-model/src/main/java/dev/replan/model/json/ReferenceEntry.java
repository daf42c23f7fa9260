package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Required;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Reference} in a shop file, where each part of a split lot has a slot of its own. */
public record ReferenceEntry(long version, List<Slot> operations) {

    /** {@code setupStart} is absent where it equals {@code start}. */
    public record Slot(
            @Required String order,
            @Required String operation,
            @Required String machine,
            @Nullable Instant setupStart,
            @Required Instant start,
            @JsonUnwrapped Allocation allocation) {}

    static ReferenceEntry of(Reference reference) {
        List<Slot> slots = new ArrayList<>(reference.slots().size());
        reference.slots().forEach((key, slot) -> {
            for (Reference.Slot part : slot.parts()) {
                Instant setupStart = part.setupStart().equals(part.start()) ? null : part.setupStart();
                slots.add(new Slot(
                        key.order(), key.operation(), part.machine(), setupStart, part.start(), part.allocation()));
            }
        });
        return new ReferenceEntry(reference.version(), slots);
    }

    static Reference read(Field reference, ZoneId zone) {
        ReferenceEntry entry = RecordReader.of(ReferenceEntry.class).read(reference, zone);
        Map<OperationKey, Reference.Slot> slots = new LinkedHashMap<>();
        for (Slot slot : entry.operations) {
            Instant setupStart = requireNonNullElse(slot.setupStart, slot.start);
            slots.merge(
                    new OperationKey(slot.order, slot.operation),
                    new Reference.Slot(slot.machine, setupStart, slot.start, slot.allocation, List.of()),
                    (first, next) -> next.allocation().quantity() == null ? next : first.withPart(next));
        }
        return new Reference(entry.version, slots);
    }
}
