package dev.replan.engine.timing;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.Bindings;

/**
 * The timing core: it combines the rules into an operation's earliest start and latest end. Building, re-timing, gap
 * filling and right-shifting are all loops over this class, so a rule between operations is timed here alone.
 *
 * <p>The rules are final fields and not a list of interfaces, so that the JIT compiler inlines them.
 */
final class TimingRules {
    final PrecedenceRule precedence;
    final MachineRule machines;
    final CalendarRule calendars;

    private final Problem problem;
    private final Schedule schedule;

    TimingRules(Problem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
        precedence = new PrecedenceRule(problem, schedule);
        machines = new MachineRule(problem, schedule);
        calendars = new CalendarRule(problem, schedule);
    }

    /** The earliest start of an operation, in working time, in the mode and at the place that the schedule gives it. */
    int earliestStart(int operation) {
        return earliestStart(
                operation, schedule.mode[operation], schedule.previous[operation], precedence.readyAt(operation));
    }

    /**
     * The earliest start of an operation, in working time, if it ran in this mode after {@code previous}.
     *
     * @param ready the operation's {@link PrecedenceRule#readyAt}, which callers keep when they try several places
     */
    int earliestStart(int operation, int mode, int previous, int ready) {
        int machineReady = machines.readyAt(operation, problem.modeMachine[mode], previous);
        int partReady = problem.calendarOf(mode).workingTimeAt(ready);
        return calendars.firstStart(operation, mode, Math.max(machineReady, partReady));
    }

    /** As {@link #earliestStart}, if no other unstarted operation competed and there were no setups. */
    int earliestStartAlone(int operation, int mode, int ready) {
        int machineFree = machines.freeAt(problem.modeMachine[mode], problem.size);
        int partReady = problem.calendarOf(mode).workingTimeAt(ready);
        return calendars.firstStart(operation, mode, Math.max(machineFree, partReady));
    }

    /**
     * The latest end, in working time, that meets a deadline and delays neither a successor nor {@code next} on its
     * machine.
     */
    int latestEnd(int operation, int next, int deadline) {
        int clockTime = Math.max(0, Math.min(deadline, precedence.latestEnd(operation)));
        return Math.min(
                machines.latestEnd(operation, schedule.machine(operation), next),
                problem.calendarOf(schedule.mode[operation]).workingTimeAt(clockTime));
    }

    /**
     * Records what bounds each start. This is a pass of its own, because most schedules are only timed and discarded.
     */
    void record(Bindings bindings) {
        for (int operation = 0; operation < problem.size; operation++) {
            int ready = precedence.readyAt(operation);
            if (problem.calendarOf(schedule.mode[operation]).workingTimeAt(ready) == schedule.workingStart(operation)) {
                bindings.set(operation, Bindings.Rule.PRECEDENCE, precedence.bindingPredecessor(operation, ready));
            } else {
                bindings.set(operation, Bindings.Rule.MACHINE, schedule.previous[operation]);
            }
        }
    }
}
