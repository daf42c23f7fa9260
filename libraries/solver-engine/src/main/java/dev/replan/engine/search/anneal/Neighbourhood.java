package dev.replan.engine.search.anneal;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Moves;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.DelayPrices;
import dev.replan.engine.timing.IncrementalTimer;
import dev.replan.engine.timing.MoveEstimate;
import java.util.SplittableRandom;

/**
 * Draws the annealing's moves, with a preference for operations whose delay costs something. Committed operations never
 * move, and none is passed.
 */
final class Neighbourhood {
    // The chances of the annealing's moves, in percent.

    /** The operation is drawn from those whose delay would raise the cost, and not from all. */
    private static final int CRITICAL = 60;

    /** The operation before the drawn one moves out of its way instead. */
    private static final int MAKE_WAY = 33;

    /** An operation with alternatives changes its machine. */
    private static final int OTHER_MACHINE = 35;

    /** A move to another machine lands one place later than the drawn time suggests. */
    private static final int LATER_PLACE = 12;

    /**
     * A neighbour on the new machine moves to the old one in return. Between busy machines, an exchange fits where
     * a single move does not.
     */
    private static final int EXCHANGE = 50;

    /** The two runs of such an exchange grow by one more operation. */
    private static final int LONGER = 30;

    /** An operation that waits for people or tools gets them before the one that has them. */
    private static final int PASS_HOLDER = 30;

    // The annealing's steps that move several operations.

    /** The chance, in percent, that a step shifts an operation with its routing. */
    private static final int COMPOUND_WITH_ROUTING = 15;

    /** The same without alternatives and setups, where it is the only such step. */
    private static final int COMPOUND_WITH_ROUTING_IF_RIGID = 5;

    /** The chance that it swaps two orders. */
    private static final int COMPOUND_SWAP_ORDERS = 10;

    /** The chance that it moves a campaign, in a shop with setups. */
    private static final int COMPOUND_CAMPAIGN = 5;

    /** The chance that it swaps two operations of one family. */
    private static final int COMPOUND_SWAP = 10;

    /** With more operations in the mean order, compound steps reach too small a part of a routing to pay. */
    private static final int COMPOUND_MAX_MEAN_ROUTING = 24;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final IncrementalTimer timer;
    private final Schedule schedule;
    private final int none;

    private final MoveSet step;
    private final DrawnStep drawn;
    private final MachineIndex index;
    private final CompoundMoves compound;
    private final boolean hasSetups;
    private final boolean isRigid;
    private final boolean usesCompoundMoves;

    private final int[] critical;
    private int criticalCount;

    /** The drawn move: this operation goes into this mode, straight after that operation. */
    private int operation;

    private int mode;
    private int after;

    Neighbourhood(Problem problem, Objective objective, DisjunctiveGraph graph, IncrementalTimer timer, MoveSet step) {
        this.problem = problem;
        this.graph = graph;
        this.timer = timer;
        schedule = timer.schedule;
        none = problem.size;
        this.step = step;
        index = new MachineIndex(problem, graph, schedule);
        drawn = new DrawnStep(problem, graph, new MoveEstimate(problem, objective, graph, timer));
        compound = new CompoundMoves(problem, graph, schedule, index, drawn);
        usesCompoundMoves = problem.size <= COMPOUND_MAX_MEAN_ROUTING * problem.orders.count;
        hasSetups = problem.uses(Feature.SETUPS) || problem.uses(Feature.BATCHES);
        isRigid = problem.isRigid();
        critical = new int[problem.size];
    }

    /** Lists the critical operations that a move could help: those that wait for their machine or have another. */
    void findCriticalOperations() {
        DelayPrices prices = timer.prices();
        index.update();
        criticalCount = 0;
        for (int each = 0; each < problem.size; each++) {
            if (prices.isCritical(each)
                    && !problem.committed[each]
                    && (timer.waitsFor(each) == graph.previous[each]
                            || timer.waitsForPool(each)
                            || problem.modeCount(each) > 1)) {
                critical[criticalCount++] = each;
            }
        }
    }

    /** Makes the moves of a step. Returns false, with the graph as it was, if the draw is infeasible or would cost more than the limit. */
    boolean makeRandomStep(double limit, SplittableRandom random) {
        step.clear();
        drawn.clear();
        operation = criticalCount > 0 && chance(CRITICAL, random)
                ? critical[random.nextInt(criticalCount)]
                : random.nextInt(problem.size);
        if (problem.committed[operation]) {
            return false;
        }
        if (timer.waitsForPool(operation) && chance(PASS_HOLDER, random)) {
            return step.putBefore(operation, timer.waitsFor(operation));
        }
        if (!drawStep(random) || !drawn.isPromising(limit, random)) {
            return false;
        }
        boolean made = drawn.make(step);
        if (!made) {
            step.undo();
        }
        return made;
    }

