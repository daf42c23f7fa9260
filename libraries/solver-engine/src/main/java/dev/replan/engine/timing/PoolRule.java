package dev.replan.engine.timing;

import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Pools;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An operation starts only when its {@link Pools} have room for its setup and its run, beside all that come before it in
 * the sequence. Later ones must give way to it.
 */
final class PoolRule {
    private static final int FITS = -1;
    private static final int NO_POOL = -1;

    /** What the last {@link #firstStart} waited for, or -1 if it did not wait. */
    int waitsFor;

    private final Problem problem;
    private final Pools pools;
    private final Schedule schedule;
    private final CalendarRule calendars;
    private final PoolBookings bookings;

    /** An operation's bookings run from its entry here up to the next one's. Those of the sentinel are the begun work's. */
    private final int[] firstBooking;

    private final int[] owner;

    /** By use of the last {@link #firstStart}: its pool. */
    private final int[] picked;

    /** The working time at which the setup of the last {@link #firstStart} begins. */
    private int setupStart;

    /** The operation whose end the last {@link #retryFrom} returned. */
    private int holder;

    /** The bookings that were changed since the last {@link #keep}, and what they were. */
    private final IntStack changed = new IntStack();

    private final long[] oldAmount;

    PoolRule(Problem problem, Pools pools, Schedule schedule, CalendarRule calendars) {
        this.problem = problem;
        this.pools = pools;
        this.schedule = schedule;
        this.calendars = calendars;
        firstBooking = new int[problem.size + 2];
        for (int operation = 0; operation < problem.size; operation++) {
            firstBooking[operation + 1] = firstBooking[operation]
                    + Arrays.stream(pools.uses, problem.firstMode[operation], problem.firstMode[operation + 1])
                            .mapToInt(uses -> uses.length)
                            .max()
                            .orElse(0);
        }
        firstBooking[problem.size + 1] = firstBooking[problem.size] + pools.held.size();
        owner = new int[firstBooking[problem.size + 1]];
        for (int operation = 0; operation <= problem.size; operation++) {
            Arrays.fill(owner, firstBooking[operation], firstBooking[operation + 1], operation);
        }
        bookings = new PoolBookings(problem, pools.count, owner.length);
        oldAmount = new long[owner.length];
        picked = new int
                [Arrays.stream(pools.uses).mapToInt(uses -> uses.length).max().orElse(0)];
    }

    boolean appliesTo(int operation) {
        return firstBooking[operation] < firstBooking[operation + 1];
    }

    /** Leaves only the work that the floor has begun. */
    void clear() {
        bookings.clear();
        int booking = firstBooking[problem.size];
        for (Pools.Held held : pools.held) {
            bookings.set(booking++, held.pool(), held.amount(), held.from(), held.until());
        }
        keep();
    }

    /**
     * The first working time at which there is room for an operation at a position of the sequence. As in a list schedule,
     * its setup ends just then, unless an earlier one lets it start sooner.
     *
     * @param free the working time from which its machine is free
     * @param ready the working time from which all other rules let it start
     */
    int firstStart(int operation, int mode, int position, int setup, int free, int ready) {
        int justInTime = ready - setup;
        int start = attempt(operation, mode, position, setup, justInTime, ready);
        int setupFrom = setupStart;
        if (setupFrom > justInTime && justInTime > free && setup > 0) {
            int early = attempt(
                    operation,
                    mode,
                    position,
                    setup,
                    Math.max(free, justInTime - Parameters.EARLY_SETUP_SECONDS),
                    ready);
            setupFrom = early < start ? setupStart : setupFrom;
            start = Math.min(start, early);
        } else if (setupFrom == start - setup || setup == 0) {
            return start;
        }
        int waited = start == ready ? -1 : waitsFor;
        if (attempt(operation, mode, position, setup, start - setup, start) > start) {
            start = attempt(operation, mode, position, setup, setupFrom, start);
        }
        waitsFor = waited;
        return start;
    }

