package dev.replan.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records the floor's events until they are sent, and keeps the floor's own view of the shop. */
final class FloorLog {
    private final String shopId;
    private final String source;
    private final ShopReplica replica;
    private final List<Event> unsent = new ArrayList<>();

    private @Nullable OpenWork work;
    private Instant now;
    private long count;

    FloorLog(String shopId, String source, Instant now) {
        this.shopId = shopId;
        this.source = source;
        this.now = now;
        this.replica = new ShopReplica(() -> this.now);
    }

    void setClock(Instant time) {
        now = time;
    }

    Shop shop() {
        return replica.shop().orElseGet(() -> Shop.of(shopId, List.of(), List.of()));
    }

    OpenWork work() {
        work = work != null ? work : new OpenWork(shop());
        return work;
    }

    /** A split lot is open once for each part. */
    Stream<OpenOperation> open(OperationKey key) {
        return work().operations().stream().filter(operation -> operation.key().equals(key));
    }

    void report(EventType type, JsonNode data) {
        Event event = new Event(source, String.valueOf(++count), type, shopId, now.toString(), data);
        apply(event);
        unsent.add(event);
    }

    void report(EventType type, OperationKey key, Consumer<ObjectNode> more) {
        ObjectNode data = Json.object().put("order", key.order()).put("operation", key.operation());
        more.accept(data);
        report(type, data);
    }

    void apply(Event event) {
        if (replica.apply(event)) {
            work = null;
        }
    }

    List<Event> takeUnsent() {
        List<Event> events = List.copyOf(unsent);
        unsent.clear();
        return events;
    }
}
