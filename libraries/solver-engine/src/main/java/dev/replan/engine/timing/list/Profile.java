package dev.replan.engine.timing.list;

import java.util.Arrays;

/** A level that changes in steps over time, such as the load on a resource. It is 0 until something is added. */
final class Profile {
    static final int FOREVER = Integer.MAX_VALUE;

    /** Each level holds from its time to the next. The time after the last is {@link #FOREVER}. */
    private int[] times = new int[8];

    private long[] levels = new long[8];
    private int size;

    /** When the level last stops being at its peak, within the window of the last call of {@link #peak}. */
    private int peakEnd;

    Profile() {
        clear();
    }

    void clear() {
        size = 1;
        times[0] = 0;
        times[1] = FOREVER;
        levels[0] = 0;
    }

    void add(int from, int until, long amount) {
        if (from >= until) {
            return;
        }
        int first = stepAt(from);
        int last = until == FOREVER ? size : stepAt(until);
        for (int step = first; step < last; step++) {
            levels[step] += amount;
        }
        mergeWithPrevious(last);
        mergeWithPrevious(first);
    }

    long peak(int from, int until) {
        int step = indexOf(from);
        long peak = levels[step];
        peakEnd = times[++step];
        for (; times[step] < until; step++) {
            if (levels[step] >= peak) {
                peak = levels[step];
                peakEnd = times[step + 1];
            }
        }
        return peak;
    }

    int peakEnd() {
        return peakEnd;
    }

    /** When the level last falls to {@code limit} or below, among the steps that touch a window. It is {@code from} if it is never above. */
    int lastAbove(int from, int until, long limit) {
        for (int step = indexOf(Math.max(from, until - 1)); step >= 0 && times[step + 1] > from; step--) {
            if (levels[step] > limit) {
                return times[step + 1];
            }
        }
        return from;
    }

    /** The first time, from the given one on, after which the level stays at or below {@code limit} for so many seconds. */
    int firstFit(int from, int seconds, long limit) {
        int start = from;
        for (int step = indexOf(from); step < size && times[step] - seconds < start; step++) {
            start = levels[step] > limit ? times[step + 1] : start;
        }
        return start;
    }

    /** The first time after the given one at which the level changes. */
    int nextChange(int time) {
        return times[indexOf(time) + 1];
    }

    /** Operations are placed roughly in the order of time, so the search gallops back from the end. */
    private int indexOf(int time) {
        int high = size;
        int low = size - 1;
        for (int stride = 2; times[low] > time; stride *= 2) {
            high = low;
            low = Math.max(0, low - stride);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The step that begins at this time. It is made if there is none. */
    private int stepAt(int time) {
        int before = indexOf(time);
        if (times[before] == time) {
            return before;
        }
        if (size + 2 > times.length) {
            times = Arrays.copyOf(times, 2 * times.length);
            levels = Arrays.copyOf(levels, times.length);
        }
        for (int step = size++; step > before; step--) {
            times[step + 1] = times[step];
            levels[step] = levels[step - 1];
        }
        times[before + 1] = time;
        return before + 1;
    }

    private void mergeWithPrevious(int merged) {
        if (merged > 0 && merged < size && levels[merged] == levels[merged - 1]) {
            size--;
            for (int step = merged; step <= size; step++) {
                times[step] = times[step + 1];
                levels[step] = levels[step + 1];
            }
        }
    }
}