    /** Picks the pools for the first setup and start from the given working times on. */
    private int attempt(int operation, int mode, int position, int setup, int setupFrom, int ready) {
        Pools.Use[] uses = pools.uses[mode];
        WorkingCalendar calendar = problem.calendarOf(mode);
        waitsFor = -1;
        setupStart = setupFrom;
        int start = ready;
        for (int i = 0; i < uses.length; i++) {
            Demand demand = uses[i].demand();
            int from = demand.duringSetup && setup > 0 ? setupStart : start;
            int until = demand.duringRun ? start + problem.modeSeconds[mode] : from + setup;
            picked[i] = NO_POOL;
            int retry = from == until || start >= Problem.LATEST
                    ? FITS
                    : pick(uses, i, position, calendar.startAt(from), calendar.endAt(until));
            if (retry != FITS) {
                int later = calendar.workingTimeAt(retry);
                setupStart = demand.duringSetup && setup > 0 ? later : setupStart;
                start = calendars.firstStart(operation, mode, Math.max(start, Math.max(later, setupStart + setup)));
                i = -1;
            }
        }
        return start;
    }

    /**
     * Books a placed operation as its {@link #firstStart} has just picked, or takes its bookings back if it only rides in a batch.
     *
     * @param displaced hears of the later operations for which there is no more room
     */
    void book(int operation, int setup, boolean rides, @Nullable IntConsumer displaced) {
        int mode = schedule.mode[operation];
        Pools.Use[] uses = pools.uses[mode];
        for (int booking = firstBooking[operation], i = 0; booking < firstBooking[operation + 1]; booking++, i++) {
            if (rides || i >= uses.length || picked[i] == NO_POOL) {
                change(booking, 0, 0, 0, 0);
                continue;
            }
            Pools.Use use = uses[i];
            WorkingCalendar calendar = problem.calendarOf(mode);

            boolean inSetup = use.demand().duringSetup && setup > 0;
            int from = inSetup ? calendar.startAt(setupStart) : schedule.start[operation];
            int until = use.demand().duringRun
                    ? schedule.end[operation]
                    : inSetup ? calendar.endAt(setupStart + setup) : from;
            boolean inSamePool = bookings.pool[booking] == picked[i] && bookings.amount[booking] == use.amount();
            int oldFrom = inSamePool ? bookings.from[booking] : until;
            int oldUntil = inSamePool ? bookings.until[booking] : until;
            if (change(booking, picked[i], use.amount(), from, until) && displaced != null) {
                displace(booking, from, Math.min(until, oldFrom), displaced);
                displace(booking, Math.max(from, Math.max(oldFrom, oldUntil)), until, displaced);
            }
        }
    }

    /** Whether any booking has changed since this many changes. */
    int changes() {
        return changed.size();
    }

    void keep() {
        changed.clear();
    }

    /** Each booking changes at most once between two calls of this or {@link #keep}. */
    void rollBack() {
        while (!changed.isEmpty()) {
            int booking = changed.pop();
            bookings.set(booking, changed.pop(), oldAmount[booking], changed.pop(), changed.pop());
        }
    }

    private boolean change(int booking, int pool, long amount, int from, int until) {
        boolean isSame = from >= until
                ? bookings.from[booking] >= bookings.until[booking]
                : bookings.from[booking] == from
                        && bookings.until[booking] == until
                        && bookings.pool[booking] == pool
                        && bookings.amount[booking] == amount;
        if (!isSame) {
            changed.push(bookings.until[booking]);
            changed.push(bookings.from[booking]);
            changed.push(bookings.pool[booking]);
            changed.push(booking);
            oldAmount[booking] = bookings.amount[booking];
            bookings.set(booking, pool, amount, from, until);
        }
        return !isSame;
    }

    /** Picks the first pool with room for one of an operation's uses. Returns {@link #FITS}, or the clock time at which to try again. */
    private int pick(Pools.Use[] uses, int index, int position, int from, int until) {
        Pools.Use use = uses[index];
        int soonest = Integer.MAX_VALUE;
        int soonestHolder = problem.size;
        for (int pool : use.pools()) {
            long room = pools.capacity[pool] - use.amount();
            for (int other = 0; other < index; other++) {
                room -= picked[other] == pool && uses[other].demand().overlaps(use.demand()) ? uses[other].amount() : 0;
            }
            int retry = room < 0 ? Integer.MAX_VALUE : retryFrom(pool, room, position, from, until);
            if (retry == FITS) {
                picked[index] = pool;
                return FITS;
            }
            if (retry < soonest) {
                soonest = retry;
                soonestHolder = holder;
            }
        }
        if (soonest == Integer.MAX_VALUE) {
            // No pool is usually large enough, so only the list scheduler can tell.
            return FITS;
        }
        waitsFor = soonestHolder;
        return soonest;
    }

