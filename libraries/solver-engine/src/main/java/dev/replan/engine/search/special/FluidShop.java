package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Each group of machines as one pipe, which works off the jobs in their sequence at a steady rate and never idles. A job
 * ends when the last of its groups has reached it, plus the rest of its routing. Times are in the working time of the
 * busiest machine. A <i>visit</i> is all that one job has to do in one group.
 */
final class FluidShop {
    /** All work counts this many times, for the idling that a real plan cannot avoid. */
    private static final double LOAD_FACTOR = 1.05;

    /** The rest of a routing counts this many times, for its queues. */
    private static final double FLOW_FACTOR = 1.5;

    /** Each second until a job ends costs this share of a late second, so that punctual jobs keep some slack. */
    private static final double FLOW_PRICE = 0.02;

    final int groupCount;

    /** By group: when it can begin. */
    final float[] begin;

    /** By job and group: the time that the whole group needs for it. */
    final float[][] share;

    /** A job's visits run from its entry here up to the next job's entry. */
    final int[] firstVisit;

    /** By visit: its group, and the time from when that reaches the job until the job ends. */
    final int[] group;

    final float[] remaining;

    /** By job. */
    private final float[] earliestEnd;

    private final float[] due;
    private final float[] lateRate;
    private final float[] flowRate;
    private final Problem problem;
    private final Jobs jobs;
    private final int[] groupOf;
    private final WorkingCalendar clock;

    /** By operation. */
    private final float[] seconds;

    private final float[] ownShare;

    /** The sample shows how long a plan is, and how much time goes into setups and slower machines. */
    FluidShop(Problem problem, Objective objective, Jobs jobs, MachineGroups groups, Solution sample) {
        this.problem = problem;
        this.jobs = jobs;
        groupCount = groups.machines.length;
        groupOf = groups.groupOf;
        int length = Math.max(1, Arrays.stream(sample.end).max().orElse(0));
        clock = jobs.busiestCalendar(problem, length);
        begin = new float[groupCount];
        seconds = new float[problem.size];
        ownShare = new float[problem.size];
        measure(groups, sample, length);
        share = new float[jobs.count][groupCount];
        firstVisit = new int[jobs.count + 1];
        group = new int[problem.size];
        remaining = new float[problem.size];
        earliestEnd = new float[jobs.count];
        due = new float[jobs.count];
        lateRate = new float[jobs.count];
        flowRate = new float[jobs.count];
        float[] tail = new float[problem.size];
        for (int job = 0; job < jobs.count; job++) {
            addVisits(job, tail, (1f + clock.workingTimeAt(length)) / length);
            addDates(job, objective);
        }
    }

    /** What a job costs if the last of its visits lets it end then. */
    float cost(int job, float end) {
        float real = end > earliestEnd[job] ? end : earliestEnd[job];
        return flowRate[job] * real + (real > due[job] ? lateRate[job] * (real - due[job]) : 0);
    }

    /** The clock times at which the operations start in a sequence of jobs. */
    PriorityVector startsIn(int[] sequence) {
        PriorityVector starts = new PriorityVector(problem.size);
        float[] reached = begin.clone();
        float[] end = new float[problem.size];
        for (int job : sequence) {
            for (int operation : jobs.operations[job]) {
                float start = clock.workingTimeAt(jobs.release[operation]);
                for (int predecessor : problem.predecessors.of(operation)) {
                    start = Math.max(start, end[predecessor]);
                }
                if (groupOf[operation] != MachineGroups.NONE) {
                    start = Math.max(start, reached[groupOf[operation]]);
                    reached[groupOf[operation]] += ownShare[operation];
                }
                end[operation] = start + seconds[operation];
                starts.key[operation] = clock.startAt((int) Math.min(start, Problem.LATEST));
            }
        }
        return starts;
    }

