package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;

/** Steering: an operation should keep its machine of the reference plan, and its place in that machine's sequence. */
final class ResequencingTerm {
    /** In change prices. */
    private static final double MACHINE_CHANGE_PRICE = 0.25;

    private static final double SWAP_PRICE = 0.25;

    /** An order with this many times the ample slack gives way to an urgent one for free. */
    private static final double RELAXED_SLACK = 3;

    private final Problem problem;
    private final SteeringScale scale;

    ResequencingTerm(Problem problem, SteeringScale scale) {
        this.problem = problem;
        this.scale = scale;
    }

    double machineChangeCost(int operation, int mode) {
        return problem.modeReassigns[mode] ? MACHINE_CHANGE_PRICE * scale.changePrice[operation] : 0;
    }

    /** For neighbours on a machine that the reference plan has the other way round. Either may be the sentinel. */
    double swapCost(int machine, int first, int second) {
        boolean swapped = scale.referenceMachine[first] == machine
                && scale.referenceMachine[second] == machine
                && problem.referenceStart[first] > problem.referenceStart[second];
        return swapped && !isPlainlyMoreUrgent(first, second) ? SWAP_PRICE * scale.changePrice[second] : 0;
    }

    /** A planner expects an order that is due today to pass one that is due next week. */
    private boolean isPlainlyMoreUrgent(int operation, int other) {
        return referenceSlack(operation) < scale.ampleSlack && referenceSlack(other) > RELAXED_SLACK * scale.ampleSlack;
    }

    private double referenceSlack(int operation) {
        return (double) (problem.orders.due[problem.orderOf[operation]] - problem.referenceStart[operation]);
    }
}
