package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes the shops that the same plant might have on other days. */
final class Variations {
    private static final Duration LATER = Duration.ofDays(28);

    private Variations() {}

    /**
     * Every fourth order becomes a repeat of another in a size of its own, so that a routing does not give its order
     * away.
     */
    static Shop withRepeatOrders(Shop shop, Random random) {
        List<Order> orders = new ArrayList<>(shop.orders());
        for (int i = 3; i < orders.size(); i += 4) {
            Order own = orders.get(i);
            Order like = orders.subList(0, i).stream()
                    .filter(other ->
                            other.operations().size() == own.operations().size())
                    .reduce((first, second) -> random.nextBoolean() ? first : second)
                    .orElse(own);
            orders.set(
                    i,
                    own.withRouting(
                            null,
                            own.quantity(),
                            scaled(like, random.nextDouble(0.6, 1.4)).operations(),
                            List.of()));
        }
        return shop.withOrders(orders, List.of());
    }

    /**
     * Four weeks later, with the orders renamed and shuffled.
     *
     * @param spread each order's size changes by up to this share
     * @param strangers orders that take the place of as many of the shop's own
     */
    static Shop later(Shop shop, double spread, List<Order> strangers, Random random) {
        List<Order> orders = new ArrayList<>(shop.orders());
        Collections.shuffle(orders, random);
        for (int i = 0; i < orders.size(); i++) {
            Order order = scaled(
                    i < strangers.size() ? strangers.get(i) : orders.get(i),
                    1 + spread * (2 * random.nextDouble() - 1));
            orders.set(
                    i,
                    Order.of("later-" + i, order.operations())
                            .withDates(
                                    null,
                                    order.due() == null ? null : order.due().plus(LATER),
                                    order.weight()));
        }
        return shop.withOrders(orders, List.of()).at(requireNonNull(shop.now()).plus(LATER));
    }

    /** The machine, by its place in the list, has no other downtime. */
    static Shop withDowntime(Shop shop, int machine, Downtime downtime) {
        List<Machine> machines = new ArrayList<>(shop.machines());
        machines.set(machine, machines.get(machine).withDowntime(List.of(downtime)));
        return shop.toBuilder().machines(machines).build();
    }

    static Order scaled(Order order, double factor) {
        List<Operation> operations = order.operations().stream()
                .map(operation -> operation.toBuilder()
                        .options(operation.options().stream()
                                .map(option -> Option.of(
                                        option.machine(),
                                        Duration.ofSeconds(Math.round(factor
                                                * (double) option.duration().toSeconds()))))
                                .toList())
                        .build())
                .toList();
        return order.withRouting(null, order.quantity(), operations, order.after());
    }
}
