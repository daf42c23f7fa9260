package dev.replan.model.testing;

import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.ShiftCalendar.Shift;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Tuning;
import dev.replan.model.shop.Weights;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Valid shops that use every feature of the model, often in awkward ways. Times fall on whole minutes. */
public final class RandomShops {
    private static final List<String> ZONES =
            List.of("UTC", "Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu");

    /** Ordinary days, and days before the clocks change. */
    private static final List<String> DAYS =
            List.of("2027-01-04", "2027-03-13", "2027-03-27", "2027-04-03", "2027-10-30");

    private static final List<String> FAMILIES = List.of("red", "green", "blue");

    private final SplittableRandom random;
    private final Instant now;
    private final int machineCount;

    public RandomShops(long seed, int machineCount) {
        this.random = new SplittableRandom(seed);
        this.machineCount = machineCount;
        this.now = Instant.parse(pick(DAYS) + "T00:00:00Z").plus(minutes(0, 1440));
    }

    public Shop shop(int orderCount, int mostOperations) {
        Weights weights = new Weights(
                pick(List.of(0, 1, 10)),
                pick(List.of(0, 1, 1)),
                pick(List.of(0.0, 0.0, 0.5)),
                pick(List.of(0.0, 0.1, 3.0)),
                pick(List.of(0, 600)),
                pick(List.of(0, 6)),
                0,
                0,
                0,
                0,
                0);
        Policy policy = new Policy(
                weights,
                pick(List.of(Duration.ZERO, Duration.ofMinutes(15), Duration.ofHours(3))),
                Duration.ofSeconds(1),
                minutes(0, 10),
                minutes(1, 300),
                Policy.TimeSource.EVENTS,
                Tuning.of(Algorithm.MEMETIC),
                true,
                true,
                true,
                Policy.TimeBasis.GIVEN);
        List<Order> orders = new ArrayList<>();
        while (orders.size() < orderCount) {
            orders.add(order("O" + orders.size(), orders.stream().map(Order::id).toList(), mostOperations, now));
        }
        return ShopValidator.validated(new Shop(
                "test",
                ZoneId.of(pick(ZONES)),
                now,
                policy,
                List.of(calendar("c0"), calendar("c1")),
                IntStream.range(0, machineCount).mapToObj(this::machine).toList(),
                List.of(new Product("p", routing(mostOperations))),
                orders,
                List.of(),
                List.of(),
                Reference.NONE,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Learned.NONE));
    }

    public Order order(String id, List<String> earlierOrders, int mostOperations, Instant time) {
        boolean fromProduct = chance(0.2);
        return Order.of(id, List.of())
                .withRouting(
                        fromProduct ? "p" : null,
                        BigDecimal.valueOf(random.nextInt(1, 9)),
                        fromProduct ? List.of() : routing(mostOperations),
                        !earlierOrders.isEmpty() && chance(0.2) ? List.of(pick(earlierOrders)) : List.of())
                .withDates(
                        chance(0.3) ? time.plus(minutes(-60, 300)) : null,
                        chance(0.8) ? time.plus(minutes(-60, 900)) : null,
                        pick(List.of(0.5, 1.0, 4.0)));
    }

    public List<Operation> routing(int mostOperations) {
        List<Operation> operations = new ArrayList<>();
        for (int i = 0, count = random.nextInt(1, mostOperations + 1); i < count; i++) {
            List<String> after = chance(0.3)
                    ? operations.stream()
                            .map(Operation::id)
                            .filter(id -> chance(0.5))
                            .toList()
                    : null;
            operations.add(Operation.of(String.valueOf(10 * (i + 1)), options()).toBuilder()
                    .after(after)
                    .family(chance(0.8) ? pick(FAMILIES) : null)
                    .interruptible(chance(0.8))
                    .waitAfter(chance(0.2) ? minutes(1, 90) : Duration.ZERO)
                    .build());
        }
        return operations;
    }

    private List<Option> options() {
        Set<String> names = new TreeSet<>();
        do {
            names.add(chance(0.2) ? "group" : "m" + random.nextInt(machineCount));
        } while (chance(0.35));
        boolean instant = chance(0.08);
        return names.stream()
                .map(name -> instant
                        ? Option.of(name, Duration.ZERO)
                        : new Option(name, minutes(1, 150), chance(0.3) ? minutes(1, 10) : Duration.ZERO))
                .toList();
    }

    private Machine machine(int number) {
        List<SetupRule> setups = new ArrayList<>();
        List<String> sides = List.of("red", "green", SetupRule.ANY);
        for (String from : chance(0.6) ? sides : List.<String>of()) {
            sides.stream().filter(to -> chance(0.4)).forEach(to -> setups.add(new SetupRule(from, to, minutes(0, 60))));
        }
        Period down = period(600);
        return new Machine(
                "m" + number,
                number == 0 || chance(0.5) ? "group" : null,
                chance(0.6) ? "c" + random.nextInt(2) : null,
                chance(0.5) ? pick(FAMILIES) : null,
                setups,
                chance(0.3) ? List.of(new Downtime(down.from(), chance(0.7) ? down.until() : null)) : List.of(),
                List.of(),
                false,
                null,
                0);
    }

    private ShiftCalendar calendar(String id) {
        List<Shift> weekly = new ArrayList<>();
        while (chance(weekly.isEmpty() ? 0.93 : 0.5)) {
            LocalTime from = LocalTime.of(random.nextInt(24), pick(List.of(0, 30)));
            weekly.add(new Shift(
                    Arrays.stream(DayOfWeek.values()).filter(day -> chance(0.8)).toList(),
                    from,
                    from.plusHours(pick(List.of(2, 4, 8, 12, 24)))));
        }
        return new ShiftCalendar(
                id,
                chance(0.3) ? ZoneId.of(pick(ZONES)) : null,
                weekly,
                chance(0.4) ? List.of(period(2000)) : List.of(),
                chance(0.5) ? List.of(period(2000)) : List.of());
    }

    private Period period(int withinMinutes) {
        Instant from = now.plus(minutes(-120, withinMinutes));
        return new Period(from, from.plus(minutes(10, 400)));
    }

    public Duration minutes(int least, int most) {
        return Duration.ofMinutes(random.nextInt(least, most + 1));
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
