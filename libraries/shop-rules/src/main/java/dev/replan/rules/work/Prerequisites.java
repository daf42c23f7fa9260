package dev.replan.rules.work;

import dev.replan.rules.work.OpenOperation.Handover;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** What must be over before something may start: open operations, and a time in epoch seconds. */
record Prerequisites(List<Integer> operations, long time, Handover handover) {
    static final Prerequisites NONE = new Prerequisites(List.of(), Long.MIN_VALUE, Handover.NONE);

    static Prerequisites at(long time, long startBy) {
        return new Prerequisites(List.of(), time, new Handover(List.of(), startBy));
    }

    static Prerequisites after(int operation) {
        List<Integer> one = List.of(operation);
        return new Prerequisites(one, Long.MIN_VALUE, new Handover(one, MachineClock.NEVER));
    }

    static Prerequisites all(List<Prerequisites> each) {
        if (each.size() < 2) {
            return each.isEmpty() ? NONE : each.get(0);
        }
        Set<Integer> operations = new LinkedHashSet<>();
        Set<Integer> direct = new LinkedHashSet<>();
        long time = Long.MIN_VALUE;
        long startBy = MachineClock.NEVER;
        for (Prerequisites one : each) {
            operations.addAll(one.operations());
            direct.addAll(one.handover().from());
            time = Math.max(time, one.time());
            startBy = Math.min(startBy, one.handover().startBy());
        }
        return new Prerequisites(List.copyOf(operations), time, new Handover(List.copyOf(direct), startBy));
    }

    /** As they hold for what comes after the next step. */
    Prerequisites indirect() {
        return new Prerequisites(operations, time, Handover.NONE);
    }

    Prerequisites without(IntPredicate dropped) {
        return new Prerequisites(
                operations.stream().filter(index -> !dropped.test(index)).toList(), time, handover);
    }
}
