package dev.replan.engine.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.parameters.Forecasting;
import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Precedence;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws orders like those that a shop has lately had. Gaps and lead times count in the hours that most machines work. */
public final class FutureOrders {
    /** No order has such an id, since no id holds a NUL. */
    private static final String ID_PREFIX = "\0";

    private record Sample(Order order, OptionalLong leadSeconds) {}

    private final Instant now;
    private final WorkingTime time;
    private final Machine clock;
    private final List<Sample> samples = new ArrayList<>();
    private final double meanGap;

    public FutureOrders(Shop shop, Instant now) {
        this.now = now;
        time = new WorkingTime(shop, now);
        clock = Machine.builder("clock").calendar(usualCalendar(shop)).build();
        Arrivals arrivals = requireNonNullElse(shop.learned().arrivals(), new Arrivals(now, 0, List.of()));
        Catalogue catalogue = new Catalogue(shop);
        arrivals.latest().forEach(order -> addSample(order, catalogue.routing(order)));
        meanGap = arrivals.count() < Forecasting.MIN_ARRIVALS
                ? 0
                : (double) between(arrivals.since(), now) / arrivals.count();
    }

    public boolean areKnown() {
        return meanGap > 0 && !samples.isEmpty();
    }

    /** Those that arrive before a time, up to about so many operations. */
    public List<Order> draw(Instant until, int mostOperations, SplittableRandom random) {
        List<Order> drawn = new ArrayList<>();
        long last = until.getEpochSecond();
        long arrival = now.getEpochSecond();
        for (int operations = 0; areKnown() && operations < mostOperations; ) {
            arrival = time.finish(clock, arrival, (long) (meanGap * random.nextExponential()), true)
                    .orElse(last);
            if (arrival >= last) {
                break;
            }
            Sample sample = samples.get(random.nextInt(samples.size()));
            OptionalLong due = sample.leadSeconds().isEmpty()
                    ? OptionalLong.empty()
                    : time.finish(clock, arrival, sample.leadSeconds().getAsLong(), true);
            drawn.add(sample.order().toBuilder()
                    .id(ID_PREFIX + drawn.size())
                    .release(Instant.ofEpochSecond(arrival))
                    .due(due.isEmpty() ? null : Instant.ofEpochSecond(due.getAsLong()))
                    .build());
            operations += sample.order().operations().size();
        }
        return drawn;
    }

    /** Orders that have not come will have their materials bought for them, so they take none from those that have. */
    private void addSample(Order order, List<Operation> routing) {
        if (routing.isEmpty()
                || order.release() == null
                || !Precedence.ofOperations(routing).cycle().isEmpty()) {
            return;
        }
        List<Operation> withoutStock = routing.stream()
                .map(step ->
                        step.toBuilder().consumes(List.of()).produces(List.of()).build())
                .toList();
        samples.add(new Sample(
                order.withRouting(order.product(), order.quantity(), withoutStock, List.of()),
                order.due() == null ? OptionalLong.empty() : OptionalLong.of(between(order.release(), order.due()))));
    }

    private long between(Instant from, Instant until) {
        long last = Math.min(until.getEpochSecond(), from.plus(Limits.HORIZON).getEpochSecond());
        return last <= from.getEpochSecond()
                ? 0
                : time.shifts(clock, from.getEpochSecond(), last).secondsBetween(from.getEpochSecond(), last);
    }

    private static @Nullable String usualCalendar(Shop shop) {
        return shop.machines().stream()
                .collect(Collectors.groupingBy(
                        machine -> Optional.ofNullable(machine.calendar()), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .flatMap(Map.Entry::getKey)
                .orElse(null);
    }
}
