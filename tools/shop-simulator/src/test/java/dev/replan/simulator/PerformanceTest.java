package dev.replan.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.live.InProcessLoop;
import dev.replan.live.learning.performance.Performance;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reported figures beside those of an observer who watches the floor from moment to moment. */
class PerformanceTest {
    private long busySeconds;
    private long setupSeconds;
    private final List<Long> tardiness = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();

    static Stream<Shop> shops() {
        return Stream.of(DemoShop.create("test", Fixtures.MONDAY, 1), Fixtures.shop("""
                'now': '2027-01-04T06:00:00Z',
                'machines': [{'id': 'l1', 'group': 'lathes'}, {'id': 'l2', 'group': 'lathes'}, {'id': 'oven', 'batch': {'capacity': 3}}],
                'products': [{'id': 'p', 'operations': [{'id': 1, 'machine': 'lathes', 'perUnit': 60, 'split': {'minQuantity': 10}},
                                                        {'id': 2, 'machine': 'oven', 'duration': 'PT3H'}]}],
                'orders': [{'id': 'A', 'product': 'p', 'quantity': 100, 'due': '2027-01-04T10:00:00Z'},
                           {'id': 'B', 'product': 'p', 'quantity': 60, 'due': '2027-01-04T14:00:00Z'},
                           {'id': 'C', 'product': 'p', 'quantity': 80, 'due': '2027-01-04T16:00:00Z'}]"""));
    }

    @ParameterizedTest(name = "shop {index}")
    @MethodSource("shops")
    void theFiguresAreThoseOfTheFloor(Shop shop) {
        Floor floor =
                new Floor(new Scenario(shop, new RepeatOrders(shop), 0.05, Duration.ofHours(1), 1, 0.2), 1, "test");
        PlanFollower follower = new PlanFollower();
        InProcessLoop loop =
                new InProcessLoop(shop.id(), SearchOptions.repeatable(300), (planned, plan) -> follower.follow(plan));
        long end = shop.now().plus(Duration.ofHours(36)).getEpochSecond();
        Shop before = shop;
        for (long time = floor.now(), last = time;
                last < end || events.isEmpty();
                last = time, time = floor.nextTime()) {
            List<Event> happened = floor.advance(time);
            watch(before, floor.shop(), last, time);
            report(loop, happened);
            before = floor.shop();
            report(loop, floor.dispatch(follower));
            watch(before, floor.shop(), time, time);
            before = floor.shop();
        }
        loop.handle(List.of(new Event(
                "test",
                "end",
                EventType.MACHINE_UP,
                shop.id(),
                Instant.ofEpochSecond(floor.now()).toString(),
                Json.object().put("machine", "none"))));

        Performance.Day total = loop.performance(7).total();
        assertThat(total.busySeconds()).isCloseTo(busySeconds, withinPercentage(0.1));
        assertThat(total.setupSeconds()).isEqualTo(setupSeconds);
        assertThat(total.orders()).isEqualTo(tardiness.size()).isGreaterThan(3);
        assertThat(total.lateness())
                .isEqualTo(tardiness.stream().mapToLong(each -> each).sum());
        assertThat(total.ordersOnTime())
                .isEqualTo(tardiness.stream().filter(each -> each == 0).count());
        assertThat(total.startsAsPlanned()).isEqualTo(total.starts()).isGreaterThanOrEqualTo(total.operations());
    }

    private void report(InProcessLoop loop, List<Event> happened) {
        events.addAll(happened);
        loop.handle(happened);
    }

    private void watch(Shop before, Shop after, long from, long until) {
        WorkingTime time = new WorkingTime(after, Instant.ofEpochSecond(until));
        for (Machine machine : after.machines()) {
            List<Progress.Status> work = before.orders().stream()
                    .flatMap(order -> order.progress().values().stream())
                    .flatMap(progress -> progress.onEachMachine().stream())
                    .filter(progress -> progress.holdsMachine() && machine.id().equals(progress.machine()))
                    .map(Progress::status)
                    .toList();
            long open = machine.unlimited() || work.isEmpty()
                    ? 0
                    : time.open(machine, from, until).secondsBetween(from, until);
            busySeconds += open;
            setupSeconds += work.contains(Progress.Status.SETUP) ? open : 0;
        }
        for (Order order : before.orders()) {
            if (after.order(order.id()).isEmpty()) {
                tardiness.add(Math.max(0, until - order.due().getEpochSecond()));
            }
        }
    }
}
