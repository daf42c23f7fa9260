package dev.replan.events.apply;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.envelope.Event;
import dev.replan.events.testing.EventFixtures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The same events must end in the same facts, in whatever order they arrive. */
class ArrivalOrderTest {
    private static final List<String> REPORTS = List.of(
            "setup.started",
            "operation.started",
            "operation.started",
            "operation.progressed",
            "operation.paused",
            "operation.resumed",
            "operation.aborted",
            "operation.completed");

    @Property(tries = 300, seed = "1")
    void anyOrderOfArrivalEndsInTheSameFacts(@ForAll long seed) {
        Random random = new Random(seed);
        List<Event> events = IntStream.range(1, 15)
                .mapToObj(i -> event("%02d:%02d".formatted(i * 11 / 60, i * 11 % 60), random))
                .collect(Collectors.toCollection(ArrayList::new));
        TestShop inOrder = fed(events);
        Collections.shuffle(events, random);
        TestShop shuffled = fed(events);
        for (String order : List.of("A", "B")) {
            assertThat(shuffled.shop().order(order))
                    .as("after %s", events)
                    .isEqualTo(inOrder.shop().order(order));
        }
        assertThat(shuffled.shop().closedOrders()).isEqualTo(inOrder.shop().closedOrders());
        for (String machine : List.of("fast", "slow")) {
            assertThat(shuffled.machine(machine).downtime())
                    .as("after %s", events)
                    .isEqualTo(inOrder.machine(machine).downtime());
        }
    }

    private static TestShop fed(List<Event> events) {
        TestShop shop = new TestShop();
        events.forEach(shop::send);
        return shop;
    }

    private static Event event(String time, Random random) {
        String order = random.nextInt(4) == 0 ? "B" : "A";
        String machine = "'machine': '" + (random.nextBoolean() ? "fast" : "slow") + "'";
        String id = "'id': '" + order + "'";
        String type = REPORTS.get(random.nextInt(REPORTS.size()));
        String amount = type.startsWith("setup") || random.nextBoolean()
                ? ""
                : random.nextBoolean() || type.endsWith("completed")
                        ? ", 'quantityDone': " + random.nextInt(1, 11)
                        : ", 'remaining': " + random.nextInt(2000);
        return switch (random.nextInt(24)) {
            case 0, 1 -> EventFixtures.event(time, "machine.down", machine);
            case 2 -> EventFixtures.event(time, "machine.up", machine);
            case 3, 4 -> EventFixtures.event(time, "order.changed", id + ", 'quantity': " + 5 * random.nextInt(1, 4));
            case 5 -> EventFixtures.event(time, "order.changed", id + ", 'weight': " + random.nextInt(1, 4));
            case 6 -> EventFixtures.event(time, random.nextBoolean() ? "order.held" : "order.released", id);
            case 7 -> EventFixtures.event(time, random.nextBoolean() ? "order.cancelled" : "order.completed", id);
            default ->
                EventFixtures.event(
                        time,
                        type,
                        "'order': '" + order + "', 'operation': " + 10 * random.nextInt(1, 4)
                                + (random.nextInt(3) == 0 ? "" : ", " + machine) + amount);
        };
    }
}
