package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.util.ArrayList;
import java.util.List;

/** Gives a makespan instance due dates and weights. */
public final class DueDates {
    private DueDates() {}

    /** Due after 1.3 times an order's work, rounded down; the cost is the weighted tardiness. */
    static Shop bySingerAndPinedo(Shop shop) {
        List<Order> orders = new ArrayList<>();
        for (Order order : shop.orders()) {
            long work = order.operations().stream()
                    .mapToLong(operation -> operation.options().get(0).seconds(order.quantity()))
                    .sum();
            orders.add(order.withDates(
                    null,
                    requireNonNull(shop.now()).plusSeconds(work * 13 / 10),
                    weight((orders.size() + 0.5) / shop.orders().size())));
        }
        return shop.withOrders(orders, List.of())
                .withPolicy(
                        shop.policy().withWeights(Weights.builder().tardiness(1).build()));
    }

    /** 4 for the first 20% of the orders, 2 for the next 60% and 1 for the rest. */
    public static double weight(double place) {
        return place < 0.2 ? 4 : place < 0.8 ? 2 : 1;
    }
}
