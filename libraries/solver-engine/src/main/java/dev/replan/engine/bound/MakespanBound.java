package dev.replan.engine.bound;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.ChainLengths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** A lower bound on the makespan from the load on single machines and on groups. Setups are left out. */
final class MakespanBound {
    /** Only this many of the most used machine sets are examined, to bound the time. */
    private static final int MAX_GROUPS = 64;

    /** The operations that can use exactly these machines. */
    private record Demand(MachineSet machines, int operations, long load, int from, int shortestTail) {}

    private final Problem problem;
    private final Schedule relaxed;
    private final int[] tail;

    MakespanBound(Problem problem, Schedule relaxed) {
        this.problem = problem;
        this.relaxed = relaxed;
        this.tail = ChainLengths.tails(problem);
    }

    /** The operations that can use only a certain set of machines must all pass through that set. */
    long value() {
        Map<MachineSet, List<Integer>> bySet = new LinkedHashMap<>();
        for (int operation = 0; operation < problem.size; operation++) {
            bySet.computeIfAbsent(MachineSet.of(problem, operation), unused -> new ArrayList<>())
                    .add(operation);
        }
        long bound = 0;
        List<Demand> demands = new ArrayList<>();
        for (Map.Entry<MachineSet, List<Integer>> set : bySet.entrySet()) {
            demands.add(demand(set.getKey(), set.getValue()));
            if (set.getKey().size() == 1
                    && (!problem.needsListScheduling()
                            || set.getValue().stream()
                                    .allMatch(operation -> problem.leastMachineSeconds(operation) > 0))) {
                bound = Math.max(bound, preemptive(set.getKey().machine(0), set.getValue()));
            }
        }
        List<MachineSet> groups = new ArrayList<>(demands.stream()
                .filter(demand -> demand.machines().size() > 1)
                .sorted(Comparator.comparingInt(demand -> -demand.operations()))
                .limit(MAX_GROUPS)
                .map(Demand::machines)
                .toList());
        if (!groups.isEmpty()) {
            groups.add(MachineSet.union(bySet.keySet()));
        }
        for (MachineSet group : groups) {
            bound = Math.max(bound, byLoad(group, demands));
        }
        return bound;
    }

    private Demand demand(MachineSet machines, List<Integer> operations) {
        long load = 0;
        int from = Integer.MAX_VALUE;
        int shortestTail = Integer.MAX_VALUE;
        for (int operation : operations) {
            load += problem.leastMachineSeconds(operation);
            from = Math.min(from, relaxed.start[operation]);
            shortestTail = Math.min(shortestTail, tail[operation]);
        }
        return new Demand(machines, operations.size(), load, from, shortestTail);
    }

    /** Jackson's preemptive schedule: the machine always runs the waiting operation with the longest tail. */
    private long preemptive(int machine, List<Integer> operations) {
        WorkingCalendar calendar = problem.machines.calendar[machine];
        operations.sort(Comparator.comparingInt(operation -> relaxed.start[operation]));
        int[] left = operations.stream().mapToInt(problem::leastMachineSeconds).toArray();
        PriorityQueue<Integer> waiting = new PriorityQueue<>(Comparator.comparingInt(i -> -tail[operations.get(i)]));
        long bound = 0;
        int workingTime = 0;
        int arrived = 0;
        while (arrived < left.length || !waiting.isEmpty()) {
            int nextArrival = arrived < left.length
                    ? calendar.workingTimeAt(relaxed.start[operations.get(arrived)])
                    : Integer.MAX_VALUE;
            Integer running = waiting.peek();
            if (running == null || nextArrival <= workingTime) {
                workingTime = Math.max(workingTime, nextArrival);
                waiting.add(arrived++);
                continue;
            }
            int run = Math.min(left[running], nextArrival - workingTime);
            workingTime += run;
            left[running] -= run;
            if (left[running] == 0) {
                bound = Math.max(bound, (long) calendar.endAt(workingTime) + tail[operations.get(waiting.remove())]);
            }
        }
        return bound;
    }

    /** The first time by which the group can have worked off the load, plus the shortest tail. */
    private long byLoad(MachineSet group, List<Demand> demands) {
        long load = 0;
        int from = Integer.MAX_VALUE;
        int shortestTail = Integer.MAX_VALUE;
        for (Demand demand : demands) {
            if (group.containsAll(demand.machines())) {
                load += demand.load();
                from = Math.min(from, demand.from());
                shortestTail = Math.min(shortestTail, demand.shortestTail());
            }
        }
        int tooEarly = from - 1;
        int enough = problem.horizon;
        while (enough - tooEarly > 1) {
            int time = (tooEarly + enough) >>> 1;
            long capacity = 0;
            for (int i = 0; i < group.size(); i++) {
                int machine = group.machine(i);
                WorkingCalendar calendar = problem.machines.calendar[machine];
                capacity += Math.max(
                        0,
                        calendar.workingTimeAt(time)
                                - Math.max(calendar.workingTimeAt(from), problem.machines.freeAt[machine]));
            }
            if (capacity >= load) {
                enough = time;
            } else {
                tooEarly = time;
            }
        }
        return (long) enough + shortestTail;
    }
}
