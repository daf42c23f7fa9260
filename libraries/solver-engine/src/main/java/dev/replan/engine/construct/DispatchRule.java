package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Dispatching;
import dev.replan.engine.parameters.RuleFactor;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Tactics;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A dispatching rule, given as a weight for each {@link RuleFactor}. */
public final class DispatchRule {
    private final double[] weights;

    private DispatchRule(double[] weights) {
        this.weights = weights;
    }

    /** The shop's tuned weights take the place of the usual ones. */
    public static DispatchRule defaultFor(Objective objective) {
        Map<RuleFactor, Double> usual = !objective.pricesOrders()
                ? Dispatching.FOR_MAKESPAN
                : objective.expectsMoreOrders() ? Dispatching.FOR_RUNNING_SHOP : Dispatching.FOR_DUE_DATES;
        Map<String, Double> tuned = objective.pricesOrders() ? objective.tactics.dispatch() : Map.of();
        return new DispatchRule(Arrays.stream(RuleFactor.values())
                .mapToDouble(
                        factor -> tuned.getOrDefault(Labelled.labelOf(factor.name()), usual.getOrDefault(factor, 0.0)))
                .toArray());
    }

    /** As {@link Tactics#dispatch} holds them. */
    public Map<String, Double> byName() {
        return Arrays.stream(RuleFactor.values())
                .filter(factor -> weight(factor) > 0)
                .collect(Collectors.toMap(
                        factor -> Labelled.labelOf(factor.name()),
                        factor -> Math.min(Tactics.MAX_WEIGHT, (double) Math.round(1000 * weight(factor)) / 1000)));
    }

    private static DispatchRule of(Map<RuleFactor, Double> weights) {
        return new DispatchRule(Arrays.stream(RuleFactor.values())
                .mapToDouble(factor -> weights.getOrDefault(factor, 0.0))
                .toArray());
    }

    /** Scales about half of the weights at random. The spread is the standard deviation of their logarithms. */
    public DispatchRule mutated(SplittableRandom random, double spread) {
        double[] mutated = weights.clone();
        for (int i = 0; i < mutated.length; i++) {
            mutated[i] *= random.nextBoolean() ? Math.exp(spread * random.nextGaussian()) : 1;
        }
        return new DispatchRule(mutated);
    }

    public static DispatchRule besideGuide() {
        return of(Dispatching.BESIDE_GUIDE);
    }

    @SuppressWarnings("EnumOrdinal") // The array is filled from the same enum, and a hot loop reads it.
    double weight(RuleFactor factor) {
        return weights[factor.ordinal()];
    }
}
