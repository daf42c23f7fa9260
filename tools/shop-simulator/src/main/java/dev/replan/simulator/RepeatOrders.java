package dev.replan.simulator;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** Demand for more of what a shop already has on order, at a pace that keeps its order book about as full. */
public final class RepeatOrders implements Scenario.Demand {
    private static final double LOAD = 0.9;
    private static final double[] WEIGHTS = {1, 1, 1, 2, 2, 4};

    private final List<Order> samples;
    private final int usualOpen;
    private final double meanGapSeconds;

    /** Takes a shop with a {@code now}. */
    public RepeatOrders(Shop shop) {
        this.samples = shop.orders();
        this.usualOpen = samples.size();
        this.meanGapSeconds = usualOpen == 0 ? 0 : secondsToClear(shop) / LOAD / usualOpen;
    }

    @Override
    public Optional<Duration> meanGap(int placed, int open) {
        double fullness = Math.max(0.5, Math.min(1.5, (double) open / Math.max(1, usualOpen)));
        return usualOpen == 0
                ? Optional.empty()
                : Optional.of(Duration.ofSeconds(1 + (long) (meanGapSeconds * Math.pow(fullness, 4))));
    }

    @Override
    public Order order(int number, Instant now, SplittableRandom random) {
        Order sample = samples.get(random.nextInt(samples.size()));
        long leadTime = (long) (meanGapSeconds * usualOpen * random.nextDouble(0.6, 1.6));
        return Order.of("N-" + (number + 1), List.of())
                .withRouting(sample.product(), sample.quantity(), sample.operations(), List.of())
                .withDates(
                        null,
                        now.plusSeconds(leadTime).truncatedTo(ChronoUnit.MINUTES),
                        WEIGHTS[random.nextInt(WEIGHTS.length)]);
    }

    /** How long the busiest machine needs for the open work, by the clock. */
    private static double secondsToClear(Shop shop) {
        Instant now = requireNonNull(shop.now());
        Map<Machine, Double> load = new LinkedHashMap<>();
        for (OpenOperation operation : new OpenWork(shop).operations()) {
            operation
                    .choices()
                    .forEach(choice -> load.merge(
                            choice.machine(),
                            (double) choice.seconds() / operation.choices().size(),
                            Double::sum));
        }
        long from = now.getEpochSecond();
        long week = Duration.ofDays(7).toSeconds();
        WorkingTime time = new WorkingTime(shop, now);
        double longest = 1;
        for (Map.Entry<Machine, Double> machine : load.entrySet()) {
            long open = time.shifts(machine.getKey(), from, from + week).secondsBetween(from, from + week);
            longest = open == 0 ? longest : Math.max(longest, machine.getValue() * (double) week / (double) open);
        }
        return longest;
    }
}
