package dev.replan.bench;

import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Generated shops of any size, one kind for each of the engine's two paths. */
enum Specimens implements Labelled {
    MAKESPAN,
    FULL_MODEL;

    /** Makespan shops are square, which keeps the lower bound out of reach. */
    Shop of(int operations) {
        if (this == FULL_MODEL) {
            Shop shop = FullModelShops.withoutDueDates(operations, 1);
            return FullModelShops.withDueDates(
                    shop,
                    new SplittableRandom(1).doubles(shop.orders().size()).toArray(),
                    5000.0 * operations / shop.machines().size());
        }
        Random random = new Random(1);
        List<Machine> machines = IntStream.range(0, (int) Math.ceil(Math.sqrt(operations)))
                .mapToObj(number -> Machine.named("M" + number))
                .toList();
        List<Order> orders = new ArrayList<>();
        while (orders.size() < machines.size()) {
            List<Machine> route = new ArrayList<>(machines);
            Collections.shuffle(route, random);
            orders.add(Order.of(
                    "J" + orders.size(),
                    route.stream()
                            .map(machine -> Operation.of(
                                    machine.id(),
                                    List.of(Option.of(machine.id(), Duration.ofSeconds(random.nextInt(1, 100))))))
                            .toList()));
        }
        return Shop.of("square", machines, orders)
                .at(Instant.EPOCH)
                .withPolicy(Policy.DEFAULT.withWeights(Weights.MAKESPAN));
    }
}
