package dev.replan.engine.explain;

import dev.replan.model.shop.Order;
import java.util.ArrayList;
import java.util.List;

/** Adds up seconds by order. It is reused, since a plan's reasons need thousands of such sums. */
final class OrderTally {
    private final List<Order> orders;
    private final long[] seconds;

    /** The orders that have any seconds, as they were first met. */
    private final int[] met;

    private int size;

    OrderTally(List<Order> orders) {
        this.orders = orders;
        seconds = new long[orders.size()];
        met = new int[orders.size()];
    }

    int size() {
        return size;
    }

    void clear() {
        while (size > 0) {
            seconds[met[--size]] = 0;
        }
    }

    void add(int order, long more) {
        if (more > 0 && seconds[order] == 0) {
            met[size++] = order;
        }
        seconds[order] += more;
    }

    /** The ids of the orders with the most seconds. Of equals, the one that was met first comes first. */
    List<String> takeLargest(int most) {
        List<String> largest = new ArrayList<>(most);
        while (largest.size() < Math.min(most, size)) {
            int best = met[0];
            for (int i = 1; i < size; i++) {
                best = seconds[met[i]] > seconds[best] ? met[i] : best;
            }
            seconds[best] = 0;
            largest.add(orders.get(best).id());
        }
        return largest;
    }
}
