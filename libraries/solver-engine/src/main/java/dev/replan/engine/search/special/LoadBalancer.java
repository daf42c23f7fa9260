package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.SetupTable;
import dev.replan.engine.runtime.AnnealingRun;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Anneals the makespan of parallel machines, where each order is one operation. Few moves change the makespan itself. So
 * it minimises the load beyond what the machines can do a second before the best makespan, plus a share of all load.
 */
final class LoadBalancer {
    // Annealing on the loads of parallel machines. Temperatures are shares of the time that an operation usually takes.

    /** The budget is checked after so many steps. */
    private static final int BALANCING_BATCH = 4000;

    /** So many count as one iteration. */
    private static final int STEPS_PER_ITERATION = 10;

    /** What a second of load counts, where one of overload counts 1. */
    private static final double LOAD_WEIGHT = 0.2;

    /** The chance, in percent, that a second operation makes room for the moved one. */
    private static final int MAKE_ROOM = 70;

    private final Problem problem;
    private final Jobs jobs;
    private final boolean hasSetups;

    /** By operation: its modes, the shortest first. */
    private final int[][] modes;

    private final int[] mode;

    /** By machine. Loads and capacities are in its working time. */
    private final int[][] queue;

    private final int[] length;
    private final int[] load;
    private final int[] capacity;
    private long totalLoad;
    private long overload;

    LoadBalancer(Problem problem, Jobs jobs) {
        this.problem = problem;
        this.jobs = jobs;
        hasSetups = problem.uses(Feature.SETUPS);
        int machines = problem.machines.count;
        modes = new int[problem.size][];
        Arrays.setAll(
                modes,
                operation -> IntStream.range(problem.firstMode[operation], problem.firstMode[operation + 1])
                        .boxed()
                        .sorted(Comparator.comparingInt(each -> problem.modeSeconds[each]))
                        .mapToInt(Integer::intValue)
                        .toArray());
        mode = new int[problem.size];
        length = new int[machines];
        Arrays.stream(problem.modeMachine).forEach(machine -> length[machine]++);
        queue = Arrays.stream(length).mapToObj(int[]::new).toArray(int[][]::new);
        load = new int[machines];
        capacity = new int[machines];
    }

    /** Writes the best solution that it meets. */
    void anneal(Solution start, AnnealingRun run, SplittableRandom random, PriorityVector best) {
        load(start);
        keepAndTighten(best);
        for (int steps = 0; run.goesOnAfter(steps, BALANCING_BATCH / STEPS_PER_ITERATION); steps = BALANCING_BATCH) {
            double temperature = run.temperature();
            for (int i = 0; i < BALANCING_BATCH; i++) {
                step(temperature, random);
                if (overload == 0) {
                    keepAndTighten(best);
                }
            }
        }
    }

    private void load(Solution start) {
        Arrays.fill(length, 0);
        Arrays.setAll(load, machine -> problem.machines.calendar[machine].workingTimeAt(jobs.freeAt[machine]));
        for (int job : jobs.sequenceIn(start)) {
            int operation = jobs.operations[job][0];
            insert(operation, start.mode[operation], length[problem.modeMachine[start.mode[operation]]]);
        }
    }

    private void keepAndTighten(PriorityVector best) {
        int makespan = 0;
        for (int machine = 0; machine < load.length; machine++) {
            makespan = Math.max(
                    makespan, length[machine] == 0 ? 0 : problem.machines.calendar[machine].endAt(load[machine]));
            for (int index = 0; index < length[machine]; index++) {
                best.key[queue[machine][index]] = index;
                best.mode[queue[machine][index]] = mode[queue[machine][index]];
            }
        }
        overload = 0;
        for (int machine = 0; machine < load.length; machine++) {
            capacity[machine] = problem.machines.calendar[machine].workingTimeAt(
                    Math.max(0, Math.max(makespan - 1, jobs.freeAt[machine])));
            overload += Math.max(0, load[machine] - capacity[machine]);
        }
    }

