package dev.replan.bench.live;

import static java.util.Objects.requireNonNull;

import dev.replan.events.envelope.Event;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import dev.replan.simulator.DemoShop;
import dev.replan.stack.Service;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Shops that stream events, with duplicates among them, while one more sends nothing but garbage. There are generated shops
 * that ignore their plans, the demo's machine shop with a messy floor, and the demo's whole factory.
 */
final class AuditedShops {
    private static final int SHOPS_OF_A_KIND = 2;
    private static final int OPERATIONS = 60;
    private static final Duration TIME_LIMIT = Duration.ofMillis(100);
    private static final long MILLIS_BETWEEN_EVENTS = 250;
    private static final Instant START = Instant.parse("2027-01-04T06:00:00Z");
    private static final double CHANGE_SHARE = 0.4;
    private static final String GARBAGE_SHOP = "garbage";

    private final Testbed bed;
    private final List<ShopStream> shops = new ArrayList<>();
    private final List<Supplier<Event>> nextEvents = new ArrayList<>();
    private final Map<String, FloorStream> floors = new HashMap<>();
    private final Map<String, ShopAudit> audits = new HashMap<>();
    private final SplittableRandom random;
    private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;
    private int turn;

    AuditedShops(Testbed bed, long seed) {
        this.bed = bed;
        this.random = new SplittableRandom(seed);
        for (int number = 0; number < SHOPS_OF_A_KIND; number++) {
            long own = seed + number;
            EventStream generated = new EventStream("generated-" + number, OPERATIONS, TIME_LIMIT, own);
            add(generated, () -> generated.next(CHANGE_SHARE));
            add(new FloorStream(DemoShop.create("messy-" + number, START, own), TIME_LIMIT, own, true));
            add(new FloorStream(DemoShop.staffed("factory-" + number, START, own), TIME_LIMIT, own, false));
        }
        bed.consumer.alsoPassTo(this::receive);
        bed.open(shops);
        sending = sender.scheduleWithFixedDelay(this::sendOne, 0, MILLIS_BETWEEN_EVENTS, TimeUnit.MILLISECONDS);
    }

    /** Whether every shop has had a plan, or a final one, for an event that is sent from now on. */
    BooleanSupplier answered(boolean finalPlan) {
        Map<String, Long> before = shops.stream().collect(Collectors.toMap(ShopStream::id, ShopStream::count));
        return () -> before.entrySet().stream().allMatch(shop -> {
            PlanConsumer.Log log = bed.consumer.of(shop.getKey());
            return (finalPlan ? log.finalRevision() : log.revision()) > shop.getValue();
        });
    }

    /** Ends the stream, and returns all that is wrong. */
    List<String> conclude() throws InterruptedException {
        List<String> findings =
                new ArrayList<>(sending.cancel(false) ? List.of() : List.of("the stream of events broke off"));
        sender.shutdown();
        sender.awaitTermination(1, TimeUnit.MINUTES);
        bed.flush();
        bed.awaitFinalPlans(shops);
        for (ShopStream shop : shops) {
            bed.await(
                    "the page to show the last plan",
                    () -> bed.get(Service.GANTT, "/boards/" + shop.id())
                            .filter(board ->
                                    Json.parse(board).at("/board/plan/version").asLong()
                                            == audit(shop.id()).checkedVersion())
                            .isPresent());
            Shop reported =
                    Json.read(bed.get(Service.INSTANCE, "/shops/" + shop.id()).orElseThrow(), Shop.class);
            audit(shop.id()).conclude(reported).forEach(finding -> findings.add(shop.id() + ": " + finding));
        }
        bed.consumer.rejected().stream()
                .filter(line -> !line.startsWith(GARBAGE_SHOP))
                .forEach(line -> findings.add("a good event was rejected, " + line));
        return findings;
    }

    String totals() {
        return String.format(
                Locale.ROOT,
                "%,d events in %d shops, %,d plans checked, %,d rejections of garbage",
                shops.stream().mapToLong(ShopStream::count).sum(),
                shops.size(),
                audits.values().stream().mapToLong(ShopAudit::checkedVersion).sum(),
                bed.consumer.rejected().size());
    }

    private void add(ShopStream shop, Supplier<Event> next) {
        shops.add(shop);
        nextEvents.add(next);
        audits.put(shop.id(), new ShopAudit());
        audit(shop.id()).sent(shop.configuration());
    }

    private void add(FloorStream floor) {
        floors.put(floor.id(), floor);
        add(floor, floor::next);
    }

    private void receive(String shop, byte[] json) {
        Plan plan = Json.read(json, Plan.class);
        audit(shop).received(plan, json);
        Optional.ofNullable(floors.get(shop)).ifPresent(floor -> floor.follow(plan));
    }

    private void sendOne() {
        Event event = nextEvents.get(turn++ % nextEvents.size()).get();
        audit(event.subject()).sent(event);
        bed.send(event);
        if (random.nextInt(10) == 0) {
            bed.send(event);
            byte[] garbage = Json.write(event);
            bed.send(GARBAGE_SHOP, Arrays.copyOf(garbage, random.nextInt(garbage.length)));
        }
    }

    private ShopAudit audit(String shop) {
        return requireNonNull(audits.get(shop));
    }
}
