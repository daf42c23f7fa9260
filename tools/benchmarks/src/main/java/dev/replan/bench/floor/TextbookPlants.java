package dev.replan.bench.floor;

import dev.replan.bench.DueDates;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The classic dynamic job shop. */
final class TextbookPlants {
    private static final int MACHINES = 10;
    private static final int MIN_OPERATIONS = 4;
    private static final int MAX_MINUTES = 99;
    private static final double LOAD = 0.875;

    private TextbookPlants() {}

    static Plant draw(int orders, SplittableRandom random) {
        double meanGap = (MIN_OPERATIONS + MACHINES) / 2.0 * (1 + MAX_MINUTES) / 2.0 * 60 / MACHINES / LOAD;
        Shifts shifts = Shifts.AROUND_THE_CLOCK;
        List<Plant.Job> jobs = new ArrayList<>();
        for (long time = 0; jobs.size() < orders; time += Math.round(random.nextExponential() * meanGap)) {
            List<Operation> routing = routing(random);
            long work = routing.stream()
                    .mapToLong(step -> step.options().get(0).duration().toSeconds())
                    .sum();
            long due = time + (long) ((double) work * random.nextDouble(2, 4));
            Order order = Order.of("J" + jobs.size(), routing)
                    .withDates(null, shifts.instant(due), DueDates.weight(random.nextDouble()));
            List<Double> exact = Collections.nCopies(routing.size(), 1.0);
            jobs.add(new Plant.Job(order, routing, time, due, exact, exact));
        }
        List<Machine> machines = IntStream.range(0, MACHINES)
                .mapToObj(number -> Machine.named("M" + number))
                .toList();
        return new Plant(Shop.of("textbook", machines, List.of()), shifts, jobs, random);
    }

    private static List<Operation> routing(SplittableRandom random) {
        List<Operation> routing = new ArrayList<>();
        for (int machine : random.ints(0, MACHINES)
                .distinct()
                .limit(random.nextInt(MIN_OPERATIONS, MACHINES + 1))
                .toArray()) {
            routing.add(Operation.of(
                    String.valueOf(routing.size() + 1),
                    List.of(Option.of("M" + machine, Duration.ofMinutes(random.nextInt(1, MAX_MINUTES + 1))))));
        }
        return routing;
    }
}
