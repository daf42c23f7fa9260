package dev.replan.rules.time;

import dev.replan.model.shop.Machine;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.MachineClock;

/** Counts working time by the shop's calendars and downtime. */
public record CalendarClock(WorkingTime workingTime) implements MachineClock {
    @Override
    public long finish(Machine machine, long from, long seconds, boolean interruptible) {
        return from >= NEVER
                ? NEVER
                : workingTime.finish(machine, from, seconds, interruptible).orElse(NEVER);
    }

    @Override
    public long finishStarted(Machine machine, long started, long from, long seconds) {
        return from >= NEVER
                ? NEVER
                : workingTime.finishStarted(machine, started, from, seconds).orElse(NEVER);
    }

    @Override
    public long[] open(Machine machine, long from, long until) {
        return workingTime.open(machine, from, until).edges();
    }
}
