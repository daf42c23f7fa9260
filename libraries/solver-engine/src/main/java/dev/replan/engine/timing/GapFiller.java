package dev.replan.engine.timing;

import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.model.shop.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Moves operations into idle gaps before them (a global left shift), so that no machine idles while ready work would
 * fit. This delays no operation, so no cost of time rises.
 */
public final class GapFiller {
    /** The most passes that move operations into idle gaps. */
    private static final int GAP_FILLING_PASSES = 8;

    /** A place on a machine for an operation: before the one that has this index now, or at the end. */
    private record Gap(int mode, int index, int workingStart, int end) {}

    private final Problem problem;
    private final Schedule schedule;
    private final TimingRules rules;
    private final MachineQueues queues;
    private final long tolerance;
    private boolean resequenced;

    private GapFiller(Problem problem, Solution solution) {
        this.problem = problem;
        schedule = new Schedule(problem);
        rules = new TimingRules(problem, schedule);
        queues = new MachineQueues(problem, schedule);
        tolerance = Durations.wholeSeconds(problem.mapping.shop().policy().tolerance());
        for (int operation : solution.sequence) {
            int mode = solution.mode[operation];
            put(
                    operation,
                    gap(
                            mode,
                            solution.place[operation],
                            problem.calendarOf(mode).workingTimeAt(solution.start[operation])));
        }
    }

    /** The solution must not be right-shifted. */
    public static Solution fill(Problem problem, Objective objective, Solution solution) {
        GapFiller filler = new GapFiller(problem, solution);
        int[] sequence = filler.schedule.sortedByStart(solution.sequence);
        for (int pass = 0; pass < GAP_FILLING_PASSES && filler.shiftLeft(sequence); pass++) {
            sequence = filler.schedule.sortedByStart(sequence);
        }
        return filler.resequenced
                ? ScheduleBuilder.of(problem, objective).build(sequence, filler.schedule.mode)
                : solution;
    }

    /** Returns whether any operation now ends sooner. */
    private boolean shiftLeft(int[] sequence) {
        boolean any = false;
        for (int operation : sequence) {
            int mode = schedule.mode[operation];
            int machine = problem.modeMachine[mode];
            int index = queues.firstIndexFrom(machine, schedule.workingStart(operation));
            int ready = rules.precedence.readyAt(operation);
            queues.remove(machine, index);
            Gap own = gap(mode, index, rules.earliestStart(operation, mode, queues.at(machine, index - 1), ready));
            Gap best = problem.committed[operation] || leavingDelaysNext(machine, index)
                    ? own
                    : bestGap(operation, own, ready);
            any |= best.end() < schedule.end[operation];
            resequenced |= !best.equals(own);
            put(operation, best);
        }
        return any;
    }

    /** With an operation taken out, the next one may need a longer setup than there is time for. */
    private boolean leavingDelaysNext(int machine, int index) {
        int next = queues.at(machine, index);
        return next != problem.size
                && rules.machines.readyAt(next, machine, queues.at(machine, index - 1)) > schedule.workingStart(next);
    }

    /** A change of machine disturbs the floor more, so it must gain more than the policy's tolerance. */
    private Gap bestGap(int operation, Gap own, int ready) {
        Gap best = requireNonNullElse(firstGap(operation, own.mode(), ready, own.end()), own);
        long endToBeat = best.end() - tolerance;
        for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
            Gap gap = mode == own.mode() ? null : firstGap(operation, mode, ready, endToBeat);
            if (gap != null) {
                best = gap;
                endToBeat = gap.end();
            }
        }
        return best;
    }

    private @Nullable Gap firstGap(int operation, int mode, int ready, long endToBeat) {
        int machine = problem.modeMachine[mode];
        int seconds = problem.modeSeconds[mode];
        WorkingCalendar calendar = problem.calendarOf(mode);
        int latestStart = calendar.workingTimeAt((int) Math.max(0, endToBeat)) - seconds;
        int firstIndex = Math.max(
                problem.machines.commitments[machine].length,
                queues.firstIndexFrom(machine, calendar.workingTimeAt(ready) + seconds));
        for (int index = firstIndex; index <= queues.length(machine); index++) {
            int previous = queues.at(machine, index - 1);
            int next = queues.at(machine, index);
            int free = rules.machines.freeAt(machine, previous);
            if (free > latestStart) {
                break;
            }
            if (next == problem.size || schedule.workingStart(next) - free >= seconds) {
                int start = rules.earliestStart(operation, mode, previous, ready);
                if (start + seconds <= rules.machines.latestEnd(operation, machine, next)) {
                    Gap gap = gap(mode, index, start);
                    return gap.end() < endToBeat ? gap : null;
                }
            }
        }
        return null;
    }

    private Gap gap(int mode, int index, int workingStart) {
        return new Gap(mode, index, workingStart, rules.calendars.end(mode, workingStart));
    }

    private void put(int operation, Gap gap) {
        queues.insert(problem.modeMachine[gap.mode()], gap.index(), operation);
        schedule.mode[operation] = gap.mode();
        rules.calendars.place(operation, gap.workingStart());
    }
}
