package dev.replan.model.check;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.ResourceUse;
import dev.replan.rules.work.StartedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a machine works on at once: one entry of a plan, or all those of a batch. Each may run on that machine. */
final class CheckedLoad {
    final List<CheckedEntry> members = new ArrayList<>(1);

    /** Present if the floor has begun it. */
    @Nullable
    StartedRun run;

    /** What the machine's sequence demands before it. A setup that the floor has begun counts as 0. */
    long setupSeconds;

    double setupPrice;

    CheckedEntry first() {
        return members.get(0);
    }

    Machine machine() {
        return first().work().machine();
    }

    long setupStart() {
        long earliest = Long.MAX_VALUE;
        for (CheckedEntry member : members) {
            earliest = Math.min(earliest, member.setupStart());
        }
        return earliest;
    }

    boolean isRunning() {
        return first().operation().isRunning();
    }

    long seconds() {
        long longest = 0;
        for (CheckedEntry member : members) {
            longest = Math.max(longest, member.work().seconds());
        }
        return longest;
    }

    boolean mayPause() {
        return members.stream()
                .allMatch(member -> member.operation().operation().mayPause());
    }

    /** Those of the machine count once. */
    List<Need> needs() {
        if (members.size() == 1) {
            return first().work().needs();
        }
        return Stream.concat(
                        machine().needs().stream(),
                        members.stream().flatMap(member -> member.work().option().needs().stream()))
                .toList();
    }

    List<ResourceUse> uses() {
        return members.size() == 1
                ? first().place().uses()
                : members.stream()
                        .flatMap(member -> member.place().uses().stream())
                        .toList();
    }
}
