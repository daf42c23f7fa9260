package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.SetupTable;
import dev.replan.engine.problem.WorkingCalendar;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A line without alternatives, on which every machine takes the jobs in one sequence. Times are in the working time of the
 * busiest machine, and work on machines with other hours is stretched in proportion. The <i>state</i> after some jobs is when each machine is free,
 * and with setups also its family.
 */
final class FlowLine {
    // Annealing on the sequence of whole jobs. Temperatures are shares of what a job's delay by a mean duration costs.

    /** Work on a machine with short hours counts as at most this many times as long. */
    private static final double MAX_STRETCH = 4;

    /** A job's steps run from its entry here up to the next job's entry. */
    final int[] firstStep;

    /** By step. */
    final int[] machine;

    final int[] seconds;
    final int[] lag;
    final int[] family;

    /** By job. */
    final int[] release;

    final int machineCount;
    final boolean hasReleases;
    private final int[] order;
    private final int[] due;
    private final double[] slackRate;
    private final int[] firstState;
    private final Jobs jobs;
    private final Objective objective;

    private final WorkingCalendar calendar;
    private final SetupTable[] setups;
    final boolean hasSetups;

    /** By step of the job that is being priced: whether it waits for its machine, and not for its part. */
    private final boolean[] waitsForMachine;

    FlowLine(Problem problem, Objective objective, Jobs jobs, int length) {
        this.jobs = jobs;
        this.objective = objective;

        machineCount = problem.machines.count;
        setups = problem.machines.setups;
        hasSetups = problem.uses(Feature.SETUPS);
        calendar = jobs.busiestCalendar(problem, length);
        int[] operation =
                Arrays.stream(jobs.operations).flatMapToInt(Arrays::stream).toArray();
        firstStep = new int[jobs.count + 1];
        Arrays.setAll(firstStep, job -> job == 0 ? 0 : firstStep[job - 1] + jobs.operations[job - 1].length);
        machine = Arrays.stream(operation)
                .map(each -> problem.modeMachine[problem.firstMode[each]])
                .toArray();
        family = Arrays.stream(operation).map(each -> problem.family[each]).toArray();
        double open = Math.max(1, calendar.workingTimeAt(length));
        lag = Arrays.stream(operation)
                .map(each -> (int) (problem.lag[each] * open / length))
                .toArray();
        seconds = Arrays.stream(operation)
                .map(each -> problem.firstMode[each])
                .map(mode -> (int) Math.round(problem.modeSeconds[mode]
                        * open
                        / Math.max(open / MAX_STRETCH, problem.calendarOf(mode).workingTimeAt(length))))
                .toArray();
        release = Arrays.stream(jobs.operations)
                .mapToInt(job -> calendar.workingTimeAt(jobs.release[job[0]]))
                .toArray();
        hasReleases = Arrays.stream(release).anyMatch(time -> time > 0);
        order = Arrays.stream(jobs.operations)
                .mapToInt(job -> problem.orderOf[job[0]])
                .toArray();
        due = Arrays.stream(order)
                .map(each -> calendar.workingTimeAt((int) Math.max(0, Math.min(problem.orders.due[each], length))))
                .toArray();
        slackRate = Arrays.stream(order)
                .mapToDouble(each -> objective.lateRate(each) - objective.orderRate(each, 0))
                .toArray();
        firstState = IntStream.concat(
                        Arrays.stream(jobs.freeAt).map(calendar::workingTimeAt),
                        hasSetups ? Arrays.stream(jobs.family) : IntStream.empty())
                .toArray();
        waitsForMachine = new boolean[operation.length];
    }

    /** The state before the first job. */
    int[] firstState() {
        return firstState.clone();
    }

    /** Writes the state after a job, and returns what its order costs. */
    double append(int job, int[] before, int[] after) {
        int last = firstStep[job + 1] - 1;
        if (last + 1 - firstStep[job] < machineCount) {
            System.arraycopy(before, 0, after, 0, before.length);
        }
        int time = release[job];
        for (int step = firstStep[job]; step <= last; step++) {
            int end = Math.max(time, readyFor(step, before)) + seconds[step];
            after[machine[step]] = end;
            if (hasSetups) {
                after[machineCount + machine[step]] = family[step];
            }
            time = end + lag[step];
        }
        return costOf(job, after[machine[last]]);
    }

    /** What the makespan costs, given the last state. */
    double closingCost(int[] last) {
        return makespanCost(last[latestMachine(last)]);
    }

    double makespanCost(int end) {
        return objective.weights.makespan() * calendar.endAt(end);
    }

