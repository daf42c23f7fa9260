package dev.replan.engine.explain;

import dev.replan.model.shop.Machine;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** When one machine is busy, idle, closed or down in a plan. Times are epoch seconds. */
final class MachineOccupancy {
    /** Enough to name the orders that hold up a queue, however long it is. */
    private static final int MAX_NAMED = 50;

    private final Stretches shifts;
    private final Stretches open;
    private final boolean isEverDown;
    private final OrderTally tally;

    /** By visit, in the order of time. */
    private final long[] begins;

    private final long[] ends;
    private final long[] seconds;
    private final int[] orders;

    /** By visit: the working time that those before it take. */
    private final long[] busyBefore;

    /** An entry of the plan that takes time on the machine, with the index of its order. */
    record Visit(int order, long begin, long end) {}

    MachineOccupancy(
            WorkingTime workingTime, Machine machine, List<Visit> visits, OrderTally tally, long from, long until) {
        this.tally = tally;
        shifts = workingTime.shifts(machine, from, until);
        open = workingTime.open(machine, from, until);
        isEverDown = !shifts.equals(open);
        visits.sort(Comparator.comparingLong(Visit::begin));
        begins = new long[visits.size()];
        ends = new long[begins.length];
        seconds = new long[begins.length];
        orders = new int[begins.length];
        busyBefore = new long[begins.length + 1];
        for (int i = 0; i < begins.length; i++) {
            Visit visit = visits.get(i);
            begins[i] = visit.begin();
            ends[i] = visit.end();
            orders[i] = visit.order();
            seconds[i] = open(begins[i], ends[i]);
            long nextBegin = i + 1 < begins.length ? visits.get(i + 1).begin() : ends[i];
            busyBefore[i + 1] = busyBefore[i] + (nextBegin < ends[i] ? open(begins[i], nextBegin) : seconds[i]);
        }
    }

    long open(long from, long until) {
        return open.secondsBetween(from, until);
    }

    long closed(long from, long until) {
        return until - from - shifts.secondsBetween(from, until);
    }

    long down(long from, long until) {
        return isEverDown ? shifts.secondsBetween(from, until) - open(from, until) : 0;
    }

    /** The working time that operations take between two times. */
    long busy(long from, long until) {
        return busyUntil(until) - busyUntil(from);
    }

    /** The orders that take most of that time. */
    List<String> busiestOrders(long from, long until, int most) {
        tally.clear();
        for (int i = lastBegunBefore(until); i >= 0 && ends[i] > from && tally.size() < MAX_NAMED; i--) {
            tally.add(
                    orders[i],
                    from <= begins[i] && ends[i] <= until
                            ? seconds[i]
                            : open(Math.max(from, begins[i]), Math.min(until, ends[i])));
        }
        return tally.takeLargest(most);
    }

    private long busyUntil(long time) {
        int last = lastBegunBefore(time);
        return last < 0 ? 0 : busyBefore[last] + (ends[last] <= time ? seconds[last] : open(begins[last], time));
    }

    private int lastBegunBefore(long time) {
        int found = Arrays.binarySearch(begins, time);
        return (found < 0 ? -found - 1 : found) - 1;
    }
}
