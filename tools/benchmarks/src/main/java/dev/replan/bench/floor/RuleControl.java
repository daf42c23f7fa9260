package dev.replan.bench.floor;

import static java.util.Objects.requireNonNull;

import dev.replan.bench.DispatchRule;
import dev.replan.events.envelope.Event;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Runs a floor by a dispatching rule, with no plan. A free machine chooses among all waiting lots that it can run.
 *
 * @param leadScale scales the time that the rule allows for the rest of an order
 */
record RuleControl(DispatchRule rule, double leadScale) implements Control {

    @Override
    public void hear(List<Event> events, Floor floor) {
        // It looks at the floor itself.
    }

    @Override
    public boolean readsReports() {
        return false;
    }

    @Override
    public Optional<Pick> next(Station station, Floor floor) {
        List<Lot> waiting = floor.lots.values().stream()
                .filter(lot -> lot.station == null && lot.secondsOn(station).isPresent())
                .toList();
        double meanSeconds = waiting.stream()
                .mapToLong(lot -> lot.secondsOn(station).orElseThrow())
                .average()
                .orElse(1);
        return waiting.stream()
                .map(lot -> new Pick(lot, lot.step, rule.value(job(lot, station), floor.now(), meanSeconds)))
                .min(Comparator.comparingDouble(Pick::rank));
    }

    @Override
    public double rankOfReady(Station station, Floor floor) {
        DispatchRule.Job job = job(requireNonNull(station.lot), station);
        return rule.value(job, floor.now(), (double) job.seconds());
    }

    @Override
    public long wakeAt(Floor floor) {
        return Long.MAX_VALUE;
    }

    private DispatchRule.Job job(Lot lot, Station station) {
        Order order = lot.job.order();
        long workAfter = 0;
        for (Operation later :
                lot.job.routing().subList(lot.step + 1, lot.job.routing().size())) {
            workAfter += later.options().get(0).seconds(order.quantity());
        }
        return new DispatchRule.Job(
                lot.waitingSince,
                lot.job.due(),
                order.weight(),
                lot.secondsOn(station).orElseThrow(),
                station.setupFor(lot.operation()),
                (long) (leadScale * (double) workAfter));
    }
}