    /** Gives the operations keys in the order of a sequence of jobs. */
    void write(int[] sequence, PriorityVector priorities) {
        int rank = 0;
        for (int job : sequence) {
            for (int operation : jobs.operations[job]) {
                priorities.key[operation] = rank++;
            }
        }
    }

    /** What one more second on each machine would cost in the last state. */
    void priceLast(int[] last, float[] prices) {
        Arrays.fill(prices, 0);
        prices[latestMachine(last)] = (float) objective.weights.makespan();
    }

    /** The same for the state before a job, given the prices of the state after it. */
    void priceBefore(int job, int[] before, float[] pricesAfter, float[] prices) {
        System.arraycopy(pricesAfter, 0, prices, 0, machineCount);
        int last = firstStep[job + 1] - 1;
        int time = release[job];
        for (int step = firstStep[job]; step <= last; step++) {
            int ready = readyFor(step, before);
            waitsForMachine[step] = ready >= time;
            time = Math.max(time, ready) + seconds[step] + lag[step];
        }
        float carried = (float) rateOf(job, time - lag[last]);
        for (int step = last; step >= firstStep[job]; step--) {
            carried += pricesAfter[machine[step]];
            prices[machine[step]] = waitsForMachine[step] ? carried : 0;
            carried = waitsForMachine[step] ? 0 : carried;
        }
    }

    /** By position. */
    int[] endsOf(int[] sequence) {
        int[] state = firstState();
        int[] ends = new int[sequence.length];
        for (int position = 0; position < sequence.length; position++) {
            append(sequence[position], state, state);
            ends[position] = state[machine[firstStep[sequence[position] + 1] - 1]];
        }
        return ends;
    }

    double costOf(int[] sequence) {
        int[] state = firstState();
        double cost = 0;
        for (int job : sequence) {
            cost += append(job, state, state);
        }
        return cost + closingCost(state);
    }

    /** By how much a job is early in the state after it, at its late rate. */
    double slackOf(int job, int[] after) {
        return slackRate[job] * Math.max(0, due[job] - after[machine[firstStep[job + 1] - 1]]);
    }

    /** The share of the jobs whose cost rises with their end. */
    double lateShare(int[] sequence) {
        int[] ends = endsOf(sequence);
        return IntStream.range(0, ends.length)
                .mapToDouble(position ->
                        rateOf(sequence[position], ends[position]) >= objective.lateRate(order[sequence[position]])
                                ? 1
                                : 0)
                .average()
                .orElse(0);
    }

    double makespanRate() {
        return objective.weights.makespan();
    }

    /** Shares that add up to 1. They follow the machines' loads, and fall along the line from {@code front} times the last one's. */
    float[] sharesOfMachines(double front) {
        double[] weight = new double[machineCount];
        for (int job = 0; job < release.length; job++) {
            for (int step = firstStep[job]; step < firstStep[job + 1]; step++) {
                weight[machine[step]] += (1 + seconds[step])
                        * Math.pow(front, (firstStep[job + 1] - 1.0 - step) / (firstStep[job + 1] - firstStep[job]));
            }
        }
        double sum = Arrays.stream(weight).sum();
        float[] shares = new float[machineCount];
        for (int each = 0; each < machineCount; each++) {
            shares[each] = (float) (weight[each] / sum);
        }
        return shares;
    }

    double costOf(int job, int end) {
        return objective.orderCost(order[job], calendar.endAt(end));
    }

    double rateOf(int job, int end) {
        return objective.orderRate(order[job], calendar.endAt(end) - 1);
    }

    /** Whether every job is one step, and all on the same machine. Steps and jobs then have the same numbers. */
    boolean hasOneMachine() {
        return machine.length == release.length && Arrays.stream(machine).allMatch(each -> each == machine[0]);
    }

    int endOnOneMachine(int job, int free, int previousFamily) {
        return Math.max(release[job], free + setupOnOneMachine(job, previousFamily)) + seconds[job];
    }

    int setupOnOneMachine(int job, int previousFamily) {
        return setups[machine[0]].between(previousFamily, family[job]);
    }

    int familyIn(int[] state, int ofMachine) {
        return hasSetups ? state[machineCount + ofMachine] : 0;
    }

    private int readyFor(int step, int[] state) {
        int own = machine[step];
        return hasSetups ? state[own] + setups[own].between(state[machineCount + own], family[step]) : state[own];
    }

    private int latestMachine(int[] state) {
        int latest = 0;
        for (int each = 1; each < machineCount; each++) {
            latest = state[each] > state[latest] ? each : latest;
        }
        return latest;
    }
}
