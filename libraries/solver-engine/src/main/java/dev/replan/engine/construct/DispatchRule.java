package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.RuleFactor;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Tactics;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A dispatching rule, given as a weight for each {@link RuleFactor}. */
public final class DispatchRule {
    /**
     * The logarithm of Apparent Tardiness Cost (Vepsalainen and Morton 1987) with setups, favouring orders that are
     * nearly done.
     */
    private static final Map<RuleFactor, Double> FOR_DUE_DATES = Map.of(
            RuleFactor.ORDER_WEIGHT,
            1.0,
            RuleFactor.DURATION,
            0.4,
            RuleFactor.WORK_LEFT,
            0.6,
            RuleFactor.SLACK,
            0.2,
            RuleFactor.LEAD_TIME,
            1.5,
            RuleFactor.SETUP,
            4.0,
            RuleFactor.IDLE,
            4.0,
            RuleFactor.EXTRA_DURATION,
            3.0,
            RuleFactor.PATIENCE,
            1.0);

    /**
     * Where orders keep coming, none is worth finishing for its own sake, and a machine's lost time never comes back.
     * These are typical of what tuning finds on the plants of {@code replan bench dynamic}.
     */
    private static final Map<RuleFactor, Double> FOR_RUNNING_SHOP = Map.of(
            RuleFactor.ORDER_WEIGHT,
            1.0,
            RuleFactor.DURATION,
            0.2,
            RuleFactor.WORK_LEFT,
            0.15,
            RuleFactor.SLACK,
            0.25,
            RuleFactor.LEAD_TIME,
            1.8,
            RuleFactor.SETUP,
            2.5,
            RuleFactor.IDLE,
            8.0,
            RuleFactor.EXTRA_DURATION,
            3.0,
            RuleFactor.PATIENCE,
            1.0);

    /** Most work remaining, with a strong dislike of setups and idling. */
    private static final Map<RuleFactor, Double> FOR_MAKESPAN = Map.of(
            RuleFactor.TAIL,
            1.0,
            RuleFactor.LEAD_TIME,
            1.0,
            RuleFactor.SETUP,
            20.0,
            RuleFactor.IDLE,
            20.0,
            RuleFactor.EXTRA_DURATION,
            10.0,
            RuleFactor.PATIENCE,
            1.0);

    /** For following a guide, which has decided already which orders are urgent. */
    private static final Map<RuleFactor, Double> BESIDE_GUIDE = Map.of(
            RuleFactor.ORDER_WEIGHT,
            0.15,
            RuleFactor.DURATION,
            0.1,
            RuleFactor.WORK_LEFT,
            0.06,
            RuleFactor.SLACK,
            0.04,
            RuleFactor.LEAD_TIME,
            1.3,
            RuleFactor.SETUP,
            4.0,
            RuleFactor.IDLE,
            16.0,
            RuleFactor.EXTRA_DURATION,
            4.0,
            RuleFactor.PATIENCE,
            0.5);

    private final double[] weights;

    private DispatchRule(double[] weights) {
        this.weights = weights;
    }

    /** The shop's tuned weights take the place of the usual ones. */
    public static DispatchRule defaultFor(Objective objective) {
        Map<RuleFactor, Double> usual = !objective.pricesOrders()
                ? FOR_MAKESPAN
                : objective.expectsMoreOrders() ? FOR_RUNNING_SHOP : FOR_DUE_DATES;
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
        return of(BESIDE_GUIDE);
    }

    @SuppressWarnings("EnumOrdinal") // The array is filled from the same enum, and a hot loop reads it.
    double weight(RuleFactor factor) {
        return weights[factor.ordinal()];
    }
}
