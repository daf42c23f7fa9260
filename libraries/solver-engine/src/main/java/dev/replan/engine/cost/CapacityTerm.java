package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;
import dev.replan.model.shop.Shop;
import java.util.Arrays;

/**
 * Steering: a busy machine's time is worth something to the orders still to come. So setups, and running where it takes
 * longer, have a price even when no known order is late for them.
 */
final class CapacityTerm {
    private final Problem problem;

    /** By machine, for each second. */
    private final double[] price;

    /** By mode: the price of its time, above that of the operation's cheapest mode. */
    private final double[] modeCost;

    private final boolean isActive;

    CapacityTerm(Problem problem, SteeringScale scale) {
        this.problem = problem;
        Shop shop = problem.mapping.shop();
        price = new double[problem.machines.count];
        for (int machine = 0; machine < problem.machines.ownCount; machine++) {
            price[machine] = problem.machines.batchCapacity[machine] > 0
                    ? 0
                    : scale.lateRate
                            * shop.tactics()
                                    .machinePrices()
                                    .getOrDefault(shop.machines().get(machine).id(), 0.0);
        }
        isActive = Arrays.stream(price).anyMatch(each -> each > 0) && !problem.isRigid();
        modeCost = new double[problem.modeMachine.length];
        for (int operation = 0; isActive && operation < problem.size; operation++) {
            double least = Double.MAX_VALUE;
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                modeCost[mode] = price[problem.modeMachine[mode]] * problem.modeSeconds[mode];
                least = Math.min(least, modeCost[mode]);
            }
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                modeCost[mode] -= least;
            }
        }
    }

    boolean isActive() {
        return isActive;
    }

    double modeCost(int mode) {
        return modeCost[mode];
    }

    /** For neighbours on a machine. Either may be the sentinel. */
    double setupCost(int machine, int first, int second) {
        return !isActive || second == problem.size
                ? 0
                : price[machine]
                        * problem.machines.setups[machine].between(
                                problem.familyAfter(machine, first), problem.family[second]);
    }
}
