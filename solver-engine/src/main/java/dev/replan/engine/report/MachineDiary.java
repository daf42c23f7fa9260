package dev.replan.engine.report;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one machine does over a plan. Times are epoch seconds. */
final class MachineDiary {
    /** Enough to name the orders in a queue; in a longer one, the work further ahead is counted without names. */
    private static final int MOST_NAMED = 200;

    private final Stretches shifts;
    private final Stretches open;
    private final List<PlannedOperation> visits;
    private final long[] begins;

    MachineDiary(WorkingTime workingTime, Machine machine, List<PlannedOperation> places, long from, long until) {
        shifts = workingTime.shifts(machine, from, until);
        open = workingTime.open(machine, from, until);
        visits = places.stream()
                .filter(place -> place.end().isAfter(place.start()))
                .sorted(Comparator.comparing(PlannedOperation::setupStart))
                .toList();
        begins = visits.stream()
                .mapToLong(place -> place.setupStart().getEpochSecond())
                .toArray();
    }

    long open(long from, long until) {
        return open.secondsBetween(from, until);
    }

    long closed(long from, long until) {
        return until - from - shifts.secondsBetween(from, until);
    }

    long down(long from, long until) {
        return shifts.secondsBetween(from, until) - open(from, until);
    }

    /** The working time that each order takes between two times. */
    Map<String, Long> workByOrder(long from, long until) {
        Map<String, Long> work = new LinkedHashMap<>();
        int found = Arrays.binarySearch(begins, until);
        for (int i = (found < 0 ? -found - 1 : found) - 1;
                i >= 0 && visits.get(i).end().getEpochSecond() > from;
                i--) {
            boolean rest = work.size() == MOST_NAMED;
            long seconds = open(
                    rest ? from : Math.max(from, begins[i]),
                    Math.min(until, visits.get(i).end().getEpochSecond()));
            if (seconds > 0) {
                work.merge(visits.get(i).order(), seconds, Long::sum);
            }
            if (rest) {
                break;
            }
        }
        return work;
    }
}
