package dev.replan.model.shop;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What suits a shop whatever its orders are. An idle solver finds it by playing the shop's own history.
 *
 * @param dispatch the weights of the dispatching rule, by the names of its terms
 * @param machinePrices by machine: what a second of its time is worth to the orders still to come, in seconds of lateness
 */
public record Tactics(Map<String, Double> dispatch, Map<String, Double> machinePrices) {
    public static final Tactics NONE = new Tactics(Map.of(), Map.of());

    public static final double MAX_WEIGHT = 10_000;

    public Tactics {
        dispatch = Collections.unmodifiableMap(new TreeMap<>(dispatch));
        machinePrices = Collections.unmodifiableMap(new TreeMap<>(machinePrices));
    }
}
