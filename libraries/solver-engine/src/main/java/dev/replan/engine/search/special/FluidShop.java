package dev.replan.engine.search.special;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Pools;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Solution;
import dev.replan.model.shop.Amounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Each group of machines as one pipe, which works off the jobs in their sequence at a steady rate and never idles. A job
 * ends when the last of its groups has reached it, plus the rest of its routing. Times are in the working time of the
 * busiest machine. A <i>visit</i> is all that one job has to do in one group.
 *
 * <p>People and tools that are about as busy as the busiest machines are further groups. So is each scarce material, but
 * its group counts quantities, and reaches a job when so much has come.
 */
final class FluidShop {
    /** All work counts this many times, for the idling that a real plan cannot avoid. */
    private static final double LOAD_FACTOR = 1.05;

    /** The rest of a routing counts this many times, for its queues. */
    private static final double FLOW_FACTOR = 1.5;

    /** The best of those two differ from shop to shop. So each model draws the first within this distance, and the second's logarithm within that. */
    private static final double LOAD_SPREAD = 0.06;

    private static final double FLOW_SPREAD = 0.6;

    /** Each second until a job ends costs this share of a late second, so that punctual jobs keep some slack. */
    private static final double FLOW_PRICE = 0.02;

    /** People and tools count from this share of the busiest machine group's load on. */
    private static final double MIN_POOL_LOAD = 0.7;

    /** With more scarce materials, only the first so many count. */
    private static final int MAX_MATERIALS = 64;

    /** Sums of quantities may be too large by this much. */
    private static final double ROUNDING = 1e-3;

    /** What an operation takes of a group. */
    private record Share(int group, float amount) {}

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

    /** By visit: all that its job takes of the group. */
    private final float[] taken;

    /** By job. */
    private final float[] earliestEnd;

    private final float[] due;
    private final float[] lateRate;
    private final float[] flowRate;
    private final double loadFactor;
    private final double flowFactor;
    private final Problem problem;
    private final Jobs jobs;

    /** The groups from this one on are these materials. */
    private final int firstMaterialGroup;

    private final List<Integer> materials;
    private final WorkingCalendar clock;

    /** By operation. */
    private final float[] seconds;

    private final List<List<Share>> ownShares;