    private void measure(MachineGroups groups, Solution sample, int length) {
        double[] rate = new double[groupCount];
        for (int each = 0; each < groupCount; each++) {
            int[] machines = groups.machines[each];
            rate[each] = Arrays.stream(machines)
                    .mapToDouble(machine -> (1.0 + problem.machines.calendar[machine].workingTimeAt(length))
                            / (1.0 + clock.workingTimeAt(length)))
                    .sum();
            begin[each] = (float) Arrays.stream(machines)
                    .map(machine -> clock.workingTimeAt(jobs.freeAt[machine]))
                    .average()
                    .orElseThrow();
        }
        double[] extra = meanExtraSeconds(sample);
        for (int operation = 0; operation < problem.size; operation++) {
            int each = groupOf[operation];
            int shortest = problem.shortestSeconds(operation);
            int mode = sample.mode[operation];
            double inBatch = problem.runsInBatches(mode)
                    ? problem.leastMachineSeconds(operation, mode) / Math.max(1, problem.modeSeconds[mode])
                    : 1;
            seconds[operation] = (float)
                    (each == MachineGroups.NONE ? shortest : shortest * groups.machines[each].length / rate[each]);
            ownShare[operation] = each == MachineGroups.NONE
                    ? 0
                    : (float) (LOAD_FACTOR * inBatch * (shortest + extra[each]) / rate[each]);
        }
    }

    private double[] meanExtraSeconds(Solution sample) {
        double[] sum = new double[groupCount];
        int[] count = new int[groupCount];
        int[] family = problem.machines.family.clone();
        for (int operation : sample.sequence) {
            int mode = sample.mode[operation];
            int machine = problem.modeMachine[mode];
            if (groupOf[operation] != MachineGroups.NONE) {
                sum[groupOf[operation]] +=
                        problem.machines.setups[machine].between(family[machine], problem.family[operation])
                                + problem.modeSeconds[mode]
                                - problem.shortestSeconds(operation);
                count[groupOf[operation]]++;
            }
            family[machine] = problem.family[operation];
        }
        Arrays.setAll(sum, each -> sum[each] / Math.max(1, count[each]));
        return sum;
    }

    private void addVisits(int job, float[] tail, float openShare) {
        int[] operations = jobs.operations[job];
        for (int i = operations.length - 1; i >= 0; i--) {
            int operation = operations[i];
            for (int successor : problem.successors.of(operation)) {
                tail[operation] =
                        Math.max(tail[operation], tail[successor] + openShare * (float) problem.lag[operation]);
            }
            tail[operation] += (float) FLOW_FACTOR * seconds[operation];
            earliestEnd[job] =
                    Math.max(earliestEnd[job], (float) clock.workingTimeAt(jobs.release[operation]) + tail[operation]);
        }
        Map<Integer, Float> remainingByGroup = new TreeMap<>();
        for (int operation : operations) {
            if (groupOf[operation] != MachineGroups.NONE) {
                remainingByGroup.merge(groupOf[operation], share[job][groupOf[operation]] + tail[operation], Math::max);
                share[job][groupOf[operation]] += ownShare[operation];
            }
        }
        firstVisit[job + 1] = firstVisit[job];
        remainingByGroup.forEach((visited, time) -> {
            group[firstVisit[job + 1]] = visited;
            remaining[firstVisit[job + 1]++] = time;
        });
    }

    /** An assembly is due when its first order is. */
    private void addDates(int job, Objective objective) {
        long first = problem.horizon;
        for (int order : Arrays.stream(jobs.operations[job])
                .map(operation -> problem.orderOf[operation])
                .distinct()
                .toArray()) {
            boolean dated = problem.orders.due[order] <= problem.horizon;
            first = Math.min(first, problem.orders.due[order]);
            lateRate[job] += dated ? (float) (objective.lateRate(order) - objective.weights.flow()) : 0;
            flowRate[job] += (float) (dated ? objective.weights.flow() : objective.orderRate(order, 0));
        }
        due[job] = clock.workingTimeAt((int) Math.max(0, first));
        flowRate[job] += (float) FLOW_PRICE * lateRate[job];
    }
}
