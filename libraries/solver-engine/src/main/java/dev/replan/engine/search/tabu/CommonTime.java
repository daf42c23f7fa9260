package dev.replan.engine.search.tabu;

import dev.replan.engine.problem.Machines;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/** The tabu search's clock: the working time of the machine with the longest hours. Breaks that all machines share vanish in it. */
final class CommonTime {
    final WorkingCalendar clock;

    /** By machine, on that clock. */
    final WorkingCalendar[] calendar;

    final int[] freeAt;

    /** By operation, on that clock. */
    final int[] release;

    /** Whether some machine stops while the clock runs. */
    final boolean hasPauses;

    CommonTime(Problem problem) {
        Machines machines = problem.machines;
        clock = Arrays.stream(machines.calendar, 0, machines.ownCount)
                .max(Comparator.comparingInt(each -> each.workingTimeAt(problem.horizon)))
                .orElse(WorkingCalendar.ALWAYS_OPEN);
        IdentityHashMap<WorkingCalendar, WorkingCalendar> converted = new IdentityHashMap<>();
        calendar = Arrays.stream(machines.calendar)
                .map(own -> converted.computeIfAbsent(own, unused -> own.within(clock)))
                .toArray(WorkingCalendar[]::new);
        freeAt = IntStream.range(0, machines.count)
                .map(machine -> clock.workingTimeAt(machines.calendar[machine].startAt(machines.freeAt[machine])))
                .toArray();
        release = Arrays.stream(problem.release).map(clock::workingTimeAt).toArray();
        hasPauses = !Arrays.stream(calendar).allMatch(WorkingCalendar::isAlwaysOpen);
    }

    /** The share of the machines' time, from when each is free up to a time on this clock, in which they stop. */
    double pausedShare(int until) {
        return IntStream.range(0, calendar.length)
                        .mapToDouble(machine -> Math.max(
                                0,
                                until
                                        - freeAt[machine]
                                        - (calendar[machine].workingTimeAt(until)
                                                - calendar[machine].workingTimeAt(freeAt[machine]))))
                        .average()
                        .orElse(0)
                / Math.max(1, until);
    }
}
