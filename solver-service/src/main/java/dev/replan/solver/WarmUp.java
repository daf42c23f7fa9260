package dev.replan.solver;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.json.Json;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;

/** Runs each kind of search once at start-up, so that the first real one meets compiled code. */
final class WarmUp {
    private static final int SIZE = 12;
    private static final long ITERATIONS = 60_000;

    private static final long FACTORY_ITERATIONS = 10_000;

    private WarmUp() {}

    static void run() {
        Shop shop = Json.read(Json.write(RandomJobShop.of(SIZE, SIZE, 1)), Shop.class);
        for (Weights weights : List.of(Weights.MAKESPAN, Weights.DEFAULT)) {
            Search.solve(shop.withPolicy(shop.policy().withWeights(weights)), SearchOptions.repeatable(ITERATIONS));
        }
        Search.solve(asFactory(shop), SearchOptions.repeatable(FACTORY_ITERATIONS));
    }

    /** With shifts, setups and a setter. */
    private static Shop asFactory(Shop jobShop) {
        ShiftCalendar.Shift shift =
                new ShiftCalendar.Shift(List.of(DayOfWeek.values()), LocalTime.MIDNIGHT, LocalTime.of(0, 10));
        List<Machine> machines = jobShop.machines().stream()
                .map(machine -> machine.toBuilder()
                        .calendar("short")
                        .setups(List.of(new SetupRule(SetupRule.ANY, SetupRule.ANY, Duration.ofSeconds(5))))
                        .needs(List.of(new Need("setter", BigDecimal.ONE, Need.During.SETUP)))
                        .build())
                .toList();
        List<Order> orders = jobShop.orders().stream()
                .map(order -> order.toBuilder()
                        .operations(order.operations().stream()
                                .map(operation ->
                                        operation.toBuilder().family(order.id()).build())
                                .toList())
                        .build())
                .toList();
        return jobShop.toBuilder()
                .policy(Policy.DEFAULT)
                .calendars(List.of(new ShiftCalendar("short", null, List.of(shift), List.of(), List.of())))
                .resources(List.of(Resource.person("setter")))
                .machines(machines)
                .orders(orders)
                .build();
    }
}