    private boolean drawStep(SplittableRandom random) {
        if (isRigid) {
            boolean withRouting = usesCompoundMoves && chance(COMPOUND_WITH_ROUTING_IF_RIGID, random);
            return withRouting ? compound.shiftWithRouting(operation, random) : moveSingly(random);
        }
        int kind = usesCompoundMoves ? random.nextInt(100) : 100;
        if (kind < COMPOUND_WITH_ROUTING) {
            return compound.shiftWithRouting(operation, random);
        }
        kind -= COMPOUND_WITH_ROUTING;
        if (kind < COMPOUND_SWAP_ORDERS) {
            return compound.swapOrders(operation, random);
        }
        kind -= COMPOUND_SWAP_ORDERS;
        if (kind < COMPOUND_CAMPAIGN && hasSetups) {
            return compound.moveCampaign(operation, random);
        }
        kind -= COMPOUND_CAMPAIGN;
        if (kind < COMPOUND_SWAP) {
            return compound.swapWithinFamily(operation, random);
        }
        return moveSingly(random);
    }

    private boolean moveSingly(SplittableRandom random) {
        if (!draw(random)) {
            return false;
        }
        boolean exchanges = problem.modeMachine[mode] != graph.machine[operation] && chance(EXCHANGE, random);
        if (exchanges && after != none && !problem.committed[after] && random.nextBoolean()) {
            after = graph.previous[after];
        }
        Exchange exchange = drawn.move(operation, mode, after);
        if (exchanges) {
            balance(exchange, random);
        }
        return drawn.keepIfPossible();
    }

    /** Lengthens whichever run is shorter in time. Between busy machines, only runs of about equal length can trade places. */
    private void balance(Exchange exchange, SplittableRandom random) {
        int surplus = graph.seconds[operation];
        boolean goesOn = true;
        while (goesOn) {
            if (surplus > 0) {
                surplus -= graph.seconds[exchange.nextInReturn()];
                goesOn = exchange.returnOneMore();
            } else {
                surplus += graph.seconds[exchange.nextMoving()];
                goesOn = exchange.moveOneMore();
            }
            goesOn = goesOn && chance(LONGER, random);
        }
    }

    private boolean draw(SplittableRandom random) {
        boolean makeWay = chance(MAKE_WAY, random) && graph.previous[operation] != none;
        if (makeWay) {
            operation = graph.previous[operation];
        }
        if (problem.committed[operation]) {
            return false;
        }
        if (problem.modeCount(operation) > 1 && chance(OTHER_MACHINE, random)) {
            drawOtherMachine(random);
            return true;
        }
        return makeWay ? drawLaterPlace(random) : drawEarlierPlace(random);
    }

    private boolean drawEarlierPlace(SplittableRandom random) {
        mode = graph.mode[operation];
        after = graph.previous[operation];
        if (after == none || problem.committed[after]) {
            return false;
        }
        do {
            after = graph.previous[after];
        } while (after != none && !problem.committed[after] && chance(Moves.ONE_PLACE_FURTHER, random));
        return true;
    }

    private boolean drawLaterPlace(SplittableRandom random) {
        mode = graph.mode[operation];
        after = graph.next[operation];
        while (after != none && graph.next[after] != none && chance(Moves.ONE_PLACE_FURTHER, random)) {
            after = graph.next[after];
        }
        return after != none;
    }

    /**
     * Draws a time between the arrival of the part and the start of the successor, and takes the place at that time.
     */
    private void drawOtherMachine(SplittableRandom random) {
        mode = problem.firstMode[operation] + random.nextInt(problem.modeCount(operation) - 1);
        mode += mode >= graph.mode[operation] ? 1 : 0;
        int successor = problem.successors.first[operation];
        int from = timer.readyAt(operation);
        int until = successor == none ? schedule.end[operation] : schedule.start[successor];
        int time = from + random.nextInt(Math.max(1, until - from));
        after = index.lastBefore(problem.modeMachine[mode], time);
        int next = after == none ? graph.first[problem.modeMachine[mode]] : graph.next[after];
        after = next != none && chance(LATER_PLACE, random) ? next : after;
    }

    private static boolean chance(int percent, SplittableRandom random) {
        return random.nextInt(100) < percent;
    }
}
