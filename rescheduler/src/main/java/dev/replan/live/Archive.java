package dev.replan.live;

import dev.replan.model.shop.ClosedOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Remembers the orders that have left one shop, which are too many to keep in its state. */
public interface Archive {
    Optional<ClosedOrder> find(String order);

    void add(ClosedOrder order);

    void clear();

    static Archive inMemory() {
        Map<String, ClosedOrder> orders = new HashMap<>();
        return new Archive() {
            @Override
            public Optional<ClosedOrder> find(String order) {
                return Optional.ofNullable(orders.get(order));
            }

            @Override
            public void add(ClosedOrder order) {
                orders.put(order.id(), order);
            }

            @Override
            public void clear() {
                orders.clear();
            }
        };
    }
}
