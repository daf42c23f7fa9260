package dev.replan.model.shop;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * The orders that have lately come in.
 *
 * @param count how many have come {@code since}
 * @param latest a sample, each with its arrival as its {@code release}
 */
public record Arrivals(@Required Instant since, int count, List<Order> latest) {
    private static final int MAX_SAMPLE = 80;
    private static final int MAX_SAMPLED_OPERATIONS = 1000;

    /** Beyond this, the older half is forgotten, so that the rate follows the season. */
    private static final int MAX_COUNT = 1000;

    public Arrivals {
        latest = List.copyOf(latest);
    }

    public Arrivals with(List<Order> arrived, Instant now) {
        if (now.isBefore(since)) {
            // The shop's clock was set back, so the rate so far means nothing.
            return new Arrivals(now, 0, List.of()).with(arrived, now);
        }
        Deque<Order> sample = new ArrayDeque<>(latest);
        arrived.forEach(order -> sample.add(
                order.toBuilder().release(now).after(List.of()).build().withReports(false, Map.of(), Map.of())));
        int operations =
                sample.stream().mapToInt(order -> order.operations().size()).sum();
        while (sample.size() > MAX_SAMPLE || operations > MAX_SAMPLED_OPERATIONS) {
            operations -= sample.remove().operations().size();
        }
        return count > MAX_COUNT
                ? new Arrivals(
                        since.plus(Duration.between(since, now).dividedBy(2)).truncatedTo(ChronoUnit.SECONDS),
                        count / 2 + arrived.size(),
                        List.copyOf(sample))
                : new Arrivals(since, count + arrived.size(), List.copyOf(sample));
    }
}
