package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.Score;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import dev.replan.simulator.DemoShop;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated shops with alternatives, two shifts, setups and due dates. */
public final class FullModelShops {
    private static final Instant MONDAY = Instant.parse("2027-01-04T06:00:00Z");
    private static final int FAMILIES = 5;
    private static final int MEAN_MINUTES = 60;
    private static final int BISECTIONS = 9;

    private FullModelShops() {}

    /** With due dates spread so that about half of the orders are late under EDD. */
    static Shop create(int operations, long seed) {
        Shop shop = withoutDueDates(operations, seed);
        double[] places =
                new SplittableRandom(~seed).doubles(shop.orders().size()).toArray();
        double tooTight = 0;
        Score inTurn = Dispatching.by(DispatchRule.FIFO, new PeerShop(shop)).score();
        double tooLoose = 3.0 * (double) inTurn.makespan();
        for (int step = 0; step < BISECTIONS; step++) {
            double spread = (tooTight + tooLoose) / 2;
            if (lateUnderEdd(withDueDates(shop, places, spread)) > 0.5) {
                tooTight = spread;
            } else {
                tooLoose = spread;
            }
        }
        return withDueDates(shop, places, tooTight);
    }

    /** Quick at any size, since the share of late orders is left to chance. */
    public static Shop withRandomDueDates(int operations, long seed) {
        Shop shop = withoutDueDates(operations, seed);
        return withDueDates(
                shop,
                new SplittableRandom(seed).doubles(shop.orders().size()).toArray(),
                5000.0 * operations / shop.machines().size());
    }

    static double lateUnderEdd(Shop shop) {
        Score score = Dispatching.by(DispatchRule.EDD, new PeerShop(shop)).score();
        return (double) score.lateOrders() / shop.orders().size();
    }

    /** 10 machines at 200 operations, 22 at 1,000 and 50 at 5,000. */
    static Shop withoutDueDates(int operations, long seed) {
        Random random = new Random(seed);
        List<DayOfWeek> weekdays = List.copyOf(EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY));
        List<ShiftCalendar.Shift> shifts = Stream.of(6, 14)
                .map(hour -> new ShiftCalendar.Shift(weekdays, LocalTime.of(hour, 0), LocalTime.of(hour + 8, 0)))
                .toList();
        List<SetupRule> setups =
                List.of(new SetupRule(SetupRule.ANY, SetupRule.ANY, Duration.ofMinutes(MEAN_MINUTES / 5)));
        List<Machine> machines = IntStream.range(0, Math.max(3, (int) Math.sqrt(operations / 2.0)))
                .mapToObj(number -> Machine.builder("M" + number)
                        .calendar("two-shifts")
                        .setups(setups)
                        .build())
                .toList();
        List<Order> orders = new ArrayList<>();
        for (int left = operations;
                left > 0;
                left -= orders.get(orders.size() - 1).operations().size()) {
            List<Operation> routing = IntStream.range(0, Math.min(left, random.nextInt(3, 9)))
                    .mapToObj(step -> operation(step, machines, random))
                    .toList();
            orders.add(
                    Order.of("J" + orders.size(), routing).withDates(null, null, DueDates.weight(random.nextDouble())));
        }
        return Shop.of("full-" + operations + "-" + seed, machines, orders)
                .at(MONDAY)
                .withCalendars(
                        ZoneOffset.UTC, List.of(new ShiftCalendar("two-shifts", null, shifts, List.of(), List.of())))
                .withPolicy(Policy.DEFAULT.withWeights(
                        Weights.builder().tardiness(10).makespan(1).build()));
    }

    private static Operation operation(int step, List<Machine> machines, Random random) {
        int minutes = random.nextInt(10, 2 * MEAN_MINUTES - 9);
        List<Option> options = random.ints(0, machines.size())
                .distinct()
                .limit(random.nextInt(1, 4))
                .mapToObj(machine -> Option.of(
                        machines.get(machine).id(),
                        Duration.ofMinutes(Math.round(minutes * random.nextDouble(0.85, 1.15)))))
                .toList();
        return Operation.builder(String.valueOf(step + 1))
                .options(options)
                .family("F" + random.nextInt(FAMILIES))
                .build();
    }

    /** Each order is due after its own work, plus its share of {@code spread} seconds. */
    static Shop withDueDates(Shop shop, double[] places, double spread) {
        List<Order> orders = new ArrayList<>();
        for (Order order : shop.orders()) {
            long work = 60L * MEAN_MINUTES * order.operations().size();
            orders.add(order.withDates(
                    null, MONDAY.plusSeconds(work + (long) (spread * places[orders.size()])), order.weight()));
        }
        return shop.withOrders(orders, List.of());
    }

    /** The demo's factory, where every kind of remedy applies. Its orders recur every few days, up to so many operations. */
    static Shop factory(int size) {
        Shop demo = DemoShop.staffed("factory", Instant.parse("2027-01-04T12:00:00Z"), 1);
        Catalogue catalogue = new Catalogue(demo);
        List<Order> orders = new ArrayList<>();
        for (int operations = 0; operations < size; ) {
            int round = orders.size() / demo.orders().size();
            Order order = demo.orders().get(orders.size() % demo.orders().size());
            orders.add(Order.builder(order.id() + "-" + round)
                    .product(order.product())
                    .quantity(order.quantity())
                    .weight(order.weight())
                    .due(requireNonNull(order.due()).plus(Duration.ofDays(4L * round)))
                    .build());
            operations += catalogue.routing(order).size();
        }
        return demo.withOrders(orders, List.of()).withPolicy(Policy.DEFAULT);
    }
}
