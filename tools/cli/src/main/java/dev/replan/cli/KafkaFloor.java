package dev.replan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.simulator.Floor;
import dev.replan.simulator.PlanFollower;
import dev.replan.simulator.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Plays a {@link Floor} in step with the real clock: its events go to Kafka, and the plans come from there. */
final class KafkaFloor implements AutoCloseable {
    /** A shop of that id has data that the simulator did not make. */
    static final class ShopInUse extends RuntimeException {
        private static final long serialVersionUID = 1;

        ShopInUse(String shop) {
            super("There is a shop \"" + shop + "\" with data that the simulator did not make, and it stays as it is.");
        }
    }

    private static final String SOURCES = "replan-simulate/";
    private static final String RESET = "reset";
    private static final String GUARD = "ifConfiguredOnlyBy";

    private static final Duration FIRST_ANSWER_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(50);

    /** Nights and weekends in which nothing happens are cut down to this much real time. */
    private static final double MAX_QUIET_SECONDS = 8;

    private final String shopId;
    private final String source = SOURCES + UUID.randomUUID();
    private final ShopTopics topics;
    private final Floor floor;
    private final PlanFollower follower = new PlanFollower();
    private final double speed;
    private final Consumer<String> log;
    private Plan.@Nullable Cause unanswered;
    private boolean everAnswered;

    KafkaFloor(
            String bootstrapServers, Scenario scenario, long seed, boolean messy, double speed, Consumer<String> log) {
        this.shopId = scenario.shop().id();
        this.floor = new Floor(scenario, seed, source, messy);
        this.speed = speed;
        this.log = log;
        this.topics = new ShopTopics(bootstrapServers, shopId);
    }

    void play(Duration length) {
        long end = floor.now() + length.toSeconds();
        topics.send(new Event(
                source,
                RESET,
                EventType.SHOP_DELETED,
                shopId,
                null,
                Json.object().put(GUARD, SOURCES)));
        // Nothing else is sent until the shop is known to be the simulator's own.
        Map<Boolean, List<Event>> first = floor.advance(floor.now()).stream()
                .collect(Collectors.partitioningBy(event -> event.type() == EventType.SHOP_CONFIGURED));
        List<Event> configuration = first.getOrDefault(true, List.of());
        configuration.forEach(event -> ((ObjectNode) event.data()).put(GUARD, SOURCES));
        report(configuration);
        report(first.getOrDefault(false, List.of()));
        for (long time = floor.now(); time < end && !floor.isDone(); time = passTime(end)) {
            report(floor.advance(time));
            report(floor.dispatch(follower));
        }
    }

    @Override
    public void close() {
        topics.close();
    }

    /** The shop's clock stands still until the events are answered, so that the floor never outruns its plans. */
    private void report(List<Event> events) {
        for (Event event : events) {
            topics.send(event);
            unanswered = event.asCause();
            log.accept(event.time() + "  " + event.type().label() + "  "
                    + (event.type() == EventType.SHOP_CONFIGURED
                            ? shopId
                            : event.data().toString()));
        }
        long deadline = System.nanoTime() + FIRST_ANSWER_TIMEOUT.toNanos();
        while (unanswered != null && System.nanoTime() - deadline < 0) {
            listen();
        }
        if (unanswered != null && !everAnswered) {
            throw new KafkaException("no plan came within " + FIRST_ANSWER_TIMEOUT.toSeconds() + " s");
        }
        unanswered = null;
    }

    /** Waits until the next thing happens or a new plan comes, and returns the shop's time then. */
    private long passTime(long end) {
        long from = floor.now();
        long until = Math.min(end, floor.nextTime());
        double pace = Math.max(speed, (double) (until - from) / MAX_QUIET_SECONDS);
        long began = System.nanoTime();
        long time = from;
        for (boolean news = false; time < until && !news; ) {
            news = listen();
            time = Math.min(until, from + (long) (pace * (double) (System.nanoTime() - began) / 1e9));
        }
        return time;
    }

    /** Returns whether a plan came. */
    private boolean listen() {
        ShopTopics.Received received = topics.poll(POLL);
        received.events().stream()
                .filter(event -> !event.source().equals(source))
                .forEach(floor::apply);
        for (Event rejected : received.rejected()) {
            if (rejected.source().equals(source) && rejected.id().equals(RESET)) {
                throw new ShopInUse(shopId);
            }
            if (rejected.source().equals(source)) {
                Conventions.require(
                        everAnswered, "Replan rejected the shop; GET /shops/" + shopId + "/events says why");
                log.accept("Event " + rejected.id() + " was rejected");
                unanswered = rejected.asCause().equals(unanswered) ? null : unanswered;
            }
        }
        for (Plan plan : received.plans()) {
            follower.follow(plan);
            if (unanswered != null && plan.causes().contains(unanswered)) {
                unanswered = null;
                everAnswered = true;
            }
        }
        return !received.plans().isEmpty();
    }
}
