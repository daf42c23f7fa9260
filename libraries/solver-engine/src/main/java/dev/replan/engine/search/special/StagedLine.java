package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.AnnealingRun;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A line with parallel machines at its stages, for the makespan. The first stage takes the jobs in a given sequence, and each later
 * one as they arrive. Calendars are left to the timing core. Without setups, the line may also be planned from its end, which is
 * often easier where the bottleneck is.
 */
final class StagedLine {
    /** What the machines' mean end counts, beside the makespan. */
    private static final double MEAN_END_WEIGHT = 1;

    private final Problem problem;
    private final Jobs jobs;
    private final boolean backwards;
    private final boolean hasSetups;

    /** By stage and job: its operation there, or the sentinel. */
    private final int[][] operationAt;

    /** By job, as far as the stages are planned. */
    private final int[] arrival;

    private final int[] queue;

    /** By machine. */
    private final int[] free;

    private final int[] family;

    /** By operation. */
    private final int[] end;

    private final int[] mode;

    StagedLine(Problem problem, Jobs jobs, MachineGroups groups, List<Integer> line, boolean backwards) {
        this.problem = problem;
        this.jobs = jobs;
        this.backwards = backwards;
        hasSetups = problem.uses(Feature.SETUPS);
        operationAt = new int[line.size()][jobs.count];
        Arrays.stream(operationAt).forEach(stage -> Arrays.fill(stage, problem.size));
        for (int job = 0; job < jobs.count; job++) {
            for (int operation : jobs.operations[job]) {
                int stage = line.indexOf(groups.groupOf[operation]);
                if (stage >= 0) {
                    operationAt[backwards ? line.size() - 1 - stage : stage][job] = operation;
                }
            }
        }
        arrival = new int[jobs.count];
        queue = new int[jobs.count];
        free = new int[problem.machines.count];
        family = new int[problem.machines.count];
        end = new int[problem.size];
        mode = Arrays.copyOf(problem.firstMode, problem.size);
    }

    /** Anneals the sequence by moving or swapping jobs, and returns the order and the modes of the best. */
    PriorityVector anneal(int[] start, AnnealingRun run, SplittableRandom random) {
        int[] current = IntStream.range(0, start.length)
                .map(i -> start[backwards ? start.length - 1 - i : i])
                .toArray();
        int[] best = current.clone();
        int[] trial = current.clone();
        double length = lengthOf(current);
        double shortest = length;
        int batch = 1 + Sequences.OPERATIONS_PER_BATCH / problem.size;
        for (int steps = 0;
                run.goesOnAfter(steps, 1 + batch * problem.size / Sequences.OPERATIONS_PER_ITERATION);
                steps = batch) {
            double temperature = run.temperature();
            for (int i = 0; i < batch; i++) {
                change(current, trial, random);
                double tried = lengthOf(trial);
                if (tried <= length - temperature * Math.log(1 - random.nextDouble())) {
                    System.arraycopy(trial, 0, current, 0, trial.length);
                    length = tried;
                    best = tried < shortest ? trial.clone() : best;
                    shortest = Math.min(shortest, tried);
                }
            }
        }
        lengthOf(best);
        int[] key = new int[problem.size];
        Arrays.setAll(
                key, operation -> backwards ? -end[operation] : end[operation] - problem.modeSeconds[mode[operation]]);
        return PriorityVector.exactly(key, mode);
    }

    private static void change(int[] current, int[] trial, SplittableRandom random) {
        System.arraycopy(current, 0, trial, 0, trial.length);
        int from = random.nextInt(trial.length);
        int to = random.nextInt(trial.length);
        if (random.nextBoolean()) {
            trial[from] = current[to];
        } else {
            System.arraycopy(current, from < to ? from + 1 : to, trial, from < to ? from : to + 1, Math.abs(to - from));
        }
        trial[to] = current[from];
    }

    /** The makespan, plus a share of the machines' mean end to break its ties. */
    private double lengthOf(int[] sequence) {
        System.arraycopy(sequence, 0, queue, 0, queue.length);
        System.arraycopy(jobs.family, 0, family, 0, family.length);
        Arrays.setAll(free, machine -> backwards ? 0 : jobs.freeAt[machine]);
        Arrays.setAll(arrival, job -> backwards ? 0 : jobs.release[jobs.operations[job][0]]);
        for (int stage = 0; stage < operationAt.length; stage++) {
            if (stage > 0) {
                sortByArrival();
            }
            for (int job : queue) {
                int operation = operationAt[stage][job];
                arrival[job] = operation == problem.size ? arrival[job] : place(operation, arrival[job]);
            }
        }
        int latest = 0;
        double sum = 0;
        for (int time : free) {
            latest = Math.max(latest, time);
            sum += time;
        }
        return latest + MEAN_END_WEIGHT * sum / free.length;
    }

    /** Takes the mode that ends first, and returns when the job can go on. */
    private int place(int operation, int ready) {
        int from = backwards ? ready + problem.lag[operation] : ready;
        long lowest = Long.MAX_VALUE;
        for (int each = problem.firstMode[operation]; each < problem.firstMode[operation + 1]; each++) {
            int machine = problem.modeMachine[each];
            int setUp = free[machine]
                    + (hasSetups
                            ? problem.machines.setups[machine].between(family[machine], problem.family[operation])
                            : 0);
            lowest =
                    Math.min(lowest, (long) (Math.max(from, setUp) + problem.modeSeconds[each]) << Integer.SIZE | each);
        }
        mode[operation] = (int) lowest;
        end[operation] = (int) (lowest >> Integer.SIZE);
        free[problem.modeMachine[mode[operation]]] = end[operation];
        family[problem.modeMachine[mode[operation]]] = problem.family[operation];
        return backwards ? end[operation] : end[operation] + problem.lag[operation];
    }

    /** Jobs overtake only their neighbours, so an insertion sort is quick. */
    private void sortByArrival() {
        for (int i = 1; i < queue.length; i++) {
            int job = queue[i];
            int at = i;
            for (; at > 0 && arrival[queue[at - 1]] > arrival[job]; at--) {
                queue[at] = queue[at - 1];
            }
            queue[at] = job;
        }
    }
}
