package dev.replan.model.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.replan.model.event.Event;
import dev.replan.model.event.EventType;
import dev.replan.model.event.ShopState;
import dev.replan.model.event.Stamps;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Shops and events written as JSON with single quotes, which reads better inside Java. */
public final class Fixtures {
    /** A Monday. */
    public static final Instant MONDAY = Instant.parse("2027-01-04T00:00:00Z");

    private static final AtomicLong EVENT_IDS = new AtomicLong();

    private Fixtures() {}

    public static byte[] json(String singleQuoted) {
        return singleQuoted.replace('\'', '"').getBytes(UTF_8);
    }

    /** A shop with these fields, planned from {@link #MONDAY} unless they say otherwise. */
    public static Shop shop(String fields) {
        Shop shop = ShopReader.read(json("{" + fields + "}"), "test");
        return shop.now() == null ? shop.at(MONDAY) : shop;
    }

    /** A live shop that has no reports. */
    public static ShopState stateOf(Shop shop) {
        return new ShopState(shop, Map.of(), Map.of(), new Stamps(Map.of()), Map.of(), Map.of(), Map.of(), null);
    }

    /** A time of day on {@link #MONDAY}, such as {@code 08:30}. */
    public static Instant at(String time) {
        return MONDAY.plusSeconds(LocalTime.parse(time).toSecondOfDay());
    }

    /** An event for the shop {@code test} at a time of day, or without a time for null. */
    public static Event event(String time, String type, String data) {
        EventType known = Labelled.find(EventType.class, type).orElseThrow();
        return new Event(
                "mes",
                "e" + EVENT_IDS.incrementAndGet(),
                known,
                "test",
                time == null ? null : at(time).toString(),
                Json.parse(json("{" + data + "}")));
    }

    public static PlannedOperation placeOf(Plan plan, String order, String operation) {
        return requireNonNull(
                plan.operationsByKey().get(new OperationKey(order, operation)),
                order + "/" + operation + " is not planned");
    }
}
