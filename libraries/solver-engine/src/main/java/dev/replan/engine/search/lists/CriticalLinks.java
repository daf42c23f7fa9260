package dev.replan.engine.search.lists;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.ListScheduler;
import dev.replan.engine.timing.list.Timeline;
import java.util.SplittableRandom;

/** Operations on the paths that lead to the costly ends of a list schedule, each with the operation that it waits for. */
final class CriticalLinks {
    // Annealing on priority lists. The kinds of move are drawn in proportion to their weights.

    /** Critical paths are followed until this many operations are on them. */
    private static final int CRITICAL_LINKS = 64;

    /** The operation that holds another's people or tools is looked for among this many before it in the list. */
    private static final int RIVAL_WINDOW = 64;

    final int[] operation;

    /** The operation that has its machine, its people or its stock before it, or the sentinel if it waits for a predecessor. */
    final int[] blocker;

    int count;

    private final Problem problem;
    private final Objective objective;
    private final Schedule schedule;
    private final Timeline timeline;
    private final int[] costly;

    CriticalLinks(Problem problem, Objective objective, ListScheduler scheduler) {
        this.problem = problem;
        this.objective = objective;
        schedule = scheduler.schedule;
        timeline = scheduler.timeline;
        operation = new int[problem.size + CRITICAL_LINKS];
        blocker = new int[operation.length];
        costly = new int[problem.size];
    }

    /** Follows a few random paths of the schedule that was built last. */
    void find(SplittableRandom random) {
        int ends = 0;
        for (int order = 0; order < problem.orders.count; order++) {
            int end = schedule.orderEnd[order];
            boolean costs = (end == schedule.makespan && objective.weights.makespan() > 0)
                    || objective.weights.flow() > 0
                    || (objective.pricesDueDates() && end > problem.orders.due[order]);
            for (int last : problem.orders.lastOperations[order]) {
                if (costs && schedule.end[last] == end) {
                    costly[ends++] = last;
                }
            }
        }
        count = 0;
        for (int path = 0; path < ends && count < CRITICAL_LINKS; path++) {
            for (int each = costly[random.nextInt(ends)]; each != problem.size && count < operation.length; ) {
                each = addLink(each, random);
            }
        }
    }

    /** Returns what the operation waits for: whichever of its predecessors and its rivals ends last before it. */
    private int addLink(int waiting, SplittableRandom random) {
        Load load = timeline.loadOf(waiting);
        int start = load.times.start;
        int predecessor = problem.size;
        int arrival = problem.release[waiting];
        for (int each : problem.predecessors.of(waiting)) {
            int own = schedule.end[each] + problem.lag[each];
            if (own > arrival || (own == arrival && (predecessor == problem.size || random.nextBoolean()))) {
                predecessor = each;
                arrival = own;
            }
        }
        int rival = arrival >= start ? problem.size : latestRival(waiting, load, arrival, random);
        operation[count] = waiting;
        blocker[count++] = rival;
        return rival != problem.size ? rival : predecessor;
    }

    private int latestRival(int waiting, Load load, int arrival, SplittableRandom random) {
        Load before = timeline.before(load);
        int rival = before == null || before.workingEnd + load.setupSeconds <= load.calendar.workingTimeAt(arrival)
                ? problem.size
                : schedule.sequence[before.position];
        int latest = before == null || rival == problem.size
                ? arrival + 1
                : load.calendar.startAt(before.workingEnd + load.setupSeconds);
        int ties = rival == problem.size ? 0 : 1;
        for (int position = load.position - 1;
                load.demands.length > 0 && position >= Math.max(0, load.position - RIVAL_WINDOW);
                position--) {
            int other = schedule.sequence[position];
            int end = schedule.end[other];
            if (end >= latest && end <= load.times.start && competes(timeline.loadOf(other), load)) {
                ties = end > latest ? 1 : ties + 1;
                latest = end;
                rival = random.nextInt(ties) == 0 ? other : rival;
            }
        }
        return rival == problem.size ? stockRival(waiting, load) : rival;
    }

    /** The last operation in the list before this one that takes the same material. */
    private int stockRival(int waiting, Load load) {
        for (int position = load.position - 1;
                problem.materials.consumes[waiting].length > 0 && position >= 0;
                position--) {
            for (Materials.Amount taken : problem.materials.consumes[schedule.sequence[position]]) {
                if (taken.material() == problem.materials.consumes[waiting][0].material()
                        && schedule.start[schedule.sequence[position]] < load.times.start) {
                    return schedule.sequence[position];
                }
            }
        }
        return problem.size;
    }

    private static boolean competes(Load other, Load load) {
        for (int use = 0; use < other.times.useCount; use++) {
            for (Demand demand : load.demands) {
                for (int candidate : demand.candidates) {
                    if (candidate == other.times.resource[use]) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
