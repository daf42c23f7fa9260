package dev.replan.bench.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.bench.FullModelShops;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A seeded stream of valid events that keeps a generated shop at its size. Its floor does not look at the plans, so the
 * stream is the same whatever they say, and most of its progress is news to them.
 */
final class EventStream implements ShopStream {
    private static final int REPORTS_PER_OPERATION = 4;
    private static final int MEAN_OPERATION_SECONDS = 3600;

    /** An open order, and how far it has come. */
    private static final class Job {
        final String id;
        final List<Operation> routing;
        int next;

        @Nullable
        String machine;

        Job(String id, List<Operation> routing) {
            this.id = id;
            this.routing = routing;
        }
    }

    private final Shop shop;
    private final SplittableRandom random;
    private final List<Job> waiting = new ArrayList<>();
    private final List<Job> running = new ArrayList<>();
    private final int size;
    private final long leadSeconds;
    private int openOperations;
    private Instant now;
    private long count = 1;

    EventStream(String id, int operations, Duration timeLimit, long seed) {
        Shop generated = FullModelShops.withRandomDueDates(operations, seed);
        this.shop = generated
                .withId(id)
                .withPolicy(Policy.DEFAULT.withClock(Policy.TimeSource.EVENTS).withTimeLimit(timeLimit));
        this.random = new SplittableRandom(seed);
        this.size = operations;
        this.openOperations = operations;
        this.leadSeconds =
                2L * MEAN_OPERATION_SECONDS * operations / shop.machines().size();
        this.now = requireNonNull(shop.now());
        shop.orders().forEach(order -> waiting.add(new Job(order.id(), order.operations())));
    }

    @Override
    public String id() {
        return shop.id();
    }

    @Override
    public synchronized long count() {
        return count;
    }

    synchronized Duration elapsed() {
        return Duration.between(requireNonNull(shop.now()), now);
    }

    @Override
    public Event configuration() {
        return new Event("bench", "1", EventType.SHOP_CONFIGURED, id(), null, Json.tree(shop));
    }

    /** With this chance a change, and otherwise a report of progress. */
    synchronized Event next(double changeShare) {
        now = now.plusSeconds(1
                + MEAN_OPERATION_SECONDS
                        / (REPORTS_PER_OPERATION * shop.machines().size()));
        ObjectNode data = Json.object();
        EventType type = random.nextDouble() < changeShare || waiting.isEmpty() ? change(data) : progress(data);
        return new Event("bench", String.valueOf(++count), type, id(), now.toString(), data);
    }

    private EventType change(ObjectNode data) {
        if (openOperations < size || waiting.isEmpty()) {
            Order sample = pick(shop.orders());
            data.setAll((ObjectNode) Json.tree(Shop.of(id(), List.of(), List.of(sample)))
                    .path("orders")
                    .path(0));
            data.put("id", "N" + count).put("due", due());
            waiting.add(new Job("N" + count, sample.operations()));
            openOperations += sample.operations().size();
            return EventType.ORDER_PLACED;
        }
        Job job = pick(waiting);
        int kind = random.nextInt(10);
        if (kind == 0) {
            data.put("machine", pick(shop.machines()).id())
                    .put("until", now.plusSeconds(random.nextInt(600, 7200)).toString());
            return EventType.MACHINE_DOWN;
        }
        data.put("id", job.id);
        if (kind == 1) {
            waiting.remove(job);
            openOperations -= job.routing.size() - job.next;
            return EventType.ORDER_CANCELLED;
        }
        data.put("due", due()).put("weight", random.nextInt(1, 5));
        return EventType.ORDER_CHANGED;
    }

    private EventType progress(ObjectNode data) {
        Job candidate = waiting.get(
                random.nextInt(Math.min(waiting.size(), 2 * shop.machines().size())));
        String machine = pick(candidate.routing.get(candidate.next).options()).machine();
        boolean starts = running.stream().noneMatch(job -> machine.equals(job.machine));
        Job job = starts ? candidate : pick(running);
        data.put("order", job.id).put("operation", job.routing.get(job.next).id());
        if (starts) {
            waiting.remove(job);
            running.add(job);
            job.machine = machine;
            data.put("machine", machine);
            return EventType.OPERATION_STARTED;
        }
        if (random.nextInt(REPORTS_PER_OPERATION - 1) > 0) {
            data.put("remaining", random.nextInt(60, MEAN_OPERATION_SECONDS));
            return EventType.OPERATION_PROGRESSED;
        }
        running.remove(job);
        openOperations--;
        if (++job.next < job.routing.size()) {
            waiting.add(0, job);
        }
        return EventType.OPERATION_COMPLETED;
    }

    private String due() {
        return now.plusSeconds(random.nextLong(leadSeconds / 4, leadSeconds)).toString();
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
