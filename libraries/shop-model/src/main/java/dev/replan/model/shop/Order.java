package dev.replan.model.shop;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An order, with what the floor and the planners have said about it.
 *
 * @param after the orders it follows
 * @param operations its own routing; when empty, its product's applies
 * @param progress by operation id
 * @param pins by operation id
 */
@Value.Builder
@BuilderStyle
public record Order(
        @Required String id,
        @Nullable String product,
        @Default(value = "1", written = true) BigDecimal quantity,
        @RoundedUp @Nullable Instant release,
        @Nullable Instant due,
        @Default(value = "1", written = true) double weight,
        @Default List<String> after,
        @Default List<Operation> operations,
        @Default boolean held,
        Map<String, Progress> progress,
        Map<String, Pin> pins) {

    public Order {
        after = List.copyOf(after);
        operations = List.copyOf(operations);
        progress = Map.copyOf(progress);
        pins = Map.copyOf(pins);
    }

    /** One unit of weight 1, with no dates. */
    public static Order of(String id, List<Operation> operations) {
        return new Order(id, null, BigDecimal.ONE, null, null, 1, List.of(), operations, false, Map.of(), Map.of());
    }

    public Order withDates(@Nullable Instant release, @Nullable Instant due, double weight) {
        return toBuilder().release(release).due(due).weight(weight).build();
    }

    public Order withRouting(
            @Nullable String product, BigDecimal quantity, List<Operation> operations, List<String> after) {
        return toBuilder()
                .product(product)
                .quantity(quantity)
                .operations(operations)
                .after(after)
                .build();
    }

    public Order withReports(boolean held, Map<String, Progress> progress, Map<String, Pin> pins) {
        return toBuilder().held(held).progress(progress).pins(pins).build();
    }

    /** With one operation's progress replaced, or forgotten if {@code report} is null. */
    public Order withProgress(String operation, @Nullable Progress report) {
        return withReports(held, replaced(progress, operation, report), pins);
    }

    /** With one operation's pin replaced, or lifted if {@code pin} is null. */
    public Order withPin(String operation, @Nullable Pin pin) {
        return withReports(held, progress, replaced(pins, operation, pin));
    }

    private static <V> Map<String, V> replaced(Map<String, V> map, String key, @Nullable V value) {
        Map<String, V> copy = new HashMap<>(map);
        copy.compute(key, (unusedKey, unusedValue) -> value);
        return copy;
    }

    /** Starts from one unit of weight 1, with no dates and no routing. */
    public static OrderBuilder builder(String id) {
        return of(id, List.of()).toBuilder();
    }

    public OrderBuilder toBuilder() {
        return new OrderBuilder().from(this);
    }
}
