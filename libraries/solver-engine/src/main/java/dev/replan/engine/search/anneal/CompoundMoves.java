package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Schedule;
import java.util.SplittableRandom;

/** Steps that move several operations, none of which would gain by moving alone. Each returns false if its draw was infeasible. */
final class CompoundMoves {
    /** The most operations of one routing or campaign that move. */
    private static final int MAX_ROUTING = 8;

    /** The furthest shift, in mean durations. */
    private static final double MAX_SHIFT = 30;

    /** An order to swap with is looked for among so many operations before. */
    private static final int MAX_SWAP_DISTANCE = 20;

    /** The chance, in percent, that the search for it passes a suitable one. */
    private static final int SWAP_FURTHER = 50;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final Schedule schedule;

    private final Placing placing;
    private final MoveSet step;
    private final int none;
    private final double meanSeconds;

    /** The operations of the step that is being drawn, and where each should go. */
    private final int[] chosen = new int[MoveSet.MAX_MOVES];

    private final int[] mode = new int[MoveSet.MAX_MOVES];
    private final int[] place = new int[MoveSet.MAX_MOVES];

    CompoundMoves(Problem problem, DisjunctiveGraph graph, Schedule schedule, MachineIndex index, MoveSet step) {
        this.problem = problem;
        this.graph = graph;
        this.schedule = schedule;

        this.step = step;
        placing = new Placing(problem, graph, index);
        none = problem.size;
        meanSeconds = problem.meanSeconds();
    }

    /** Moves an operation earlier or later, with the steps of its routing that would be in the way. */
    boolean shiftWithRouting(int operation, SplittableRandom random) {
        boolean later = random.nextBoolean();
        int shift = (int) (meanSeconds * Math.exp(random.nextDouble() * Math.log(MAX_SHIFT)));
        int count = 0;
        int time = later ? schedule.end[operation] + shift : schedule.start[operation] - shift;
        for (int each = operation; each != none && count < MAX_ROUTING; count++) {
            if (problem.committed[each]) {
                break;
            }
            placing.choose(each, Math.max(time, problem.release[each]), random);
            chosen[count] = each;
            mode[count] = placing.mode;
            place[count] = placing.after;
            int start = Math.max(schedule.end[placing.after], later ? time - graph.seconds[each] : 0);
            if (later) {
                time = start + graph.seconds[each] + problem.lag[each];
                each = problem.successors.first[each];
                each = schedule.start[each] < time ? each : none;
                time += graph.seconds[each] / 2;
            } else {
                each = problem.predecessors.first[each];
                time = start - problem.lag[each];
                each = schedule.end[each] > time ? each : none;
                time -= graph.seconds[each];
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            if ((place[i] != graph.previous[chosen[i]] || mode[i] != graph.mode[chosen[i]])
                    && !add(chosen[i], mode[i], place[i])) {
                return false;
            }
        }
        return step.count() > 0;
    }

    /** Lets two orders trade places on every machine group that both visit. Between orders of one family, no setup changes. */
    boolean swapOrders(int operation, SplittableRandom random) {
        int other = operation;
        for (int places = 0;
                places < MAX_SWAP_DISTANCE
                        && other != none
                        && (other == operation
                                || problem.family[other] != problem.family[operation]
                                || random.nextInt(100) < SWAP_FURTHER);
                places++) {
            other = graph.previous[other];
        }
        if (other == none || problem.committed[other] || problem.orderOf[other] == problem.orderOf[operation]) {
            return false;
        }
        int count = 0;
        int partner = firstOfRouting(other);
        for (int each = firstOfRouting(operation);
                each != none && count < MAX_ROUTING;
                each = problem.successors.first[each]) {
            int match = partner;
            while (match != none && !maySwap(each, match)) {
                match = problem.successors.first[match];
            }
            if (match != none && schedule.start[match] < schedule.start[each]) {
                chosen[count] = each;
                mode[count] = graph.mode[each];
                place[count] = match;
                place[MAX_ROUTING + count] = graph.previous[each];
                partner = problem.successors.first[match];
                count++;
            }
        }
        for (int i = 0; i < count; i++) {
            if (!add(chosen[i], problem.modeOn(chosen[i], graph.machine[place[i]]), graph.previous[place[i]])) {
                return false;
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            int after = place[MAX_ROUTING + i];
            if (after != place[i] && !add(place[i], problem.modeOn(place[i], problem.modeMachine[mode[i]]), after)) {
                return false;
            }
        }
        return count > 0;
    }

    /** Moves the run of one family that begins or ends at an operation, past some others or to another machine. */
    boolean moveCampaign(int operation, SplittableRandom random) {
        int first = operation;
        for (int i = 0; i < MAX_ROUTING && continuesCampaign(graph.previous[first], first); i++) {
            first = graph.previous[first];
        }
        int count = 0;
        for (int each = first;
                count < MAX_ROUTING && (each == first || continuesCampaign(each, first));
                each = graph.next[each]) {
            chosen[count++] = each;
        }
        int shift = (int) (meanSeconds * Math.exp(random.nextDouble() * Math.log(MAX_SHIFT)));
        placing.choose(
                first,
                random.nextBoolean() ? schedule.end[chosen[count - 1]] + shift : schedule.start[first] - shift,
                random);
        int machine = problem.modeMachine[placing.mode];
        int after = placing.after;
        for (int i = 0; i < count; after = chosen[i++]) {
            if (!add(chosen[i], problem.modeOn(chosen[i], machine), after)) {
                return false;
            }
        }
        return true;
    }

    private boolean continuesCampaign(int operation, int member) {
        return operation != none
                && !problem.committed[operation]
                && problem.family[operation] == problem.family[member];
    }

    private boolean maySwap(int one, int other) {
        return !problem.committed[one]
                && !problem.committed[other]
                && (graph.machine[one] == graph.machine[other]
                        || (problem.modeOn(one, graph.machine[other]) != Problem.NO_MODE
                                && problem.modeOn(other, graph.machine[one]) != Problem.NO_MODE));
    }

    /** A long routing is followed back for only a few steps. */
    private int firstOfRouting(int operation) {
        int first = operation;
        for (int i = 0; i < MAX_ROUTING / 2 && problem.predecessors.first[first] != none; i++) {
            first = problem.predecessors.first[first];
        }
        return first;
    }

    /** The places were chosen before the step's earlier moves, which may have taken {@code after} to another machine. */
    private boolean add(int operation, int newMode, int after) {
        return newMode != Problem.NO_MODE
                && (after == none || graph.machine[after] == problem.modeMachine[newMode])
                && step.add(operation, newMode, after);
    }
}