    /** The sample shows how long a plan is, and how much time goes into setups and slower machines. */
    FluidShop(
            Problem problem,
            Objective objective,
            Jobs jobs,
            MachineGroups groups,
            Solution sample,
            SplittableRandom random) {
        this.problem = problem;
        loadFactor = LOAD_FACTOR + LOAD_SPREAD * random.nextDouble(-1, 1);
        flowFactor = FLOW_FACTOR * Math.exp(FLOW_SPREAD * random.nextDouble(-1, 1));
        this.jobs = jobs;

        int length = Math.max(1, Arrays.stream(sample.end).max().orElse(0));
        clock = jobs.busiestCalendar(problem, length);
        seconds = new float[problem.size];
        ownShares =
                Stream.<List<Share>>generate(ArrayList::new).limit(problem.size).toList();
        int[] setups = setupsIn(sample);
        double highestLoad = addMachineShares(groups, sample, setups, length);
        firstMaterialGroup = addPoolShares(groups.machines.length, sample, setups, length, highestLoad);
        materials = addMaterialShares();
        groupCount = firstMaterialGroup + materials.size();
        begin = new float[groupCount];
        for (int each = 0; each < groups.machines.length; each++) {
            begin[each] = (float) Arrays.stream(groups.machines[each])
                    .map(machine -> clock.workingTimeAt(jobs.freeAt[machine]))
                    .average()
                    .orElseThrow();
        }
        int mostVisits = ownShares.stream().mapToInt(List::size).sum();
        share = new float[jobs.count][groupCount];
        firstVisit = new int[jobs.count + 1];
        group = new int[mostVisits];
        remaining = new float[mostVisits];
        taken = new float[mostVisits];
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

    /** When a visit lets its job end, if its group has so much to do before it. */
    float end(int visit, float before) {
        return remaining[visit]
                + (group[visit] < firstMaterialGroup ? before : arrival(group[visit], before + taken[visit]));
    }

    private float arrival(int materialGroup, float units) {
        int material = materials.get(materialGroup - firstMaterialGroup);
        return clock.workingTimeAt(
                requireNonNull(problem.model).stocks().readyAt(material, (long) ((units - ROUNDING) * Amounts.ONE)));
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
                for (Share own : ownShares.get(operation)) {
                    float before = reached[own.group];
                    reached[own.group] += own.amount;
                    start = Math.max(
                            start, own.group < firstMaterialGroup ? before : arrival(own.group, reached[own.group]));
                }
                end[operation] = start + seconds[operation];
                starts.key[operation] = clock.startAt((int) Math.min(start, Problem.LATEST));
            }
        }
        return starts;
    }

    /** Returns the load of the busiest group. */
    private double addMachineShares(MachineGroups groups, Solution sample, int[] setups, int length) {
        double[] rate = Arrays.stream(groups.machines)
                .mapToDouble(machines -> Arrays.stream(machines)
                        .mapToDouble(machine -> pace(problem.machines.calendar[machine], length))
                        .sum())
                .toArray();
        double[] extra = new double[rate.length];
        int[] count = new int[rate.length];
        for (int operation = 0; operation < problem.size; operation++) {
            if (groups.groupOf[operation] != MachineGroups.NONE) {
                extra[groups.groupOf[operation]] += setups[operation]
                        + problem.modeSeconds[sample.mode[operation]]
                        - problem.shortestSeconds(operation);
                count[groups.groupOf[operation]]++;
            }
        }
        double[] load = new double[rate.length];
        for (int operation = 0; operation < problem.size; operation++) {
            int each = groups.groupOf[operation];
            int shortest = problem.shortestSeconds(operation);
            seconds[operation] = shortest;
            if (each != MachineGroups.NONE) {
                int mode = sample.mode[operation];
                double inBatch = problem.runsInBatches(mode)
                        ? problem.leastMachineSeconds(operation, mode) / Math.max(1, problem.modeSeconds[mode])
                        : 1;
                double amount = loadFactor * inBatch * (shortest + extra[each] / count[each]) / rate[each];
                seconds[operation] *= (float) (groups.machines[each].length / rate[each]);
                ownShares.get(operation).add(new Share(each, (float) amount));
                load[each] += amount;
            }
        }
        return Arrays.stream(load).max().orElse(0);
    }

    /** All who can meet needs of one name are a group. Returns the number of groups with those. */
    private int addPoolShares(int firstGroup, Solution sample, int[] setups, int length, double highestLoad) {
        if (problem.model == null) {
            return firstGroup;
        }
        Pools pools = problem.model.pools();
        Map<Integer, Map<Integer, Double>> byName = new TreeMap<>();
        for (int operation = 0; operation < problem.size; operation++) {
            int mode = sample.mode[operation];
            for (Pools.Use use : pools.uses[mode]) {
                double rate = Arrays.stream(use.pools())
                        .mapToDouble(pool -> (double) pools.capacity[pool] * pace(pools.calendar[pool], length))
                        .sum();
                double held = (use.demand().duringSetup ? setups[operation] : 0)
                        + (use.demand().duringRun ? problem.leastMachineSeconds(operation, mode) : 0);
                byName.computeIfAbsent(use.demand().name, unused -> new HashMap<>())
                        .merge(operation, loadFactor * held * (double) use.amount() / Math.max(1, rate), Double::sum);
            }
        }
        int next = firstGroup;
        for (Map<Integer, Double> amounts : byName.values()) {
            if (amounts.values().stream().mapToDouble(Double::doubleValue).sum() >= MIN_POOL_LOAD * highestLoad) {
                int each = next++;
                amounts.forEach(
                        (operation, amount) -> ownShares.get(operation).add(new Share(each, amount.floatValue())));
            }
        }
        return next;
    }

    /** Returns the materials that have become groups. */
    private List<Integer> addMaterialShares() {
        List<Integer> scarce = new ArrayList<>();
        for (int operation = 0; problem.model != null && operation < problem.size; operation++) {
            for (Materials.Amount amount : problem.model.stocks().consumes[operation]) {
                if (!scarce.contains(amount.material()) && scarce.size() < MAX_MATERIALS) {
                    scarce.add(amount.material());
                }
                int index = scarce.indexOf(amount.material());
                if (index >= 0) {
                    ownShares
                            .get(operation)
                            .add(new Share(firstMaterialGroup + index, (float) amount.millionths() / Amounts.ONE));
                }
            }
        }
        return scarce;
    }

    /** The working time of a calendar for each second of the model's. */
    private double pace(WorkingCalendar calendar, int length) {
        return (1.0 + calendar.workingTimeAt(length)) / (1.0 + clock.workingTimeAt(length));
    }

    /** By operation. */
    private int[] setupsIn(Solution sample) {
        int[] setups = new int[problem.size];
        int[] family = problem.machines.family.clone();
        for (int operation : sample.sequence) {
            int machine = problem.modeMachine[sample.mode[operation]];
            setups[operation] = problem.machines.setups[machine].between(family[machine], problem.family[operation]);
            family[machine] = problem.family[operation];
        }
        return setups;
    }

    private void addVisits(int job, float[] tail, float openShare) {
        int[] operations = jobs.operations[job];
        for (int i = operations.length - 1; i >= 0; i--) {
            int operation = operations[i];
            for (int successor : problem.successors.of(operation)) {
                tail[operation] =
                        Math.max(tail[operation], tail[successor] + openShare * (float) problem.lag[operation]);
            }
            tail[operation] += (float) flowFactor * seconds[operation];
            earliestEnd[job] =
                    Math.max(earliestEnd[job], (float) clock.workingTimeAt(jobs.release[operation]) + tail[operation]);
        }
        Map<Integer, Float> remainingByGroup = new TreeMap<>();
        for (int operation : operations) {
            for (Share own : ownShares.get(operation)) {
                float queued = own.group < firstMaterialGroup ? share[job][own.group] : 0;
                remainingByGroup.merge(own.group, queued + tail[operation], Math::max);
                share[job][own.group] += own.amount;
            }
        }
        firstVisit[job + 1] = firstVisit[job];
        remainingByGroup.forEach((visited, time) -> {
            group[firstVisit[job + 1]] = visited;
            taken[firstVisit[job + 1]] = share[job][visited];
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
