package dev.replan.bench.floor;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a floor follows a plan: each machine works down its queue. It waits for a lot that is on the machine before and
 * due to come, and passes over one that is not there.
 */
final class Queues {
    private record Place(String order, String operation, long setupStart, long start) {}

    private final Map<String, List<Place>> byMachine = new HashMap<>();

    Queues(Plan plan, Shifts shifts) {
        plan.operations().stream()
                .sorted(Comparator.comparing(PlannedOperation::start))
                .forEachOrdered(entry -> byMachine
                        .computeIfAbsent(entry.machine(), machine -> new ArrayList<>())
                        .add(new Place(
                                entry.order(),
                                entry.operation(),
                                shifts.working(entry.setupStart()),
                                shifts.working(entry.start()))));
    }

    Optional<Control.Pick> next(Station station, Floor floor) {
        for (Place place : byMachine.getOrDefault(station.id(), List.of())) {
            Lot lot = floor.lots.get(place.order());
            if (lot != null && lot.station == null && lot.operation().id().equals(place.operation())) {
                return Optional.of(new Control.Pick(lot, lot.step, (double) place.start()));
            }
            if (lot != null && isOnItsWay(lot, place, floor)) {
                return place.setupStart() <= floor.now()
                        ? Optional.of(new Control.Pick(lot, lot.step + 1, (double) place.start()))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    double startOf(Station station) {
        String order = requireNonNull(station.lot).job.order().id();
        return byMachine.getOrDefault(station.id(), List.of()).stream()
                .filter(place -> place.order().equals(order))
                .mapToDouble(Place::start)
                .findFirst()
                .orElse(0);
    }

    /** The next time at which an idle machine's setup is due, or a lot that it waits for is overdue. */
    long wakeAt(Floor floor) {
        long first = Long.MAX_VALUE;
        for (Station station : floor.stations) {
            for (Place place : station.phase == Station.Phase.IDLE
                    ? byMachine.getOrDefault(station.id(), List.of())
                    : List.<Place>of()) {
                if (place.start() > floor.now()) {
                    first = Math.min(first, place.setupStart() > floor.now() ? place.setupStart() : place.start());
                    break;
                }
            }
        }
        return first;
    }

    private static boolean isOnItsWay(Lot lot, Place place, Floor floor) {
        Station before = lot.station;
        return before != null
                && before.phase == Station.Phase.RUN
                && !before.down
                && place.start() > floor.now()
                && lot.step + 1 < lot.job.routing().size()
                && lot.job.routing().get(lot.step + 1).id().equals(place.operation())
                && floor.stations.stream().noneMatch(other -> !other.equals(before) && lot.equals(other.lot));
    }
}
