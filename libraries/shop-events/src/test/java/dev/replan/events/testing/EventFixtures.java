package dev.replan.events.testing;

import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.Stamps;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Events written as JSON with single quotes, and the states that they are applied to. */
public final class EventFixtures {
    private static final AtomicLong EVENT_IDS = new AtomicLong();

    private EventFixtures() {}

    /** A live shop that has no reports. */
    public static ShopState stateOf(Shop shop) {
        return new ShopState(shop, Map.of(), Map.of(), new Stamps(Map.of()), Map.of(), Map.of(), Map.of(), null);
    }

    /** An event for the shop {@code test} at a time of day on Monday, or without a time for null. */
    public static Event event(String time, String type, String data) {
        EventType known = Labelled.find(EventType.class, type).orElseThrow();
        return new Event(
                "mes",
                "e" + EVENT_IDS.incrementAndGet(),
                known,
                "test",
                time == null ? null : Fixtures.at(time).toString(),
                Json.parse(Fixtures.json("{" + data + "}")));
    }
}
