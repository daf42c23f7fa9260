package dev.replan.model.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.time.LocalTime;

/** Shops written as JSON with single quotes, which reads better inside Java. */
public final class Fixtures {
    /** A Monday. */
    public static final Instant MONDAY = Instant.parse("2027-01-04T00:00:00Z");

    private Fixtures() {}

    public static byte[] json(String singleQuoted) {
        return singleQuoted.replace('\'', '"').getBytes(UTF_8);
    }

    /** A shop with these fields, planned from {@link #MONDAY} unless they say otherwise. */
    public static Shop shop(String fields) {
        Shop shop = ShopReader.read(json("{" + fields + "}"), "test");
        return shop.now() == null ? shop.at(MONDAY) : shop;
    }

    /** A time of day on {@link #MONDAY}, such as {@code 08:30}. */
    public static Instant at(String time) {
        return MONDAY.plusSeconds(LocalTime.parse(time).toSecondOfDay());
    }

    public static PlannedOperation placeOf(Plan plan, String order, String operation) {
        return requireNonNull(
                plan.operationsByKey().get(new OperationKey(order, operation)),
                order + "/" + operation + " is not planned");
    }
}
