package dev.replan.live.learning.performance;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.apply.worked.StepTimesheet;
import dev.replan.events.apply.worked.Stint;
import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.live.learning.FloorHistory;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds a shop's history up by day. It keeps only the sums, so any amount of history can pass through. */
public final class PerformanceTally {

    private static final class Sums {
        int orders;
        int onTime;
        int late;
        int due;
        int incomplete;
        long lateness;
        double weightedLateness;
        int operations;
        double busySeconds;
        double setupSeconds;
        long shiftSeconds;
        int starts;
        int startsAsPlanned;

        Performance.Day asDay(@Nullable LocalDate date) {
            return new Performance.Day(
                    date == null ? null : date.toString(),
                    orders,
                    onTime,
                    late,
                    incomplete,
                    due,
                    share(onTime, due),
                    lateness,
                    weightedLateness,
                    operations,
                    share(busySeconds, (double) shiftSeconds),
                    share(setupSeconds, busySeconds),
                    share(startsAsPlanned, starts),
                    Math.round(busySeconds),
                    Math.round(setupSeconds),
                    shiftSeconds,
                    starts,
                    startsAsPlanned);
        }

        private static @Nullable Double share(double part, double whole) {
            return whole == 0 ? null : Double.valueOf((double) Math.round(1000 * part / whole) / 1000);
        }
    }

    private final Shop shop;
    private final Instant from;
    private final NavigableMap<LocalDate, Sums> days = new TreeMap<>();
    private final Sums total = new Sums();
    private final List<Performance.ShortOrder> finishedShort = new ArrayList<>();

    /** Of the machines that take one load at a time, and so have a capacity. */
    private final Map<String, Stretches> shifts = new HashMap<>();

    /** The loads of ovens that are counted already, by machine and end. */
    private final Set<List<Object>> batches = new HashSet<>();

    private final Set<String> ovens;

    /** For so many days up to and including today. It begins with the work on the steps that are still open. */
    public PerformanceTally(ShopState state, Instant now, int dayCount) {
        this.shop = state.shop();
        LocalDate first = dayOf(now).minusDays(dayCount - 1L);
        from = startOf(first);
        ovens = shop.machines().stream()
                .filter(Machine::runsBatches)
                .map(Machine::id)
                .collect(Collectors.toSet());
        WorkingTime time = new WorkingTime(shop, now);
        shop.machines().stream()
                .filter(machine -> !machine.unlimited())
                .forEach(machine -> shifts.put(
                        machine.id(),
                        time.shifts(machine, from.minus(Duration.ofDays(31)).getEpochSecond(), now.getEpochSecond())));
        first.datesUntil(dayOf(now).plusDays(1)).forEach(day -> {
            days.put(day, new Sums());
            long open = shifts.values().stream()
                    .mapToLong(own -> own.secondsBetween(
                            startOf(day).getEpochSecond(),
                            startOf(day.plusDays(1)).getEpochSecond()))
                    .sum();
            on(day, sums -> sums.shiftSeconds += open);
        });
        Catalogue catalogue = new Catalogue(shop);
        for (Order order : shop.orders()) {
            OrderLog log = state.orderLogs().get(order.id());
            if (log != null && !order.progress().isEmpty()) {
                StepTimesheet.ofUnfinishedSteps(new LoggedOrder(order, log), shop, catalogue, now)
                        .forEach(this::add);
            }
        }
    }

    /** The beginning of the first day. */
    public Instant from() {
        return from;
    }

    public void add(FloorHistory.Shipment shipment) {
        if (shipment.unitsShort() != null && days.containsKey(dayOf(shipment.end()))) {
            finishedShort.add(new Performance.ShortOrder(
                    shipment.order(), shipment.end(), requireNonNull(shipment.quantity()), shipment.unitsShort()));
        }
        on(dayOf(shipment.end()), sums -> {
            sums.orders++;
            sums.due += shipment.due() != null ? 1 : 0;
            sums.onTime += shipment.isOnTimeInFull() ? 1 : 0;
            sums.incomplete += shipment.unitsShort() != null ? 1 : 0;
            sums.late += shipment.tardiness() > 0 ? 1 : 0;
            sums.lateness += shipment.tardiness();
            sums.weightedLateness += shipment.weight() * (double) shipment.tardiness();
        });
    }

    public void add(FloorHistory.Start start) {
        on(dayOf(start.at()), sums -> {
            sums.starts++;
            sums.startsAsPlanned += start.asPlanned() ? 1 : 0;
        });
    }

    public void add(WorkRecord work) {
        on(dayOf(work.end()), sums -> sums.operations++);
        work.allStints().forEach(this::add);
    }

    public void add(FloorHistory.Unfinished work) {
        work.stints().forEach(this::add);
    }

    /** Work that spans days is shared among them by their hours on shift. */
    private void add(Stint work) {
        Stretches open = shifts.get(work.machine());
        if (open == null || (ovens.contains(work.machine()) && !batches.add(List.of(work.machine(), work.until())))) {
            return;
        }
        long start = work.from().getEpochSecond();
        long end = work.until().getEpochSecond();
        long span = open.secondsBetween(start, end);
        double busy = (double) (work.setupSeconds() + work.runSeconds());
        for (LocalDate day : days.subMap(
                        dayOf(work.from().isBefore(work.until()) ? work.from() : work.until()),
                        true,
                        dayOf(work.until()),
                        true)
                .keySet()) {
            double share = span == 0
                    ? (day.equals(dayOf(work.until())) ? 1 : 0)
                    : (double) open.secondsBetween(
                                    Math.max(start, startOf(day).getEpochSecond()),
                                    Math.min(end, startOf(day.plusDays(1)).getEpochSecond()))
                            / (double) span;
            on(day, sums -> {
                sums.busySeconds += share * busy;
                sums.setupSeconds += share * (double) work.setupSeconds();
            });
        }
    }

    public Performance performance() {
        return new Performance(
                shop.id(),
                days.entrySet().stream()
                        .map(day -> day.getValue().asDay(day.getKey()))
                        .toList(),
                total.asDay(null),
                finishedShort.stream()
                        .sorted(Comparator.comparing(Performance.ShortOrder::end)
                                .reversed())
                        .toList());
    }

    private void on(LocalDate day, Consumer<Sums> change) {
        Sums sums = days.get(day);
        if (sums != null) {
            change.accept(sums);
            change.accept(total);
        }
    }

    private LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, shop.timeZone());
    }

    private Instant startOf(LocalDate day) {
        return day.atStartOfDay(shop.timeZone()).toInstant();
    }
}
