package dev.replan.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.live.InProcessLoop;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The demo's machine shop with a messy floor, planned by the same code as in instance-service. A rejected event fails
 * the test.
 */
@Tag("slow")
class MessyFloorTest {
    private static final Instant START = Instant.parse("2027-01-04T06:00:00Z");

    private static final Duration REPAIR_ALONE = Duration.ZERO;

    private final List<Event> sent = new ArrayList<>();

    @Test
    void aMonthLeavesNoOrderOpenThatTheFloorHasFinished() {
        InProcessLoop loop = play(1, Duration.ofDays(31), REPAIR_ALONE, (shop, plan) -> {});
        assertThat(loop.snapshot().state().shop().orders()).isEmpty();
        assertThat(sent)
                .extracting(Event::type)
                .contains(
                        EventType.OPERATION_PAUSED,
                        EventType.OPERATION_RESUMED,
                        EventType.ORDER_COMPLETED,
                        EventType.MACHINE_DOWN);
        assertThat(sent)
                .filteredOn(event -> event.type() == EventType.ORDER_PLACED)
                .hasSizeGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void noFinalPlanIdlesNeedlesslyOrHidesItsLateness(long seed) {
        InProcessLoop loop = play(seed, Duration.ofDays(1), Policy.DEFAULT.timeLimit(), (shop, plan) -> {
            assertThat(Idling.in(shop, plan)).isEmpty();
            assertThat(plan.score().cost())
                    .isCloseTo(
                            10 * plan.score().weightedTardiness()
                                    + (double) plan.score().makespan(),
                            within(1e-3));
        });
        assertThat(loop.snapshot().state().shop().orders()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {5, 6, 7})
    void theOrderOfArrivalDoesNotMatterAndNoCompletionIsLost(long seed) {
        play(seed, Duration.ZERO, REPAIR_ALONE, (shop, plan) -> {});
        List<Event> events = sent.subList(0, sent.size() / 4);
        Shop inOrder = fed(events);
        List<Event> shuffled = new ArrayList<>(events);
        for (int from = 1; from < shuffled.size(); from += 60) {
            Collections.shuffle(shuffled.subList(from, Math.min(shuffled.size(), from + 60)), new Random(seed));
        }
        Shop other = fed(shuffled);

        assertThat(other.orders())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("progress")
                .containsExactlyInAnyOrderElementsOf(inOrder.orders());
        assertThat(statuses(other)).isNotEmpty().isEqualTo(statuses(inOrder));
        assertThat(other.machines())
                .extracting(machine -> machine.downAt(other.now()))
                .isEqualTo(inOrder.machines().stream()
                        .map(machine -> machine.downAt(other.now()))
                        .toList());
        Map<OperationKey, Event> lastWords = new HashMap<>();
        events.stream()
                .filter(event -> event.data().has("operation"))
                .sorted(Comparator.comparing(event -> Instant.parse(event.time())))
                .forEach(event -> lastWords.put(
                        new OperationKey(
                                event.data().get("order").asText(),
                                event.data().get("operation").asText()),
                        event));
        lastWords.values().removeIf(event -> event.type() != EventType.OPERATION_COMPLETED);
        assertThat(new OpenWork(other).operations())
                .extracting(OpenOperation::key)
                .doesNotContainAnyElementsOf(lastWords.keySet());
    }

    @Test
    void aStatusThatChangesNothingMovesNothing() {
        InProcessLoop loop = new InProcessLoop("test", SearchOptions.repeatable(2000), (shop, plan) -> {});
        Plan before = loop.handle(new Floor(scenario(8, Duration.ZERO, Policy.DEFAULT.timeLimit()), 8, "test")
                .advance(START.getEpochSecond()));
        Plan after = loop.handle(List.of(new Event(
                "test",
                "status",
                EventType.MACHINE_UP,
                "test",
                null,
                Json.object().put("machine", before.operations().get(0).machine()))));
        assertThat(after.operations())
                .extracting(PlannedOperation::key, PlannedOperation::machine, PlannedOperation::start)
                .isEqualTo(before.operations().stream()
                        .map(place -> tuple(place.key(), place.machine(), place.start()))
                        .toList());
        assertThat(loop.searches()).isEqualTo(1);
    }

    /** Orders arrive for about this long, and then the floor works off the rest. */
    private InProcessLoop play(long seed, Duration length, Duration timeLimit, BiConsumer<Shop, Plan> finalPlans) {
        Floor floor = new Floor(scenario(seed, length, timeLimit), seed, "test", true);
        PlanFollower follower = new PlanFollower();
        InProcessLoop loop = new InProcessLoop("test", SearchOptions.repeatable(300), (shop, plan) -> {
            if (plan.stage() == Plan.Stage.FINAL) {
                finalPlans.accept(shop, plan);
            }
        });
        Consumer<List<Event>> report = events -> {
            if (!events.isEmpty()) {
                sent.addAll(events);
                follower.follow(loop.handle(events));
            }
        };
        for (long time = floor.now(); !floor.isDone(); time = floor.nextTime()) {
            assertThat(time)
                    .as("the floor is not stuck")
                    .isLessThan(START.plus(length).plus(Duration.ofDays(30)).getEpochSecond());
            report.accept(floor.advance(time));
            report.accept(floor.dispatch(follower));
        }
        return loop;
    }

    private static Scenario scenario(long seed, Duration length, Duration timeLimit) {
        Shop shop = DemoShop.create("test", START, seed);
        RepeatOrders repeats = new RepeatOrders(shop);
        return new Scenario(
                shop.withPolicy(shop.policy().withTimeLimit(timeLimit)),
                new Scenario.Demand() {
                    private Instant last = START;

                    @Override
                    public Optional<Duration> meanGap(int placed, int open) {
                        return last.isBefore(START.plus(length)) ? repeats.meanGap(placed, open) : Optional.empty();
                    }

                    @Override
                    public Order order(int number, Instant now, SplittableRandom random) {
                        last = now;
                        return repeats.order(number, now, random);
                    }
                },
                0.02,
                Duration.ofHours(2),
                0.5,
                0.08);
    }

    private static Shop fed(List<Event> events) {
        InProcessLoop loop = new InProcessLoop("test", SearchOptions.repeatable(1), (shop, plan) -> {});
        loop.handle(events);
        return loop.snapshot().state().shop();
    }

    /** A machine that no report names is a guess from the plan, and is no fact. */
    private static Map<OperationKey, List<Object>> statuses(Shop shop) {
        Map<OperationKey, List<Object>> statuses = new HashMap<>();
        shop.orders()
                .forEach(order -> order.progress()
                        .forEach((step, progress) -> statuses.put(
                                new OperationKey(order.id(), step), List.of(progress.status(), progress.since()))));
        return statuses;
    }
}
