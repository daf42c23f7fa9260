package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Schedule;
import java.util.SplittableRandom;

/** Steps that move several operations, none of which would gain by moving alone. Each returns false if its draw was infeasible. */
final class CompoundMoves {
    /** The most operations of one routing or campaign that move. */
    private static final int MAX_ROUTING = DrawnStep.MAX_EXCHANGES;

    /** The furthest shift, in mean durations. */
    private static final double MAX_SHIFT = 12;

    /** An order to swap with is looked for among so many operations before. */
    private static final int MAX_SWAP_DISTANCE = 8;

    /** The chance, in percent, that the search for it passes a suitable one. */
    private static final int SWAP_FURTHER = 50;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final Schedule schedule;

    private final MachineIndex index;
    private final Placing placing;
    private final DrawnStep step;
    private final int none;
    private final double meanSeconds;

    /** The operations of the step that is being drawn, and where each should go. */
    private final int[] chosen = new int[MAX_ROUTING];

    private final int[] mode = new int[MAX_ROUTING];
    private final int[] place = new int[MAX_ROUTING];

    CompoundMoves(Problem problem, DisjunctiveGraph graph, Schedule schedule, MachineIndex index, DrawnStep step) {
        this.problem = problem;
        this.graph = graph;
        this.schedule = schedule;

        this.step = step;
        this.index = index;
        placing = new Placing(problem, graph, index);
        none = problem.size;
        meanSeconds = problem.meanSeconds();
    }

    /** Moves an operation earlier or later, with the steps of its routing that would be in the way. */
    boolean shiftWithRouting(int operation, SplittableRandom random) {
        boolean later = random.nextBoolean();
        int shift = drawShift(random);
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
        for (int i = 0; i < count; i++) {
            int at = later ? i : count - 1 - i;
            step.move(chosen[at], mode[at], place[at]);
            step.keepIfPossible();
        }
        return true;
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
        int partner = firstOfRouting(other);
        for (int each = firstOfRouting(operation);
                each != none && !step.isFull();
                each = problem.successors.first[each]) {
            int match = partner;
            while (match != none && !maySwap(each, match)) {
                match = problem.successors.first[match];
            }
            if (match != none && schedule.start[match] < schedule.start[each]) {
                int newMode = graph.machine[each] == graph.machine[match]
                        ? graph.mode[each]
                        : problem.modeOn(each, graph.machine[match]);
                step.move(each, newMode, graph.previous[match]).returnOneMore();
                step.keepIfPossible();
                partner = problem.successors.first[match];
            }
        }
        return true;
    }

    /** Moves the run of one family that an operation is in, past some others or to another machine. */
    boolean moveCampaign(int operation, SplittableRandom random) {
        int first = operation;
        for (int i = 1; i < Exchange.MAX_LENGTH && continuesCampaign(graph.previous[first], first); i++) {
            first = graph.previous[first];
        }
        int shift = drawShift(random);
        placing.choose(
                first, random.nextBoolean() ? schedule.end[operation] + shift : schedule.start[first] - shift, random);
        Exchange exchange = step.move(first, placing.mode, placing.after);
        boolean goesOn = true;
        while (goesOn) {
            goesOn = continuesCampaign(exchange.nextMoving(), first) && exchange.moveOneMore();
        }
        return step.keepIfPossible();
    }

    /** Lets an operation trade places with one of its family, some time before or after it. */
    boolean swapWithinFamily(int operation, SplittableRandom random) {
        int newMode = problem.randomMode(operation, random);
        int shift = drawShift(random);
        int other = index.lastBefore(
                problem.modeMachine[newMode], schedule.end[operation] + (random.nextBoolean() ? shift : -shift));
        for (int places = 0;
                places < MAX_SWAP_DISTANCE && other != none && problem.family[other] != problem.family[operation];
                places++) {
            other = graph.previous[other];
        }
        return other != none
                && other != operation
                && step.move(operation, newMode, graph.previous[other]).returnOneMore()
                && step.keepIfPossible();
    }

    /** Every order of magnitude is as likely as any other. */
    private int drawShift(SplittableRandom random) {
        return (int) (meanSeconds * Math.exp(random.nextDouble() * Math.log(MAX_SHIFT)));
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
}
