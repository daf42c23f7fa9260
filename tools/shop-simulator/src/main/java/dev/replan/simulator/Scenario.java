package dev.replan.simulator;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A shop, and what chance has in store for it.
 *
 * @param shop as it stands at its {@code now}
 * @param downShare the share of the time in which a machine is broken
 * @param repairsAnnounced the share of breakdowns whose end is reported with them
 * @param noise the standard deviation of the logarithm of real against planned durations
 */
public record Scenario(
        Shop shop, Demand demand, double downShare, Duration meanRepair, double repairsAnnounced, double noise) {
    private static final double DOWN_SHARE = 0.02;
    private static final Duration MEAN_REPAIR = Duration.ofHours(2);
    private static final double REPAIRS_ANNOUNCED = 0.5;
    private static final double NOISE = 0.08;

    /** The shop's orders come again and again, and its machines are as reliable as most. */
    public static Scenario usual(Shop shop) {
        return new Scenario(shop, new RepeatOrders(shop), DOWN_SHARE, MEAN_REPAIR, REPAIRS_ANNOUNCED, NOISE);
    }

    /** The orders that arrive. */
    public interface Demand {
        /**
         * The mean time to the next order, after {@code placed} in all and with {@code open} unfinished; empty if none
         * comes.
         */
        Optional<Duration> meanGap(int placed, int open);

        Order order(int number, Instant now, SplittableRandom random);
    }
}
