package dev.replan.engine;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Weights;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded shops of every kind that the engine treats differently. */
public final class SampleShops {
    private SampleShops() {}

    /** A random shop before its first plan. Every second seed switches the steering on. */
    public static Shop unplanned(long seed, int machines, int orders) {
        Shop shop = new RandomShops(seed, machines).shop(orders, 5);
        Weights weights = shop.policy().weights().toBuilder()
                .steering(Math.floorMod(seed, 2))
                .build();
        return shop.withPolicy(shop.policy().withWeights(weights));
    }

    /**
     * The same shop up to two hours into its first plan: with reports, frozen work, a breakdown, pins and a new order.
     */
    public static Shop running(long seed, int machines, int orders) {
        RandomShops random = new RandomShops(~seed, machines);
        Shop reported = underWay(unplanned(seed, machines, orders), random);
        List<Order> all = new ArrayList<>(reported.orders());
        all.add(random.order("new", List.of(), 5, reported.now()));
        List<Machine> damaged = new ArrayList<>(reported.machines());
        damaged.set(
                0,
                damaged.get(0)
                        .withDowntime(List.of(
                                new Downtime(reported.now(), reported.now().plus(random.minutes(1, 200))))));
        return ShopValidator.validated(reported.withOrders(all, List.of()).withMachines(damaged, List.of()));
    }

    /** A shop up to two hours into its first plan: with reports, frozen work and pins. */
    public static Shop underWay(Shop shop, RandomShops random) {
        Plan plan = new Planner(shop, shop.now()).repair(Sequencing.NONE).plan();
        Instant now = shop.now().plus(random.minutes(0, 120));
        List<Order> reported = new ArrayList<>();
        shop.orders().forEach(order -> reported.add(withReports(order, plan, now, random)));
        return shop.at(now).withOrders(reported, List.of()).withReference(plan.asReference());
    }

    /** A makespan shop in which each operation can use up to three machines, and some orders are released late. */
    public static Shop flexible(long seed, int machineCount, int orderCount) {
        SplittableRandom random = new SplittableRandom(seed);
        Shop rigid = RandomJobShop.of(orderCount, machineCount, seed);
        List<Order> orders = new ArrayList<>();
        for (Order order : rigid.orders()) {
            List<Operation> routing = order.operations().stream()
                    .map(operation -> Operation.of(
                            operation.id(),
                            random.ints(3, 0, machineCount)
                                    .distinct()
                                    .mapToObj(machine ->
                                            Option.of("M" + machine, Duration.ofSeconds(random.nextInt(1, 100))))
                                    .toList()))
                    .toList();
            orders.add(
                    Order.of(order.id(), routing).withDates(Instant.ofEpochSecond(random.nextInt(3) * 40L), null, 1));
        }
        return rigid.withOrders(orders, List.of());
    }

    /** The shop's reference plan, as a seed or for a repair. */
    public static Sequencing referenceOf(Shop shop) {
        return new Sequencing(shop.reference().slots().entrySet().stream()
                .map(slot -> new Sequencing.Step(
                        slot.getKey().order(),
                        slot.getKey().operation(),
                        slot.getValue().machine(),
                        slot.getValue().start().getEpochSecond()))
                .toList());
    }

    private static Order withReports(Order order, Plan plan, Instant now, RandomShops random) {
        Order reported = order;
        for (PlannedOperation planned : plan.operations()) {
            if (!planned.order().equals(order.id())) {
                continue;
            }
            if (planned.setupStart().isBefore(now)) {
                reported = reported.withProgress(planned.operation(), progress(planned, now, random));
            } else if (random.chance(0.04)) {
                Instant start = random.chance(0.7) ? planned.start().plus(random.minutes(0, 90)) : null;
                reported = reported.withPin(planned.operation(), new Pin(planned.machine(), start));
            }
        }
        return reported;
    }

    private static Progress progress(PlannedOperation planned, Instant now, RandomShops random) {
        if (!planned.end().isAfter(now)) {
            return Progress.of(Progress.Status.COMPLETED, planned.machine(), planned.end());
        }
        if (planned.start().isAfter(now)) {
            return Progress.of(Progress.Status.SETUP, planned.machine(), planned.setupStart());
        }
        return Progress.of(
                random.chance(0.2) ? Progress.Status.PAUSED : Progress.Status.RUNNING,
                planned.machine(),
                planned.start());
    }

    /** A shop with some of people, tools, materials, batches and rules of flow. */
    public static Shop factory(long seed, int orders) {
        return new RandomFactories(new RandomShops(seed, 3)).shop(orders, 3);
    }
}
