package dev.replan.solver;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Runs both kinds of search once at start-up, so that the first real one meets compiled code. */
final class WarmUp {
    private static final int SIZE = 12;
    private static final long ITERATIONS = 60_000;

    private WarmUp() {}

    static void run() {
        Random random = new Random(1);
        List<Machine> machines = IntStream.range(0, SIZE)
                .mapToObj(number -> Machine.named("m" + number))
                .toList();
        List<Order> orders = new ArrayList<>();
        while (orders.size() < SIZE) {
            List<Machine> route = new ArrayList<>(machines);
            Collections.shuffle(route, random);
            List<Operation> operations = route.stream()
                    .map(machine -> Operation.of(
                            machine.id(), List.of(Option.of(machine.id(), Duration.ofSeconds(1 + random.nextInt(99))))))
                    .toList();
            orders.add(Order.of("o" + orders.size(), operations).withDates(null, Instant.EPOCH, 1));
        }
        Shop shop = Json.read(Json.write(Shop.of("warm-up", machines, orders).at(Instant.EPOCH)), Shop.class);
        for (Weights weights : List.of(Weights.MAKESPAN, Weights.DEFAULT)) {
            Search.solve(shop.withPolicy(shop.policy().withWeights(weights)), SearchOptions.repeatable(ITERATIONS));
        }
    }
}
