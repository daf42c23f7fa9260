package dev.replan.engine.search.tabu;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;

/** Moves a critical operation to the best place on each of its other machines (Mastrolilli and Gambardella 2000). */
final class MachineMoves {
    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final HeadsAndTails paths;
    private final TabuList tabu;
    private final MoveSelection selection;

    MachineMoves(Problem problem, DisjunctiveGraph graph, HeadsAndTails paths, TabuList tabu, MoveSelection selection) {
        this.problem = problem;
        this.graph = graph;
        this.paths = paths;
        this.tabu = tabu;
        this.selection = selection;
    }

    void offer(int operation) {
        for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
            if (mode != graph.mode[operation]) {
                offer(operation, mode);
            }
        }
    }

    private void offer(int operation, int mode) {
        int none = problem.size;
        int machine = problem.modeMachine[mode];

        int arrival = Math.max(paths.releaseOn(operation, machine), paths.head[paths.predecessor[operation]]);
        int departure = paths.departure(operation);
        if (!selection.couldSelect(arrival + problem.modeSeconds[mode] + departure)) {
            return;
        }
        // What ends before the part arrives stays in front, so the operation cannot get ahead of its own predecessors.
        int after = none;
        int before = graph.first[machine];
        while (!paths.isBehindWindow(before)
                && (paths.isBeforeWindow(before) || paths.head[before] <= arrival || problem.committed[before])) {
            after = before;
            before = graph.next[before];
        }
        if (problem.committed[before]) {
            return;
        }
        int bestAfter = after;
        int shortest = Math.max(arrival, paths.head[after]) + Math.max(departure, paths.tail[before]);
        while (paths.tail[before] > departure && !paths.isBehindWindow(before)) {
            after = before;
            before = graph.next[before];
            int length = paths.head[after] + Math.max(departure, paths.tail[before]);
            if (length < shortest) {
                shortest = length;
                bestAfter = after;
            }
        }
        int estimate = shortest + problem.modeSeconds[mode];
        if (selection.couldSelect(estimate)) {
            selection.consider(operation, mode, bestAfter, estimate, tabu.forbidsMode(mode));
        }
    }
}
