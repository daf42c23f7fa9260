package dev.replan.events.testing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.time.Instant;
import java.util.List;

/** The events of {@link RandomEvents}, and those about the people, tools and materials of {@link RandomFactories}. */
public final class RandomFactoryEvents {
    private final RandomShops random;
    private final RandomFactories factories;
    private final RandomEvents plain;
    private int count;

    public RandomFactoryEvents(RandomShops random, RandomFactories factories) {
        this.random = random;
        this.factories = factories;
        this.plain = new RandomEvents(random);
    }

    /** An event that may be refused. */
    public Event next(Shop shop, Plan plan) {
        Instant time = plan.now().plus(random.minutes(-10, 40));
        ObjectNode data = Json.object();
        if (random.chance(0.3)) {
            EventType type = random.chance(0.5) ? onResource(data, time) : onMaterial(data, time);
            return new Event("mes", "f" + count++, type, shop.id(), time.toString(), data);
        }
        Event event = plain.next(shop, plan);
        if (event.type() == EventType.ORDER_PLACED) {
            Order order = factories.equipped(random.order("F" + count++, List.of(), 3, time));
            return new Event("mes", event.id(), event.type(), shop.id(), event.time(), Json.tree(order));
        }
        if ((event.type() == EventType.OPERATION_STARTED || event.type() == EventType.SETUP_STARTED)
                && random.chance(0.5)) {
            ArrayNode named = ((ObjectNode) event.data()).putArray("resources");
            do {
                named.add(random.chance(0.1) ? "visitor" : random.pick(RandomFactories.RESOURCES));
            } while (random.chance(0.4));
        }
        return event;
    }

    private EventType onResource(ObjectNode data, Instant time) {
        data.put("resource", random.pick(RandomFactories.RESOURCES));
        EventType type = random.chance(0.1)
                ? EventType.RESOURCE_REMOVED
                : random.chance(0.4) ? EventType.RESOURCE_UP : EventType.RESOURCE_DOWN;
        if (type == EventType.RESOURCE_DOWN && random.chance(0.5)) {
            data.put("until", time.plus(random.minutes(20, 900)).toString());
        }
        return type;
    }

    private EventType onMaterial(ObjectNode data, Instant time) {
        data.put("material", random.pick(RandomFactories.MATERIALS));
        int quantity = random.pick(List.of(0, 3, 30));
        EventType type = random.chance(0.05)
                ? EventType.MATERIAL_REMOVED
                : random.pick(
                        List.of(EventType.MATERIAL_COUNTED, EventType.MATERIAL_EXPECTED, EventType.MATERIAL_RECEIVED));
        if (type == EventType.MATERIAL_COUNTED) {
            data.put("stock", quantity);
        } else if (type != EventType.MATERIAL_REMOVED) {
            data.put("id", random.pick(List.of("PO-1", "PO-2")));
            if (type == EventType.MATERIAL_EXPECTED) {
                data.put("at", time.plus(random.minutes(0, 900)).toString());
            }
            if (type == EventType.MATERIAL_EXPECTED || random.chance(0.5)) {
                data.put("quantity", quantity);
            }
        }
        return type;
    }
}
