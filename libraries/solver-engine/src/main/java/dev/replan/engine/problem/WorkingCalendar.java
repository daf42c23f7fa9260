package dev.replan.engine.problem;

import dev.replan.model.time.Stretches;
import java.util.Arrays;

/**
 * Converts between clock time and one machine's <i>working time</i>, which counts only the seconds in which the machine
 * is open. If now is 06:00 and the shift is 08:00 to 16:00, then 09:00 is working time 3,600. Within one machine,
 * setups and durations simply add up in working time, however many nights they span.
 *
 * <p>Beyond the horizon the machine counts as always open. A schedule that reaches that far is discarded.
 */
public final class WorkingCalendar {
    public static final WorkingCalendar ALWAYS_OPEN =
            new WorkingCalendar(new int[] {0}, new int[] {0, Integer.MAX_VALUE});

    private static final int BUCKETS_PER_STRETCH = 8;

    private final int[] opens;
    private final int[] workingTimeBefore;
    private final boolean alwaysOpen;
    private final Index byClock;
    private final Index byWorkingTime;

    private WorkingCalendar(int[] opens, int[] workingTimeBefore) {
        this.opens = opens;
        this.workingTimeBefore = workingTimeBefore;
        this.alwaysOpen = opens.length == 1 && opens[0] == 0;
        this.byClock = new Index(opens, opens.length);
        this.byWorkingTime = new Index(workingTimeBefore, opens.length);
    }

    public static WorkingCalendar of(Stretches open, long now, int horizon) {
        int count = open.size();
        boolean openAtHorizon = count > 0 && open.until(count - 1) - now >= horizon;
        int[] opens = new int[openAtHorizon ? count : count + 1];
        int[] workingTimeBefore = new int[opens.length + 1];
        opens[opens.length - 1] = horizon;
        for (int i = 0; i < count; i++) {
            opens[i] = (int) (open.from(i) - now);
            workingTimeBefore[i + 1] = workingTimeBefore[i] + (int) (open.until(i) - open.from(i));
        }
        return of(opens, workingTimeBefore, opens.length);
    }

    /** This calendar on a clock that runs only in the working time of another. It is closed only where the other is open. */
    public WorkingCalendar within(WorkingCalendar clock) {
        int[] ownOpens = new int[opens.length];
        int[] before = new int[opens.length + 1];
        int count = 0;
        int closed = -1;
        for (int stretch = 0; stretch < opens.length; stretch++) {
            boolean isLast = stretch == opens.length - 1;
            int from = clock.workingTimeAt(opens[stretch]);
            int until = isLast ? from + 1 : clock.workingTimeAt(closesAfter(opens[stretch]));
            if (until > from) {
                if (from > closed) {
                    ownOpens[count++] = from;
                    before[count] = before[count - 1];
                }
                before[count] += until - from;
                closed = until;
            }
        }
        return of(ownOpens, before, count);
    }

    /** Open where both are. */
    WorkingCalendar and(WorkingCalendar other) {
        return other.alwaysOpen || other.equals(this) ? this : combined(other, 2);
    }

    /** Open where either is. */
    WorkingCalendar or(WorkingCalendar other) {
        return combined(other, 1);
    }

    private WorkingCalendar combined(WorkingCalendar other, int leastOpen) {
        int[] ownOpens = new int[opens.length + other.opens.length];
        int[] before = new int[ownOpens.length + 1];
        int count = 0;
        int closed = -1;
        for (int time = 0, until; time < Integer.MAX_VALUE; time = until) {
            until = Math.min(nextChange(time), other.nextChange(time));
            if ((nextOpen(time) == time ? 1 : 0) + (other.nextOpen(time) == time ? 1 : 0) >= leastOpen) {
                if (time > closed) {
                    ownOpens[count++] = time;
                    before[count] = before[count - 1];
                }
                before[count] += until - time;
                closed = until;
            }
        }
        return of(ownOpens, before, count);
    }

    private int nextChange(int time) {
        int open = nextOpen(time);
        return open > time ? open : closesAfter(time);
    }

    /** Of the first so many stretches. The last one never closes. */
    private static WorkingCalendar of(int[] opens, int[] workingTimeBefore, int count) {
        workingTimeBefore[count] = Integer.MAX_VALUE;
        return count == 1 && opens[0] == 0
                ? ALWAYS_OPEN
                : new WorkingCalendar(Arrays.copyOf(opens, count), Arrays.copyOf(workingTimeBefore, count + 1));
    }

    public boolean isAlwaysOpen() {
        return alwaysOpen;
    }

    /** The working time before a clock time. */
    public int workingTimeAt(int time) {
        if (alwaysOpen) {
            return time;
        }
        int stretch = byClock.lastAtOrBefore(time);
        return Math.min(
                workingTimeBefore[stretch] + Math.max(0, time - opens[stretch]), workingTimeBefore[stretch + 1]);
    }

    /** The clock time of a start at this working time. At a break, it is the end of the break. */
    public int startAt(int workingTime) {
        if (alwaysOpen) {
            return workingTime;
        }
        int stretch = byWorkingTime.lastAtOrBefore(workingTime);
        return opens[stretch] + workingTime - workingTimeBefore[stretch];
    }

    /** The clock time of an end at this working time. At a break, it is the beginning of the break. */
    public int endAt(int workingTime) {
        return alwaysOpen ? workingTime : startAt(workingTime - 1) + 1;
    }

    /** The first clock time, from the given one on, at which it is open. */
    public int nextOpen(int time) {
        return alwaysOpen ? time : startAt(workingTimeAt(time));
    }

    /** When the stretch that is open at this clock time ends. The last one ends at the highest {@code int}. */
    public int closesAfter(int openTime) {
        if (alwaysOpen) {
            return Integer.MAX_VALUE;
        }
        int stretch = byClock.lastAtOrBefore(openTime);
        return stretch == opens.length - 1
                ? Integer.MAX_VALUE
                : opens[stretch] + workingTimeBefore[stretch + 1] - workingTimeBefore[stretch];
    }

    /** The first working time, from the given one on, at which {@code seconds} fit without a break. */
    public int firstUnbrokenStart(int workingTime, int seconds) {
        int stretch = byWorkingTime.lastAtOrBefore(workingTime);
        int from = workingTime;
        while (workingTimeBefore[stretch + 1] - from < seconds) {
            from = workingTimeBefore[++stretch];
        }
        return from;
    }

    /** Finds the interval that holds a value in about constant time, through buckets of equal width. */
    private static final class Index {
        private final int[] edges;
        private final int[] firstOfBucket;
        private final int shift;

        Index(int[] rising, int count) {
            edges = Arrays.copyOf(rising, count + 1);
            edges[count] = Integer.MAX_VALUE;
            int last = edges[count - 1];
            shift = Integer.SIZE - Integer.numberOfLeadingZeros(last / (count * BUCKETS_PER_STRETCH));
            firstOfBucket = new int[(last >> shift) + 1];
            int edge = 0;
            for (int bucket = 0; bucket < firstOfBucket.length; bucket++) {
                while (edges[edge + 1] <= bucket << shift) {
                    edge++;
                }
                firstOfBucket[bucket] = edge;
            }
        }

        int lastAtOrBefore(int value) {
            int edge = firstOfBucket[Math.min(value >> shift, firstOfBucket.length - 1)];
            while (edges[edge + 1] <= value) {
                edge++;
            }
            return edge;
        }
    }
}
