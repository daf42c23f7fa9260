package dev.replan.engine.timing;

import dev.replan.engine.problem.Problem;
import java.util.Arrays;

/**
 * The times for which operations hold {@link Pools}. A booking is listed in a bucket for each stretch of time that it
 * touches, so finding those that overlap a window takes about constant time.
 */
final class PoolBookings {
    /** A pool has about one bucket for this many operations. Times that are further apart than all of them share one. */
    private static final int OPERATIONS_PER_BUCKET = 2;

    /** Of all pools together. */
    private static final int MAX_BUCKETS = 1 << 17;

    /** By booking. One that ends when it begins is not listed. */
    final int[] pool;

    final int[] from;
    final int[] until;
    final long[] amount;

    /** The result of {@link #find}. */
    final int[] found;

    private final int shift;
    private final int mask;

    /** Each holds its length, and then its bookings. */
    private final int[][] buckets;

    PoolBookings(Problem problem, int pools, int bookings) {
        pool = new int[bookings];
        from = new int[bookings];
        until = new int[bookings];
        amount = new long[bookings];
        found = new int[bookings];
        shift = Integer.SIZE - Integer.numberOfLeadingZeros((int) Math.min(problem.meanSeconds(), 1 << 28));
        mask = 2 * Integer.highestOneBit(1 + Math.min(problem.size, MAX_BUCKETS / pools) / OPERATIONS_PER_BUCKET) - 1;
        buckets = new int[pools * (mask + 1)][1];
    }

    void clear() {
        for (int[] bucket : buckets) {
            bucket[0] = 0;
        }
        Arrays.fill(from, 0);
        Arrays.fill(until, 0);
    }

    void set(int booking, int newPool, long newAmount, int newFrom, int newUntil) {
        boolean staysListed = pool[booking] == newPool
                && from[booking] < until[booking]
                && newFrom < newUntil
                && from[booking] >> shift == newFrom >> shift
                && (until[booking] - 1) >> shift == (newUntil - 1) >> shift;
        if (!staysListed) {
            unlist(booking);
        }
        pool[booking] = newPool;
        amount[booking] = newAmount;
        from[booking] = newFrom;
        until[booking] = newUntil;
        if (!staysListed) {
            list(booking);
        }
    }

    /** Puts the bookings of a pool that overlap a window into {@link #found}, and returns their number. */
    int find(int inPool, int windowFrom, int windowUntil) {
        int count = 0;
        int first = windowFrom >> shift;
        for (int stretch = first, last = lastStretch(windowFrom, windowUntil); stretch <= last; stretch++) {
            int[] bucket = buckets[bucketOf(inPool, stretch)];
            for (int i = 1; i <= bucket[0]; i++) {
                int booking = bucket[i];
                // A booking counts in the first of its buckets that the window has.
                if (from[booking] < windowUntil
                        && until[booking] > windowFrom
                        && (Math.max(first, from[booking] >> shift) & mask) == (stretch & mask)) {
                    found[count++] = booking;
                }
            }
        }
        return count;
    }

    private void list(int booking) {
        for (int stretch = from[booking] >> shift, last = lastStretch(from[booking], until[booking]);
                stretch <= last;
                stretch++) {
            int index = bucketOf(pool[booking], stretch);
            if (++buckets[index][0] == buckets[index].length) {
                buckets[index] = Arrays.copyOf(buckets[index], 2 * buckets[index].length + 2);
            }
            buckets[index][buckets[index][0]] = booking;
        }
    }

    private void unlist(int booking) {
        for (int stretch = from[booking] >> shift, last = lastStretch(from[booking], until[booking]);
                stretch <= last;
                stretch++) {
            int[] bucket = buckets[bucketOf(pool[booking], stretch)];
            int index = 1;
            while (bucket[index] != booking) {
                index++;
            }
            bucket[index] = bucket[bucket[0]--];
        }
    }

    /** No bucket is visited twice, however long the window is. */
    private int lastStretch(int windowFrom, int windowUntil) {
        return windowFrom < windowUntil ? Math.min((windowUntil - 1) >> shift, (windowFrom >> shift) + mask) : -1;
    }

    private int bucketOf(int inPool, int stretch) {
        return inPool * (mask + 1) + (stretch & mask);
    }
}
