package dev.replan.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Distorts a messy floor's reports on their way to Replan: bookings are missed or late, clocks are off, and machines
 * send their status unasked.
 */
final class BookingTerminals {
    private static final int MISSED_PERCENT = 7;
    private static final int LATE_PERCENT = 15;
    private static final int LATEST_SECONDS = 3600;
    private static final int MAX_SKEW_SECONDS = 180;
    private static final int STATUS_SECONDS = 1800;

    private record Pending(long dueAt, Event event) {}

    private final String source;
    private final SplittableRandom random;
    private final Function<OperationKey, WorkPattern> patterns;
    private final Map<String, Integer> skews = new HashMap<>();
    /** By open operation, the machine whose terminal books it. */
    private final Map<OperationKey, String> bookedAt = new HashMap<>();

    private final List<Pending> pending = new ArrayList<>();
    private long statusAt;
    private long statuses;
    private long lastStamp;
    private int stampsThisSecond;

    BookingTerminals(String source, SplittableRandom random, Function<OperationKey, WorkPattern> patterns) {
        this.source = source;
        this.random = random;
        this.patterns = patterns;
    }

    /** Takes what has just happened to the shop, and returns what arrives now. */
    List<Event> pass(List<Event> happened, Shop shop, long now) {
        happened.forEach(event -> book(event, shop, now));
        if (now >= statusAt) {
            statusAt = now + STATUS_SECONDS;
            shop.machines().forEach(machine -> sendStatus(machine, shop, now));
        }
        List<Event> due = pending.stream()
                .filter(each -> each.dueAt() <= now)
                .map(Pending::event)
                .toList();
        pending.removeIf(each -> each.dueAt() <= now);
        return due;
    }

    long nextTime() {
        return pending.stream().mapToLong(Pending::dueAt).min().orElse(Floor.NEVER);
    }

    private void book(Event event, Shop shop, long now) {
        JsonNode data = event.data();
        String named = data.path("machine").asText();
        if (!data.has("operation")) {
            pending.add(
                    data.has("machine")
                            ? new Pending(arrival(now), stamped(event, event.type(), named, now))
                            : new Pending(now, event));
            return;
        }
        OperationKey key = new OperationKey(
                data.path("order").asText(), data.path("operation").asText());
        String machine = data.has("machine") ? named : bookedAt.getOrDefault(key, "");
        boolean completes = event.type() == EventType.OPERATION_COMPLETED;
        bookedAt.compute(key, (unusedKey, unusedMachine) -> completes ? null : machine);
        if (random.nextInt(100) >= MISSED_PERCENT || (completes && patterns.apply(key) == WorkPattern.REWORK)) {
            pending.add(new Pending(
                    arrival(now), stamped(event, bookedAs(event.type(), patterns.apply(key)), machine, now)));
        } else if (completes && shop.order(key.order()).isEmpty()) {
            // The office closes an order whose last booking is missing, once the parts are in the store.
            long closed = now + LATEST_SECONDS;
            pending.add(new Pending(
                    closed,
                    new Event(
                            source,
                            event.id(),
                            EventType.ORDER_COMPLETED,
                            shop.id(),
                            Instant.ofEpochSecond(closed).toString(),
                            Json.object().put("id", key.order()))));
        }
    }

    private static EventType bookedAs(EventType type, WorkPattern pattern) {
        if (pattern != WorkPattern.SITTINGS) {
            return type;
        }
        return type == EventType.OPERATION_PAUSED
                ? EventType.OPERATION_PROGRESSED
                : type == EventType.OPERATION_RESUMED ? EventType.OPERATION_STARTED : type;
    }

    /** A machine that is down until a known time says nothing, as its status would replace that time. */
    private void sendStatus(Machine machine, Shop shop, long now) {
        Instant time = Instant.ofEpochSecond(now);
        if (machine.downtime().stream()
                .noneMatch(span -> span.until() != null
                        && span.until().isAfter(time)
                        && span.from().isBefore(time.plusSeconds(MAX_SKEW_SECONDS + 1)))) {
            Event status = new Event(
                    source,
                    "status-" + ++statuses,
                    machine.downAt(time) ? EventType.MACHINE_DOWN : EventType.MACHINE_UP,
                    shop.id(),
                    null,
                    Json.object().put("machine", machine.id()));
            pending.add(new Pending(now, stamped(status, status.type(), machine.id(), now)));
        }
    }

    private long arrival(long now) {
        return random.nextInt(100) < LATE_PERCENT ? now + random.nextInt(LATEST_SECONDS) : now;
    }

    /** A terminal's stamps rise with every booking, if only by a microsecond. */
    private Event stamped(Event event, EventType type, String machine, long now) {
        int skew = machine.isEmpty()
                ? 0
                : skews.computeIfAbsent(machine, first -> random.nextInt(-MAX_SKEW_SECONDS, MAX_SKEW_SECONDS + 1));
        stampsThisSecond = now == lastStamp ? stampsThisSecond + 1 : 0;
        lastStamp = now;
        return new Event(
                event.source(),
                event.id(),
                type,
                event.subject(),
                Instant.ofEpochSecond(now + skew, 1000L * stampsThisSecond).toString(),
                event.data());
    }
}
