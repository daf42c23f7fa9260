package dev.replan.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.SerializedString;
import java.util.IdentityHashMap;

/**
 * Remembers the JSON of one shop's orders and reference plan. An event leaves nearly all of them the same objects, so
 * {@link Json#write(Object, JsonCache)} copies their text rather than writing it again. It is not thread-safe.
 */
public final class JsonCache {
    private IdentityHashMap<Object, SerializedString> before = new IdentityHashMap<>();
    private IdentityHashMap<Object, SerializedString> used = new IdentityHashMap<>();

    /** Forgets what the last shop that was written did not contain. */
    void beginShop() {
        before = used;
        used = new IdentityHashMap<>(before.size());
    }

    /** The part must be immutable. */
    SerializedString of(Object part) {
        SerializedString json = before.get(part);
        json = json != null ? json : new SerializedString(new String(Json.write(part), UTF_8));
        used.put(part, json);
        return json;
    }
}
