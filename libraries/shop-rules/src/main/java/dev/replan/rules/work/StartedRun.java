package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ResourceUse;
import java.util.List;
import java.util.stream.Stream;

/** Work that the floor has begun on one machine: a single operation, or the members of a batch. */
public record StartedRun(List<OpenOperation> members) {
    public OpenOperation leader() {
        return members.get(0);
    }

    public Machine machine() {
        return requireNonNull(leader().taken()).machine();
    }

    /** Those of the machine, followed by those of each member. */
    public List<Need> needs() {
        if (members.size() == 1) {
            return requireNonNull(leader().taken()).needs();
        }
        return Stream.concat(
                        machine().needs().stream(),
                        members.stream().flatMap(member -> requireNonNull(member.taken()).option().needs().stream()))
                .toList();
    }

    public List<ResourceUse> plannedUses(Reference reference) {
        return members.stream()
                .flatMap(member -> reference.usesOf(member.key(), machine().id()).stream())
                .toList();
    }
}
