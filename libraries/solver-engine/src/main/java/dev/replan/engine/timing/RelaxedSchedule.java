package dev.replan.engine.timing;

import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.MaterialRule;

/** The times that operations would have if each had the machines to itself. No valid schedule has an earlier one. */
public final class RelaxedSchedule {
    private RelaxedSchedule() {}

    /** An operation's start and end may come from different modes, so the result has clock times and no decisions. */
    public static Schedule of(Problem problem) {
        Schedule relaxed = new Schedule(problem);
        TimingRules rules = new TimingRules(problem, relaxed);
        MaterialRule materials = new MaterialRule(problem);
        materials.clear();
        for (int operation : problem.precedenceOrder) {
            int ready = Math.max(
                    problem.flow.isFed(operation)
                            ? readyOnTransferLots(problem, relaxed, operation)
                            : rules.precedence.readyAt(operation),
                    stockedFrom(problem, materials, operation));
            relaxed.start[operation] = Integer.MAX_VALUE;
            relaxed.end[operation] = Integer.MAX_VALUE;
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                WorkingCalendar calendar = problem.calendarOf(mode);
                int start = problem.maySplit[operation]
                        ? calendar.workingTimeAt(ready)
                        : rules.earliestStartAlone(operation, mode, ready);
                int seconds = problem.leastSeconds(operation, mode);
                relaxed.start[operation] = Math.min(relaxed.start[operation], calendar.startAt(start));
                relaxed.end[operation] =
                        Math.min(relaxed.end[operation], seconds == 0 ? ready : calendar.endAt(start + seconds));
            }
            for (int feeder : problem.flow.feeders[operation]) {
                relaxed.end[operation] = Math.max(relaxed.end[operation], rules.precedence.arrivalFrom(feeder));
            }
        }
        relaxed.updateOrderEnds();
        return relaxed;
    }

    private static int readyOnTransferLots(Problem problem, Schedule relaxed, int operation) {
        int ready = problem.release[operation];
        for (int predecessor : problem.predecessors.of(operation)) {
            int done =
                    problem.flow.feeds(predecessor, operation) ? relaxed.start[predecessor] : relaxed.end[predecessor];
            ready = Math.max(ready, Math.min(done + problem.lag[predecessor], Problem.LATEST));
        }
        return ready;
    }

    /** A material that is still to be made may be there at any time. */
    private static int stockedFrom(Problem problem, MaterialRule materials, int operation) {
        int ready = 0;
        for (Materials.Amount amount : problem.materials.consumes[operation]) {
            ready = Math.max(
                    ready,
                    problem.materials.isMade[amount.material()]
                            ? 0
                            : materials.readyAt(amount.material(), amount.millionths()));
        }
        return ready;
    }
}
