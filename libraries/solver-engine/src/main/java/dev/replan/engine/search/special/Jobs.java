package dev.replan.engine.search.special;

import dev.replan.engine.problem.Machines;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.UnionFind;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The work that is free to move, in jobs. A job is an order, or all orders that an assembly links. Committed work is
 * not in any job: it only sets the times from which machines and parts are ready.
 */
final class Jobs {
    final int count;

    /** By job. Each operation comes after its predecessors. */
    final int[][] operations;

    /** By machine, in clock time: when it is through its committed work, and the family that it has then. */
    final int[] freeAt;

    final int[] family;

    /** By operation, in clock time. */
    final int[] release;

    /** By machine: the seconds of work that it gets, if each operation is shared evenly among its modes. */
    private final double[] load;

    /** Any solution gives the times of the committed work. */
    Jobs(Problem problem, Solution any) {
        Machines machines = problem.machines;
        freeAt = new int[machines.count];
        Arrays.setAll(freeAt, machine -> machines.calendar[machine].startAt(machines.freeAt[machine]));
        family = machines.family.clone();
        release = problem.release.clone();
        load = new double[machines.count];
        UnionFind linked = new UnionFind(problem.orders.count);
        for (int operation : any.sequence) {
            for (int predecessor : problem.predecessors.of(operation)) {
                linked.join(problem.orderOf[operation], problem.orderOf[predecessor]);
                if (problem.committed[predecessor]) {
                    release[operation] = Math.max(release[operation], any.end[predecessor] + problem.lag[predecessor]);
                }
            }
            if (problem.committed[operation]) {
                int machine = problem.modeMachine[any.mode[operation]];
                freeAt[machine] = Math.max(freeAt[machine], any.end[operation]);
                family[machine] = problem.family[operation];
            }
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                load[problem.modeMachine[mode]] += (double) problem.modeSeconds[mode] / problem.modeCount(operation);
            }
        }
        operations = Arrays.stream(problem.precedenceOrder)
                .filter(operation -> !problem.committed[operation])
                .boxed()
                .collect(Collectors.groupingBy(
                        operation -> linked.rootOf(problem.orderOf[operation]), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        count = operations.length;
    }

    /** The jobs in the order in which a solution works on them. */
    int[] sequenceIn(Solution solution) {
        double[] middle = Arrays.stream(operations)
                .mapToDouble(job -> Arrays.stream(job)
                        .map(operation -> solution.end[operation])
                        .average()
                        .orElseThrow())
                .toArray();
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> middle[job]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The calendar of the machine with the most work for its hours, in a plan of this length. */
    WorkingCalendar busiestCalendar(Problem problem, int length) {
        WorkingCalendar[] calendars = problem.machines.calendar;
        return calendars[
                IntStream.range(0, load.length)
                        .boxed()
                        .max(Comparator.comparingDouble(
                                machine -> load[machine] / Math.max(1, calendars[machine].workingTimeAt(length))))
                        .orElseThrow()];
    }

    double meanLength() {
        return Arrays.stream(operations).mapToInt(job -> job.length).average().orElse(1);
    }
}
