package dev.replan.events.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Events of every type for a shop: some as planned, some late, some that no sensible floor would send. */
public final class RandomEvents {
    private final RandomShops random;
    private final List<OperationKey> reported = new ArrayList<>();
    private int count;

    public RandomEvents(RandomShops random) {
        this.random = random;
    }

    public static Event configured(Shop shop) {
        return new Event("mes", "configured", EventType.SHOP_CONFIGURED, shop.id(), null, Json.tree(shop));
    }

    /** An event that may be refused. */
    public Event next(Shop shop, Plan plan) {
        Instant time = plan.now().plus(random.minutes(-10, 40));
        ObjectNode data = Json.object();
        EventType type = count > 0 && random.chance(0.08)
                ? withdraw(data)
                : plan.operations().isEmpty() || random.chance(0.1)
                        ? placeOrder(shop, data, time)
                        : random.chance(0.2)
                                ? changeMachine(shop, data, time)
                                : random.chance(0.2)
                                        ? changeOrder(shop, data, time)
                                        : reportOperation(shop, plan, data, time);
        return new Event("mes", "e" + count++, type, shop.id(), time.toString(), data);
    }

    private EventType withdraw(ObjectNode data) {
        data.put("id", "e" + Math.max(0, count - random.pick(List.of(1, 1, 2, 3, 5))));
        return EventType.EVENT_WITHDRAWN;
    }

    private EventType placeOrder(Shop shop, ObjectNode data, Instant time) {
        data.setAll(asJson(
                random.order("N" + count, shop.orders().stream().map(Order::id).toList(), 4, time)));
        return EventType.ORDER_PLACED;
    }

    private EventType changeMachine(Shop shop, ObjectNode data, Instant time) {
        String machine = random.pick(shop.machines()).id();
        if (shop.machines().size() > 1 && random.chance(0.1)) {
            data.put("id", machine);
            return EventType.MACHINE_REMOVED;
        }
        data.put("machine", machine);
        if (random.chance(0.4)) {
            return EventType.MACHINE_UP;
        }
        if (random.chance(0.3)) {
            data.put("from", time.plus(random.minutes(0, 100)).toString());
        }
        if (random.chance(0.6)) {
            data.put("until", time.plus(random.minutes(101, 300)).toString());
        }
        return EventType.MACHINE_DOWN;
    }

    private EventType changeOrder(Shop shop, ObjectNode data, Instant time) {
        if (!reported.isEmpty() && random.chance(0.3)) {
            data.put("id", random.pick(reported).order()).put("quantity", random.pick(List.of(1, 2, 5, 12, 40)));
            return EventType.ORDER_CHANGED;
        }
        String id = random.pick(shop.orders()).id();
        data.put("id", id);
        EventType type = random.pick(List.of(
                EventType.ORDER_CHANGED,
                EventType.ORDER_CHANGED,
                EventType.ORDER_CANCELLED,
                EventType.ORDER_COMPLETED,
                EventType.ORDER_REOPENED,
                EventType.ORDER_HELD,
                EventType.ORDER_RELEASED));
        if (type == EventType.ORDER_CHANGED) {
            ObjectNode other = asJson(
                    random.order(id, shop.orders().stream().map(Order::id).toList(), 4, time));
            Stream.of("quantity", "release", "due", "after", "operations")
                    .filter(field -> other.has(field) && random.chance(0.4))
                    .forEach(field -> data.set(field, other.get(field)));
        }
        return type;
    }

    private EventType reportOperation(Shop shop, Plan plan, ObjectNode data, Instant time) {
        List<PlannedOperation> soonest = plan.operations().stream()
                .sorted(Comparator.comparing(PlannedOperation::start))
                .limit(4)
                .toList();
        PlannedOperation operation = random.pick(random.chance(0.7) ? soonest : plan.operations());
        data.put("order", operation.order()).put("operation", operation.operation());
        EventType type = random.pick(List.of(
                EventType.SETUP_STARTED,
                EventType.SETUP_STARTED,
                EventType.OPERATION_STARTED,
                EventType.OPERATION_STARTED,
                EventType.OPERATION_PROGRESSED,
                EventType.OPERATION_PAUSED,
                EventType.OPERATION_PAUSED,
                EventType.OPERATION_RESUMED,
                EventType.OPERATION_ABORTED,
                EventType.OPERATION_COMPLETED,
                EventType.OPERATION_COMPLETED,
                EventType.OPERATION_PINNED,
                EventType.OPERATION_UNPINNED));
        if (type == EventType.OPERATION_PROGRESSED || type == EventType.OPERATION_ABORTED) {
            data.put(random.chance(0.5) ? "remaining" : "quantityDone", random.pick(List.of(0, 1, 3, 900)));
        } else if (type != EventType.OPERATION_COMPLETED) {
            data.put(
                    "machine",
                    random.chance(0.8)
                            ? operation.machine()
                            : random.chance(0.2)
                                    ? "borrowed"
                                    : random.pick(shop.machines()).id());
        } else if (random.chance(0.3)) {
            data.put("quantityDone", random.pick(List.of(0, 1, 3, 900)));
        }
        if (random.chance(0.1)) {
            data.put("operation", "unplanned");
        } else if (!reported.isEmpty() && random.chance(0.15)) {
            OperationKey earlier = random.pick(reported);
            data.put("order", earlier.order()).put("operation", earlier.operation());
        }
        reported.add(operation.key());
        if (type == EventType.OPERATION_PINNED && random.chance(0.7)) {
            data.put("start", time.plus(random.minutes(-30, 600)).toString());
        }
        return type;
    }

    private static ObjectNode asJson(Order order) {
        return (ObjectNode) Json.tree(Shop.of("holder", List.of(), List.of(order)))
                .path("orders")
                .path(0);
    }
}
