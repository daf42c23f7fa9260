package dev.replan.engine;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The cheapest plan of a tiny shop with no past, found by trying every order and machine. It shares nothing with the
 * search.
 */
final class Enumeration {
    private record Tail(long free, String family) {}

    private final Shop shop;
    private final long now;
    private final WorkingTime time;
    private final List<OpenOperation> operations;
    private final Map<Integer, Long> ends = new HashMap<>();
    private final Map<String, Tail> tails = new HashMap<>();
    private final Map<List<Object>, OptionalLong> finishes = new HashMap<>();

    private Enumeration(Shop shop) {
        this.shop = shop;
        this.now = shop.now().getEpochSecond();
        this.time = new WorkingTime(shop, shop.now());
        this.operations = new OpenWork(shop).operations();
        shop.machines().forEach(machine -> tails.put(machine.id(), new Tail(now, machine.family())));
    }

    /** Infinite if no plan holds all the work. */
    static double cheapest(Shop shop) {
        return new Enumeration(shop).cheapestCompletion();
    }

    private double cheapestCompletion() {
        if (ends.size() == operations.size()) {
            return cost();
        }
        double cheapest = Double.POSITIVE_INFINITY;
        for (OpenOperation operation : operations) {
            if (!ends.containsKey(operation.index()) && ends.keySet().containsAll(operation.predecessors())) {
                for (OpenOperation.Choice choice : operation.choices()) {
                    cheapest = Math.min(cheapest, cheapestAfter(operation, choice));
                }
            }
        }
        return cheapest;
    }

    private double cheapestAfter(OpenOperation operation, OpenOperation.Choice choice) {
        Machine machine = choice.machine();
        Tail tail = tails.get(machine.id());
        long from = operation.predecessors().stream()
                .mapToLong(index -> ends.get(index) + operations.get(index).waitSeconds())
                .reduce(Math.max(now, operation.readyAt()), Math::max);
        if (choice.seconds() > 0) {
            from = Math.max(
                    from,
                    finish(
                                    machine,
                                    tail.free(),
                                    machine.setupSeconds(
                                            tail.family(), operation.operation().family()),
                                    true)
                            .orElse(Long.MAX_VALUE / 2));
        }
        OptionalLong end = from == Long.MAX_VALUE / 2
                ? OptionalLong.empty()
                : finish(machine, from, choice.seconds(), operation.operation().interruptible());
        if (end.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        ends.put(operation.index(), end.getAsLong());
        tails.put(
                machine.id(),
                choice.seconds() == 0
                        ? tail
                        : new Tail(end.getAsLong(), operation.operation().family()));
        double cheapest = cheapestCompletion();
        ends.remove(operation.index());
        tails.put(machine.id(), tail);
        return cheapest;
    }

    private OptionalLong finish(Machine machine, long from, long seconds, boolean interruptible) {
        return finishes.computeIfAbsent(
                List.of(machine.id(), from, seconds, interruptible),
                unused -> time.finish(machine, from, seconds, interruptible));
    }

    private double cost() {
        Weights weights = shop.policy().weights();
        double cost = weights.makespan() * (double) (Collections.max(ends.values()) - now);
        for (Order order : shop.orders()) {
            long end = operations.stream()
                    .filter(operation -> operation.order().id().equals(order.id()))
                    .mapToLong(operation -> ends.get(operation.index()))
                    .max()
                    .orElseThrow();
            cost += weights.flow() * (double) (end - now);
            cost += order.due() == null
                    ? 0
                    : weights.tardiness()
                            * order.weight()
                            * (double) Math.max(0, end - order.due().getEpochSecond());
        }
        return cost;
    }
}
