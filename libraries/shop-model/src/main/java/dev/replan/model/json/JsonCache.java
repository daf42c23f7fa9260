package dev.replan.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.replan.model.shop.Shop;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Remembers the JSON of one shop's orders and reference plan. An event leaves nearly all of them the same objects, so
 * {@link Json#write(Object, JsonCache)} copies their text rather than writing it again. It is not thread-safe.
 */
public final class JsonCache {
    private IdentityHashMap<Object, SerializedString> before = new IdentityHashMap<>();
    private IdentityHashMap<Object, SerializedString> used = new IdentityHashMap<>();

    /** Also forgets what the last shop that was written did not contain. */
    List<RawValue> ordersOf(Shop shop) {
        before = used;
        used = new IdentityHashMap<>(before.size());
        return shop.orders().stream().map(this::of).toList();
    }

    /** The part must be immutable. */
    RawValue of(Object part) {
        SerializedString json = before.get(part);
        json = json != null ? json : new SerializedString(new String(Json.write(part), UTF_8));
        used.put(part, json);
        return new RawValue(json);
    }
}
