package dev.replan.engine.timing.list;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import dev.replan.engine.solution.Schedule;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Packs a list schedule against its end, last operation first (Valls, Ballestín and Quintanilla 2005). A list in the
 * order of those late starts mostly gives a shorter schedule. This only proposes a list, so it may ignore calendars and
 * setups: each load keeps its length and its resources.
 */
public final class Justification {
    private static final Set<Feature> UNSUPPORTED = Set.of(Feature.BATCHES, Feature.MAX_WAITS, Feature.SPLIT_LOTS);

    private final Problem problem;
    private final Schedule schedule;
    private final Timeline timeline;

    /** Their time runs backwards from the schedule's end. */
    private final Profile[] resources;

    private final Profile[] machines;
    private final int[] untilEnd;
    private final long[] byEnd;

    public Justification(Problem problem, ListScheduler scheduler) {
        this.problem = problem;
        schedule = scheduler.schedule;
        timeline = scheduler.timeline;
        resources = Stream.generate(Profile::new).limit(problem.resources.count).toArray(Profile[]::new);
        machines =
                Stream.generate(Profile::new).limit(problem.machines.ownCount).toArray(Profile[]::new);
        untilEnd = new int[problem.size];
        byEnd = new long[problem.size];
    }

    public static boolean suits(Problem problem, Objective objective) {
        return objective.pricesOnlyMakespan()
                && problem.uses(Feature.PEOPLE_AND_TOOLS)
                && UNSUPPORTED.stream().noneMatch(problem::uses);
    }

    /** By operation: how long before the end it starts, when the schedule that was built last is packed. */
    public int[] leadTimes() {
        Arrays.stream(resources).forEach(Profile::clear);
        Arrays.stream(machines).forEach(Profile::clear);
        Arrays.setAll(byEnd, position -> (long) schedule.end[schedule.sequence[position]] << Integer.SIZE | position);
        Arrays.sort(byEnd);
        for (int index = problem.size - 1; index >= 0; index--) {
            pack(schedule.sequence[(int) byEnd[index]]);
        }
        return untilEnd;
    }

    private void pack(int operation) {
        Load load = timeline.loadOf(operation);
        LoadTimes times = load.times;
        int seconds = times.end - times.start;
        boolean sharesMachine = load.machine < machines.length;
        int from = 0;
        for (int successor : problem.successors.of(operation)) {
            from = Math.max(from, Math.min(Problem.LATEST, untilEnd[successor] + problem.lag[operation]));
        }
        for (int tried = -1; tried != from; ) {
            tried = from;
            from = sharesMachine ? machines[load.machine].firstFit(from, seconds, 0) : from;
            for (int use = 0; use < times.useCount; use++) {
                int resource = times.resource[use];
                from = resources[resource].firstFit(
                        from, seconds, Math.max(0, problem.resources.capacity[resource] - times.amount[use]));
            }
        }
        untilEnd[operation] = Math.min(Problem.LATEST, from + seconds);
        if (sharesMachine) {
            machines[load.machine].add(from, untilEnd[operation], 1);
        }
        for (int use = 0; use < times.useCount; use++) {
            resources[times.resource[use]].add(from, untilEnd[operation], times.amount[use]);
        }
    }
}
