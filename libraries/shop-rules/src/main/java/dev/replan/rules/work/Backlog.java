package dev.replan.rules.work;

import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.util.List;

/**
 * Measures how much work a plan puts off in the near future. A machine that idles now cannot win that time back, and
 * orders still to come will be late for it (Branke and Mattfeld 2005). The measure is the sum of each unstarted
 * operation's wait for its start, weighted by its {@link #share} and counted only up to {@link #lookAhead}.
 *
 * @param lookAhead in seconds: half of a machine's mean load, but at most ten mean durations
 */
public record Backlog(double meanSeconds, int lookAhead) {
    private static final int MAX_DURATIONS_AHEAD = 10;

    /** There is none in a shop's first plan, which may be its only one, nor where no order can be late. */
    public static Backlog of(Shop shop, List<OpenOperation> unstarted) {
        double work = unstarted.stream().mapToDouble(Backlog::shortest).sum();
        if (work == 0
                || shop.reference().equals(Reference.NONE)
                || shop.orders().stream().allMatch(order -> order.due() == null)) {
            return new Backlog(1, 0);
        }
        double mean = work / unstarted.size();
        return new Backlog(mean, (int)
                Math.min(MAX_DURATIONS_AHEAD * mean, work / shop.machines().size() / 2));
    }

    /** An operation's work over that of the mean one. */
    public double share(OpenOperation operation) {
        return shortest(operation) / meanSeconds;
    }

    private static double shortest(OpenOperation operation) {
        long shortest = Limits.HORIZON.toSeconds();
        for (OpenOperation.Choice choice : operation.choices()) {
            shortest = Math.min(shortest, choice.seconds());
        }
        return (double) shortest;
    }
}
