package dev.replan.engine.timing.list;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import dev.replan.engine.solution.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * As {@code RightShift}, for a list schedule: lets loads wait for their reference starts, or for due dates where ending early has a price.
 * Each keeps its place on its machine and delays no other.
 */
final class ListRightShift {
    /** How late an order may end because of the shift. Each allows at least as much as the one before. */
    enum Limit {
        EARLIEST_END,
        DUE_DATE_AND_MAKESPAN,
        DUE_DATE
    }

    private final Problem problem;
    private final Objective objective;
    private final Schedule schedule;
    private final Timeline timeline;
    private final MaxWaitRule maxWaits;
    private final int[] earliestOrderEnd;
    private final int[] earliestStart;
    private final List<Load> byStart = new ArrayList<>();
    private int earliestMakespan;

    ListRightShift(Problem problem, Objective objective, Schedule schedule, Timeline timeline, MaxWaitRule maxWaits) {
        this.problem = problem;
        this.objective = objective;
        this.schedule = schedule;
        this.timeline = timeline;
        this.maxWaits = maxWaits;
        earliestOrderEnd = new int[problem.orders.count];
        earliestStart = new int[problem.size];
    }

    /** The schedule must have every load at its earliest start. */
    void begin() {
        earliestMakespan = schedule.makespan;
        System.arraycopy(schedule.orderEnd, 0, earliestOrderEnd, 0, earliestOrderEnd.length);
        System.arraycopy(schedule.start, 0, earliestStart, 0, problem.size);
        byStart.clear();
        schedule.loads.stream().filter(this::mayWait).forEach(byStart::add);
        byStart.sort(Comparator.comparingInt(load -> load.times.start));
    }

    void apply(Limit limit) {
        for (int i = byStart.size() - 1; i >= 0; i--) {
            shiftRight(byStart.get(i), limit);
        }
        if (!objective.pricesStartShift()) {
            byStart.stream().filter(this::onlyMadeRoom).forEach(this::shiftLeft);
        }
        schedule.updateOrderEnds();
    }

    /** Other work may count on what a load makes. */
    private boolean mayWait(Load load) {
        return load.part == null
                && !load.committed
                && members(load)
                        .noneMatch(operation -> problem.hasTimedPin(operation)
                                || problem.materials.produces[operation].length > 0
                                || problem.mapping.operations().get(operation).isPaused());
    }

    private boolean onlyMadeRoom(Load load) {
        return members(load)
                .noneMatch(
                        operation -> problem.closesOrder[operation] || problem.flow.chain[operation] != Flow.NO_CHAIN);
    }

    /** Bisects for the latest start that works, since people or a long enough stretch may be lacking at the very latest. */
    private void shiftRight(Load load, Limit limit) {
        int endBy = members(load)
                .map(operation -> latestEnd(operation, limit))
                .min()
                .orElseThrow();
        int startBy = members(load).map(this::latestStart).min().orElseThrow();
        if (endBy <= load.times.end || startBy <= load.times.start) {
            return;
        }
        int works = load.workingStart;
        int fails = 1
                + Math.min(
                        Math.min(load.calendar.workingTimeAt(endBy), timeline.machines.latestEnd(load)) - load.seconds,
                        load.calendar.workingTimeAt(Math.min(startBy, Problem.LATEST)));
        timeline.resources.book(load.times, -1);
        for (int tried = fails - 1; tried > works; tried = (works + fails) >>> 1) {
            if (retime(load, tried, endBy, startBy)) {
                works = load.workingStart;
            } else {
                fails = tried;
            }
        }
        timeline.resources.book(load.times, 1);
        timeline.setTimes(load);
    }

    private void shiftLeft(Load load) {
        int ready = members(load)
                .map(operation -> Math.max(earliestStart[operation], timeline.readyAt(operation)))
                .max()
                .orElseThrow();
        if (ready < load.times.start) {
            timeline.resources.book(load.times, -1);
            retime(load, timeline.workingReady(load, ready), load.times.end, load.times.start);
            timeline.resources.book(load.times, 1);
            timeline.setTimes(load);
        }
    }

    /** Keeps the old times if the new ones start too late. */
    private boolean retime(Load load, int workingReady, int endBy, int startBy) {
        LoadTimes old = load.times;
        int oldStart = load.workingStart;
        int oldEnd = load.workingEnd;
        load.times = new LoadTimes();
        boolean works = timeline.machines.retime(load, workingReady, endBy) && load.times.start <= startBy;
        if (!works) {
            load.times = old;
            load.workingStart = oldStart;
            load.workingEnd = oldEnd;
        }
        return works;
    }

    private int latestStart(int operation) {
        boolean followsReference = objective.pricesStartShift()
                && !(problem.closesOrder[operation] && objective.paysToWait(problem.orderOf[operation]));
        return Math.min(
                maxWaits.latestStart(operation),
                followsReference ? problem.referenceStart[operation] : Integer.MAX_VALUE);
    }

    private int latestEnd(int operation, Limit limit) {
        int order = problem.orderOf[operation];
        int latest = earliestOrderEnd[order];
        if (limit != Limit.EARLIEST_END && (objective.pricesStartShift() || objective.paysToWait(order))) {
            long due =
                    Math.min(problem.orders.due[order], limit == Limit.DUE_DATE ? problem.horizon : earliestMakespan);
            latest = (int) Math.max(latest, due);
        }
        for (int successor : problem.successors.of(operation)) {
            latest = Math.min(latest, schedule.start[successor] - problem.lag[operation]);
        }
        return latest;
    }

    private IntStream members(Load load) {
        return Arrays.stream(schedule.sequence, load.position, load.position + load.memberCount);
    }
}