    /** Moves one operation. Often another makes room for it, and goes to the first one's machine or to a good one of its own. */
    private void step(double temperature, SplittableRandom random) {
        int source = random.nextInt(load.length);
        if (length[source] == 0) {
            return;
        }
        double limit = energy() - temperature * Math.log(1 - random.nextDouble());
        int index = random.nextInt(length[source]);
        int operation = queue[source][index];
        int oldMode = mode[operation];
        int newMode = drawMode(operation, random);
        int target = problem.modeMachine[newMode];
        remove(source, index);
        if (length[target] > 0 && random.nextInt(100) < MAKE_ROOM) {
            if (!exchange(operation, newMode, source, limit, random)) {
                insert(operation, oldMode, index);
            }
            return;
        }
        int place = insertAtBest(operation, newMode);
        if (energy() > limit) {
            remove(target, place);
            insert(operation, oldMode, index);
        }
    }

    private boolean exchange(int operation, int newMode, int source, double limit, SplittableRandom random) {
        int target = problem.modeMachine[newMode];
        int index = random.nextInt(length[target]);
        int other = queue[target][index];
        int oldMode = mode[other];
        int otherMode = random.nextBoolean() ? problem.modeOn(other, source) : drawMode(other, random);
        if (otherMode == Problem.NO_MODE) {
            return false;
        }
        remove(target, index);
        int place = insertAtBest(operation, newMode);
        if (energy() + LOAD_WEIGHT * problem.modeSeconds[otherMode] <= limit) {
            int otherPlace = insertAtBest(other, otherMode);
            if (energy() <= limit) {
                return true;
            }
            remove(problem.modeMachine[otherMode], otherPlace);
        }
        remove(target, place);
        insert(other, oldMode, index);
        return false;
    }

    private double energy() {
        return (double) overload + LOAD_WEIGHT * (double) totalLoad;
    }

    /** Prefers the short ones. */
    private int drawMode(int operation, SplittableRandom random) {
        double chance = random.nextDouble();
        return modes[operation][(int) (chance * chance * modes[operation].length)];
    }

    private int insertAtBest(int operation, int newMode) {
        int machine = problem.modeMachine[newMode];
        int best = length[machine];
        int least = hasSetups ? setupsAround(operation, machine, best) : 0;
        for (int index = 0; hasSetups && index < length[machine]; index++) {
            int added = setupsAround(operation, machine, index);
            best = added < least ? index : best;
            least = Math.min(least, added);
        }
        insert(operation, newMode, best);
        return best;
    }

    private void insert(int operation, int newMode, int index) {
        int machine = problem.modeMachine[newMode];
        addLoad(machine, problem.modeSeconds[newMode] + (hasSetups ? setupsAround(operation, machine, index) : 0));
        System.arraycopy(queue[machine], index, queue[machine], index + 1, length[machine]++ - index);
        queue[machine][index] = operation;
        mode[operation] = newMode;
    }

    private void remove(int machine, int index) {
        int operation = queue[machine][index];
        System.arraycopy(queue[machine], index + 1, queue[machine], index, --length[machine] - index);
        addLoad(
                machine,
                -problem.modeSeconds[mode[operation]] - (hasSetups ? setupsAround(operation, machine, index) : 0));
    }

    /** The setup time that an operation adds if it goes before this index. */
    private int setupsAround(int operation, int machine, int index) {
        SetupTable setups = problem.machines.setups[machine];
        int before = index == 0 ? jobs.family[machine] : problem.family[queue[machine][index - 1]];
        int added = setups.between(before, problem.family[operation]);
        if (index == length[machine]) {
            return added;
        }
        int after = problem.family[queue[machine][index]];
        return added + setups.between(problem.family[operation], after) - setups.between(before, after);
    }

    private void addLoad(int machine, int seconds) {
        overload += Math.max(0, load[machine] + seconds - capacity[machine])
                - Math.max(0, load[machine] - capacity[machine]);
        load[machine] += seconds;
        totalLoad += seconds;
    }
}
