package dev.replan.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.live.InProcessLoop;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FloorTest {
    private static List<Event> playDemo(long seed, Duration length) {
        return play(DemoShop.create("demo", Fixtures.MONDAY, seed), seed, length);
    }

    private static List<Event> play(Shop demo, long seed, Duration length) {
        Floor floor = new Floor(
                new Scenario(demo, new RepeatOrders(demo), 0.05, Duration.ofHours(2), 0.5, 0.1), seed, "test");
        PlanFollower follower = new PlanFollower();
        InProcessLoop loop = new InProcessLoop("demo", SearchOptions.repeatable(500), (shop, plan) -> {
            assertThat(PlanChecker.check(shop, plan)).isEmpty();
            follower.follow(plan);
        });
        List<Event> all = new ArrayList<>();
        Consumer<List<Event>> report = events -> {
            all.addAll(events);
            loop.handle(events);
        };
        for (long time = floor.now(); time < demo.now().plus(length).getEpochSecond(); time = floor.nextTime()) {
            report.accept(floor.advance(time));
            Map<OperationKey, PlannedOperation> planned = loop.snapshot().plan().operationsByKey();
            List<Event> begun = floor.dispatch(follower);
            for (Event event : begun) {
                // The buyer's purchase orders name no operation.
                if (event.type() == EventType.MATERIAL_EXPECTED) {
                    continue;
                }
                PlannedOperation place = planned.get(new OperationKey(
                        event.data().path("order").asText(),
                        event.data().path("operation").asText()));
                assertThat(event.data().path("machine").asText()).isEqualTo(place.machine());
                assertThat(Instant.parse(event.time())).isAfterOrEqualTo(place.setupStart());
            }
            report.accept(begun);
        }
        assertThat(loop.snapshot().state().shop().orders())
                .isEqualTo(floor.shop().orders());
        return all;
    }

    @Test
    void theDemoFloorFollowsItsPlansThroughEveryKindOfSurprise() {
        Map<EventType, Long> counts = playDemo(1, Duration.ofHours(30)).stream()
                .collect(Collectors.groupingBy(Event::type, Collectors.counting()));

        assertThat(counts)
                .containsKeys(
                        EventType.ORDER_PLACED,
                        EventType.MACHINE_DOWN,
                        EventType.MACHINE_UP,
                        EventType.SETUP_STARTED,
                        EventType.OPERATION_PROGRESSED);
        assertThat(counts.get(EventType.OPERATION_COMPLETED)).isGreaterThan(50);
    }

    @Test
    @Tag("slow")
    void theStaffedFloorNamesItsPeopleAndReceivesItsMaterial() {
        List<Event> events = play(DemoShop.staffed("demo", Fixtures.MONDAY, 1), 1, Duration.ofHours(36));
        assertThat(events)
                .extracting(Event::type)
                .contains(EventType.MATERIAL_RECEIVED, EventType.RESOURCE_DOWN, EventType.RESOURCE_UP);
        assertThat(events)
                .filteredOn(event -> event.type() == EventType.OPERATION_STARTED)
                .anyMatch(event -> !event.data().path("resources").isEmpty());
        assertThat(events)
                .filteredOn(event -> event.type() == EventType.OPERATION_COMPLETED)
                .hasSizeGreaterThan(50);
    }

    @Test
    void aSeedRepeatsTheRun() {
        assertThat(playDemo(2, Duration.ofHours(3))).isEqualTo(playDemo(2, Duration.ofHours(3)));
    }
}
