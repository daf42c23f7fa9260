package dev.replan.model.shop;

import java.util.List;

/**
 * What work really takes, as factors on the given times.
 *
 * @param reports how many timed runs the factors rest on
 * @param spread the standard deviation of the logarithm of real against learned times
 * @param lots for lots that are under way, by their own counts
 */
public record LearnedTimes(int reports, double spread, List<Factor> runs, List<Factor> setups, List<Factor> lots) {
    public static final LearnedTimes NONE = new LearnedTimes(0, 0, List.of(), List.of(), List.of());

    public LearnedTimes {
        runs = List.copyOf(runs);
        setups = List.copyOf(setups);
        lots = List.copyOf(lots);
    }

    public LearnedTimes withLots(List<Factor> others) {
        return new LearnedTimes(reports, spread, runs, setups, others);
    }
}
