package dev.replan.model.shop;

import org.jspecify.annotations.Nullable;

/**
 * What a live shop has learned from its floor.
 *
 * @param caution by how much a forecast lengthens all work, so that four of five promises hold
 */
public record Learned(LearnedTimes times, @Nullable Arrivals arrivals, Tactics tactics, double caution) {
    public static final Learned NONE = new Learned(LearnedTimes.NONE, null, Tactics.NONE, 1);

    public Learned withTimes(LearnedTimes other) {
        return new Learned(other, arrivals, tactics, caution);
    }

    public Learned withArrivals(Arrivals other) {
        return new Learned(times, other, tactics, caution);
    }

    public Learned withTactics(Tactics other) {
        return new Learned(times, arrivals, other, caution);
    }

    public Learned withCaution(double other) {
        return new Learned(times, arrivals, tactics, other);
    }
}