    /** The clock time before which the level of a pool does not stay within {@code room} for a window, or {@link #FITS}. */
    private int retryFrom(int pool, long room, int position, int from, int until) {
        int opens = pools.calendar[pool].nextOpen(from);
        if (opens > from) {
            holder = problem.size;
            return opens;
        }
        int[] found = bookings.found;
        int count = 0;
        long total = 0;
        for (int i = 0, all = bookings.find(pool, from, until); i < all; i++) {
            int other = owner[found[i]];
            if (other == problem.size || schedule.position[other] < position) {
                total += bookings.amount[found[i]];
                found[count++] = found[i];
            }
        }
        int overload = total > room ? lastOverload(from, count, room) : FITS;
        if (overload == FITS) {
            return FITS;
        }
        int first = firstToEnd(overload, count);
        holder = owner[first];
        return bookings.until[first];
    }

    /** The last time from the given one on at which the first so many found bookings rise above a level, or {@link #FITS}. */
    private int lastOverload(int from, int count, long level) {
        int last = FITS;
        for (int i = 0; i < count; i++) {
            int time = bookings.from[bookings.found[i]];
            if (time > from && time > last && levelAt(time, count) > level) {
                last = time;
            }
        }
        return last == FITS && levelAt(from, count) > level ? from : last;
    }

    /** Tells of the later operations that overload a pool in a window, which a booking has newly taken. */
    private void displace(int booking, int from, int until, IntConsumer displaced) {
        int[] found = bookings.found;
        int count = bookings.find(bookings.pool[booking], from, until);
        long capacity = pools.capacity[bookings.pool[booking]];
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += bookings.amount[found[i]];
        }
        int overload = total > capacity ? lastOverload(from, count, capacity) : FITS;
        for (int i = 0; overload != FITS && i < count; i++) {
            int other = owner[found[i]];
            if (bookings.from[found[i]] <= overload && schedule.position[other] > schedule.position[owner[booking]]) {
                displaced.accept(other);
            }
        }
    }

    /** Only {@link #allocations} and {@link #clear} may follow. */
    void copyBookings(PoolRule other) {
        System.arraycopy(other.bookings.pool, 0, bookings.pool, 0, owner.length);
        System.arraycopy(other.bookings.from, 0, bookings.from, 0, owner.length);
        System.arraycopy(other.bookings.until, 0, bookings.until, 0, owner.length);
    }

    /** Who has which people and tools when, so that a list schedule can do the same. */
    Allocations allocations() {
        Allocations allocations = new Allocations(problem);
        for (int operation = 0; operation < problem.size; operation++) {
            Pools.Use[] uses = pools.uses[schedule.mode[operation]];
            List<CrewPreference.Preference> preferred = new ArrayList<>();
            for (int i = 0, booking = firstBooking[operation]; i < uses.length; i++, booking++) {
                if (bookings.from[booking] < bookings.until[booking]) {
                    preferred.add(new CrewPreference.Preference(
                            pools.members[bookings.pool[booking]],
                            uses[i].demand().name,
                            uses[i].amount(),
                            bookings.from[booking],
                            bookings.until[booking]));
                }
            }
            allocations.crew[operation] = preferred.isEmpty() ? CrewPreference.NONE : new CrewPreference(preferred);
        }
        return allocations;
    }

    private long levelAt(int time, int count) {
        long level = 0;
        for (int i = 0; i < count; i++) {
            level += covers(bookings.found[i], time) ? bookings.amount[bookings.found[i]] : 0;
        }
        return level;
    }

    private int firstToEnd(int time, int count) {
        int first = -1;
        for (int i = 0; i < count; i++) {
            int booking = bookings.found[i];
            if (covers(booking, time) && (first < 0 || bookings.until[booking] < bookings.until[first])) {
                first = booking;
            }
        }
        return first;
    }

    private boolean covers(int booking, int time) {
        return bookings.from[booking] <= time && time < bookings.until[booking];
    }
}
