package dev.replan.engine.bound;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.problem.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** A cost that no valid plan can beat. Each part of the cost is bounded by itself, and setups are left out. */
public final class LowerBound {
    private static final int MOST_GROUPS = 64;

    private final Problem problem;
    private final Earliest earliest;
    private final int[] tail;

    private LowerBound(Problem problem, Earliest earliest) {
        this.problem = problem;
        this.earliest = earliest;
        this.tail = problem.tails();
    }

    public static double of(Problem problem, Earliest earliest) {
        Objective objective = problem.objective;
        long makespan = new LowerBound(problem, earliest).byMachines();
        double weightedTardiness = 0;
        long flow = 0;
        for (int order = 0; order < objective.orderCount; order++) {
            makespan = Math.max(makespan, earliest.orderEnd(order));
            weightedTardiness +=
                    objective.weight[order] * (double) Math.max(0, earliest.orderEnd(order) - objective.due[order]);
            flow += objective.ends[order] ? earliest.orderEnd(order) : 0;
        }
        long startShift = 0;
        int moved = 0;
        long backlog = 0;
        for (int operation = 0; operation < problem.size; operation++) {
            backlog += objective.backlog(operation, earliest.start[operation]);
            if (objective.referenceStart[operation] != Problem.NO_TIME) {
                startShift += Math.max(0, (long) earliest.start[operation] - objective.referenceStart[operation]);
                moved += IntStream.range(problem.firstMode[operation], problem.firstMode[operation + 1])
                                .allMatch(mode -> objective.moves[mode])
                        ? 1
                        : 0;
            }
        }
        return objective.weights.cost(weightedTardiness, makespan, flow, startShift, moved, backlog);
    }

    /** The operations that can only use a set of machines must all pass through it. */
    private long byMachines() {
        Map<List<Integer>, List<Integer>> bySet = new HashMap<>();
        for (int operation = 0; operation < problem.size; operation++) {
            List<Integer> machines = new ArrayList<>(problem.modeCount(operation));
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                machines.add(problem.modeMachine[mode]);
            }
            Collections.sort(machines);
            bySet.computeIfAbsent(machines, unused -> new ArrayList<>()).add(operation);
        }
        long bound = 0;
        List<List<Integer>> groups = new ArrayList<>();
        for (Map.Entry<List<Integer>, List<Integer>> set : bySet.entrySet()) {
            if (set.getKey().size() == 1) {
                bound = Math.max(bound, preemptive(set.getKey().get(0), set.getValue()));
            } else {
                groups.add(set.getKey());
            }
        }
        if (!groups.isEmpty()) {
            groups.sort(Comparator.comparingInt(
                    group -> -requireNonNull(bySet.get(group)).size()));
            groups = new ArrayList<>(groups.subList(0, Math.min(groups.size(), MOST_GROUPS)));
            groups.add(bySet.keySet().stream().flatMap(List::stream).distinct().toList());
        }
        for (List<Integer> group : groups) {
            Set<Integer> members = new HashSet<>(group);
            bound = Math.max(
                    bound,
                    byLoad(
                            group,
                            bySet.entrySet().stream()
                                    .filter(set -> members.containsAll(set.getKey()))
                                    .flatMap(set -> set.getValue().stream())
                                    .toList()));
        }
        return bound;
    }

    /** Jackson's rule: one machine that may interrupt always runs the waiting operation with the longest tail. */
    private long preemptive(int machine, List<Integer> operations) {
        Timeline timeline = problem.machines.timeline[machine];
        operations.sort(Comparator.comparingInt(operation -> earliest.start[operation]));
        int[] left = operations.stream().mapToInt(problem::shortestSeconds).toArray();
        PriorityQueue<Integer> waiting = new PriorityQueue<>(Comparator.comparingInt(i -> -tail[operations.get(i)]));
        long bound = 0;
        int work = 0;
        int arrived = 0;
        while (arrived < left.length || !waiting.isEmpty()) {
            int nextArrival = arrived < left.length
                    ? timeline.workAt(earliest.start[operations.get(arrived)])
                    : Integer.MAX_VALUE;
            Integer running = waiting.peek();
            if (running == null || nextArrival <= work) {
                work = Math.max(work, nextArrival);
                waiting.add(arrived++);
                continue;
            }
            int run = Math.min(left[running], nextArrival - work);
            work += run;
            left[running] -= run;
            if (left[running] == 0) {
                bound = Math.max(bound, (long) timeline.endAt(work) + tail[operations.get(waiting.remove())]);
            }
        }
        return bound;
    }

    /** The first time by which the group can have worked off the load, plus the shortest tail. */
    private long byLoad(List<Integer> group, List<Integer> operations) {
        long load = operations.stream().mapToLong(problem::shortestSeconds).sum();
        int from = operations.stream()
                .mapToInt(operation -> earliest.start[operation])
                .min()
                .orElse(0);
        int tooEarly = from - 1;
        int enough = problem.horizon;
        while (enough - tooEarly > 1) {
            int time = (tooEarly + enough) >>> 1;
            long capacity = 0;
            for (int machine : group) {
                Timeline timeline = problem.machines.timeline[machine];
                capacity += Math.max(
                        0, timeline.workAt(time) - Math.max(timeline.workAt(from), problem.machines.freeWork[machine]));
            }
            if (capacity >= load) {
                enough = time;
            } else {
                tooEarly = time;
            }
        }
        return (long) enough
                + operations.stream()
                        .mapToInt(operation -> tail[operation])
                        .min()
                        .orElse(0);
    }
}
