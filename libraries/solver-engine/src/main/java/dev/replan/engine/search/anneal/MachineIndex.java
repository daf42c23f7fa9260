package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Schedule;

/** Finds the place at a given time on a machine. It is renewed only now and then, and makes up for that by a short walk. */
final class MachineIndex {
    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final Schedule schedule;

    /** The operations of one machine after another, and by machine where its own begin. */
    private final int[] operations;

    private final int[] first;

    MachineIndex(Problem problem, DisjunctiveGraph graph, Schedule schedule) {
        this.problem = problem;
        this.graph = graph;
        this.schedule = schedule;
        operations = new int[problem.size];
        first = new int[problem.machines.count + 1];
    }

    void update() {
        int count = 0;
        for (int machine = 0; machine < problem.machines.count; machine++) {
            for (int operation = graph.first[machine]; operation != problem.size; operation = graph.next[operation]) {
                operations[count++] = operation;
            }
            first[machine + 1] = count;
        }
    }

    /** The last operation that is committed or at least half done at that time, or the sentinel. */
    int lastBefore(int machine, int time) {
        int low = first[machine] - 1;
        for (int high = first[machine + 1]; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (isBefore(operations[middle], time)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        while (low >= first[machine] && graph.machine[operations[low]] != machine) {
            low--;
        }
        int after = low < first[machine] ? problem.size : operations[low];
        while (after != problem.size && !isBefore(after, time)) {
            after = graph.previous[after];
        }
        for (int next = after == problem.size ? graph.first[machine] : graph.next[after];
                next != problem.size && isBefore(next, time);
                next = graph.next[next]) {
            after = next;
        }
        return after;
    }

    private boolean isBefore(int operation, int time) {
        return problem.committed[operation] || (schedule.start[operation] + schedule.end[operation]) >>> 1 < time;
    }
}
