package dev.replan.engine.timing.list;

import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Resources;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Need;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The people and tools that one load holds at a moment, while a {@link ResourceRule} follows it through time. A person stays until
 * their working time or the machine's stops, and a tool stays until its need ends.
 */
final class Crew {
    static final int NEVER = Integer.MAX_VALUE;

    /** Stands for the resource of a need that the floor meets in some unknown way. */
    static final int NOBODY = -1;

    /** What counts against a candidate. Each outweighs all that follow it. */
    private static final int NOT_PREFERRED = 8;

    private static final int PREFERRED_AT_ANOTHER_TIME = 4;
    private static final int LEAVES_EARLY = 2;
    private static final int OTHERWISE_IDLE = 1;

    private static final class Hold {
        int demand;
        int resource;
        long amount;
        int from;
        int leavesAt;

        /** Until when the resource is known to be free. */
        int checkedUntil;
    }

    private final Resources resources;
    private final Profile[] profiles;

    /** By resource: how much of it the holds take, and the search for room that last tried to free it. */
    private final long[] held;

    private final int[] visited;
    private int search;

    /** By resource: the peak of its profile from {@link #time} up to an end, which several demands ask for. */
    private final long[] peak;

    private final int[] peakFrom;
    private final int[] peakUntil;
    private final int[] peakEnd;

    private Hold[] holds = new Hold[0];
    private int count;
    private boolean overran;
    private final List<Integer> reported = new ArrayList<>();
    private Load load = new Load();
    private LoadTimes times = load.times;

    /** Of the current call of {@link #staff}. The holds from {@code firstPick} on are its picks, which it may still change. */
    private int firstPick;

    private int time;
    private int setupEnd;
    private int runEnd;
    private int machineStop;

    Crew(Resources resources, Profile[] profiles) {
        this.resources = resources;
        this.profiles = profiles;
        held = new long[resources.count];
        visited = new int[resources.count];
        peak = new long[resources.count];
        peakFrom = new int[resources.count];
        peakUntil = new int[resources.count];
        peakEnd = new int[resources.count];
    }

    /** Starts with nobody. The uses go into {@code result}. */
    void begin(Load newLoad, LoadTimes result) {
        dropFrom(0);
        load = newLoad;
        times = result;
        times.useCount = 0;
        overran = false;
        reported.clear();
        for (Demand demand : load.demands) {
            for (int resource : demand.candidates) {
                peakUntil[resource] = -1;
            }
        }
    }

    /** Adds a resource that the floor has reported, whether or not it is free. */
    void addReported(int demand, int resource, long amount, int leavesAt) {
        add(demand, resource, amount, 0, leavesAt, NEVER);
        reported.add(resource);
    }

    boolean isReported(int resource, int from) {
        return from == 0 && reported.contains(resource);
    }

    /**
     * Meets every demand of a phase at one time. Returns that time, or else the next at which it is worth trying again.
     *
     * @param soonestSetupEnd when the demands that hold only for the setup end, if nothing pauses it
     * @param soonestEnd the same for the others
     */
    int staff(boolean setup, int now, int soonestSetupEnd, int soonestEnd) {
        releaseLeavers(now);
        for (int i = 0; i < count; i++) {
            int works = isTool(holds[i]) ? resources.calendar[holds[i].resource].nextOpen(now) : now;
            if (works > now) {
                return works;
            }
        }
        firstPick = count;
        time = now;
        setupEnd = soonestSetupEnd;
        runEnd = soonestEnd;
        machineStop = load.calendar.closesAfter(now);
        for (int demand = 0; demand < load.demands.length; demand++) {
            if (applies(demand, setup) && !meet(demand)) {
                dropFrom(firstPick);
                return nextChance(demand, setup);
            }
        }
        return now;
    }

    /** Until when work can go on with these holds. */
    int nextStop() {
        int stop = machineStop;
        for (int i = 0; i < count; i++) {
            stop = Math.min(
                    stop,
                    isTool(holds[i]) ? resources.calendar[holds[i].resource].closesAfter(time) : holds[i].leavesAt);
        }
        return stop;
    }

    /** Ends the holds that only the setup needs, or after the run all. */
    void release(boolean setup, int now) {
        for (int i = count - 1; i >= 0; i--) {
            if (!setup || !load.demands[holds[i].demand].duringRun) {
                close(i, Math.min(now, holds[i].leavesAt));
            }
        }
    }

    /** Whether a pause kept some resource for longer than it was known to be free. */
    boolean overran() {
        return overran;
    }

    private void releaseLeavers(int now) {
        for (int i = count - 1; i >= 0; i--) {
            if (holds[i].leavesAt <= now) {
                close(i, holds[i].leavesAt);
            }
        }
    }

    private boolean meet(int demand) {
        long wanted = wanted(demand);
        while (wanted > 0) {
            search++;
            int resource = bestFree(demand, wanted);
            resource = resource == NOBODY ? makeRoom(demand, wanted) : resource;
            if (resource == NOBODY) {
                return false;
            }
            long amount = Need.share(wanted, free(demand, resource));
            long preferred = Need.share(amount, preferred(demand, resource));
            amount = preferred > 0 ? preferred : amount;
            pick(demand, resource, amount);
            wanted -= amount;
        }
        return true;
    }

    private long wanted(int demand) {
        long wanted = load.demands[demand].amount;
        for (int i = 0; i < count; i++) {
            wanted -= holds[i].demand == demand ? holds[i].amount : 0;
        }
        return wanted;
    }

    /** Takes the preferred resource first, then one that stays to the end, then one that a fraction fills up. */
    private int bestFree(int demand, long wanted) {
        Demand need = load.demands[demand];
        int lowestPossible = load.crew.isEmpty() ? NOT_PREFERRED : 0;
        int best = NOBODY;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < need.candidates.length && lowest > lowestPossible; i++) {
            int resource = need.candidates[i];
            long preferred = preferred(demand, resource);
            int rank = preferred > 0 ? 0 : preferred == 0 ? PREFERRED_AT_ANOTHER_TIME : NOT_PREFERRED;
            long free = rank < lowest && visited[resource] != search ? free(demand, resource) : 0;
            if (Need.share(wanted, free) > 0) {
                rank += resources.calendar[resource].closesAfter(time) < Math.min(machineStop, endOf(demand))
                        ? LEAVES_EARLY
                        : 0;
                rank += wanted < Amounts.ONE && free == resources.capacity[resource] ? OTHERWISE_IDLE : 0;
                best = rank < lowest ? resource : best;
                lowest = Math.min(lowest, rank);
            }
        }
        return best;
    }

    /** As {@link CrewPreference#amountAt}, less what the demands of that name hold already. */
    private long preferred(int demand, int resource) {
        int name = load.demands[demand].name;
        long amount = load.crew.amountAt(resource, name, time);
        for (int i = 0; amount > 0 && i < count; i++) {
            amount = holds[i].resource == resource && load.demands[holds[i].demand].name == name
                    ? Math.max(0, amount - holds[i].amount)
                    : amount;
        }
        return amount;
    }

    /** Frees a candidate by giving another demand someone else: an augmenting path, as in bipartite matching. */
    private int makeRoom(int demand, long wanted) {
        for (int i = firstPick; i < count; i++) {
            Hold pick = holds[i];
            long piece = Math.min(Amounts.ONE, pick.amount);
            if (pick.demand == demand
                    || piece == 0
                    || visited[pick.resource] == search
                    || !isCandidate(demand, pick.resource)
                    || Need.share(wanted, free(demand, pick.resource) + piece) == 0) {
                continue;
            }
            visited[pick.resource] = search;
            int substitute = bestFree(pick.demand, piece);
            substitute = substitute == NOBODY ? makeRoom(pick.demand, piece) : substitute;
            if (substitute != NOBODY) {
                pick.amount -= piece;
                held[pick.resource] -= piece;
                pick(pick.demand, substitute, piece);
                return pick.resource;
            }
        }
        return NOBODY;
    }

    /** How much of a resource is free for as long as a demand would hold it. It is far below 0 outside its working time. */
    private long free(int demand, int resource) {
        if (resources.calendar[resource].nextOpen(time) > time) {
            return Long.MIN_VALUE / 2;
        }
        int until = holdEnd(demand, resource);
        if (peakUntil[resource] != until || peakFrom[resource] != time) {
            peak[resource] = profiles[resource].peak(time, until);
            peakEnd[resource] = profiles[resource].peakEnd();
            peakFrom[resource] = time;
            peakUntil[resource] = until;
        }
        return resources.capacity[resource] - peak[resource] - held[resource];
    }

    /** If the demand could be met by itself, the others are in its way, and a change in their candidates may help too. */
    private int nextChance(int failed, boolean setup) {
        long wanted = wanted(failed);
        int[] candidates = load.demands[failed].candidates;
        for (int resource : candidates) {
            wanted -= Need.share(wanted, free(failed, resource));
        }
        int next = NEVER;
        for (int demand = 0; demand < load.demands.length; demand++) {
            if (demand == failed || (wanted == 0 && applies(demand, setup))) {
                for (int resource : load.demands[demand].candidates) {
                    next = Math.min(next, nextRelief(demand, resource));
                }
            }
        }
        for (int i = 0; i < count; i++) {
            next = Math.min(next, holds[i].leavesAt);
        }
        return next;
    }

    /** When more of a resource may be free than now. */
    private int nextRelief(int demand, int resource) {
        int opens = resources.calendar[resource].nextOpen(time);
        if (opens > time) {
            return opens;
        }
        return free(demand, resource) + held[resource] < resources.capacity[resource] ? peakEnd[resource] : NEVER;
    }

    private void pick(int demand, int resource, long amount) {
        for (int i = firstPick; i < count; i++) {
            if (holds[i].demand == demand && holds[i].resource == resource) {
                holds[i].amount += amount;
                held[resource] += amount;
                return;
            }
        }
        add(demand, resource, amount, time, leavesAt(resource), holdEnd(demand, resource));
    }

    private void add(int demand, int resource, long amount, int from, int leavesAt, int checkedUntil) {
        if (count == holds.length) {
            holds = Arrays.copyOf(holds, count + 1);
            holds[count] = new Hold();
        }
        Hold hold = holds[count++];
        hold.demand = demand;
        hold.resource = resource;
        hold.amount = amount;
        hold.from = from;
        hold.leavesAt = leavesAt;
        hold.checkedUntil = checkedUntil;
        if (resource != NOBODY) {
            held[resource] += amount;
        }
    }

    private void close(int index, int until) {
        Hold hold = holds[index];
        if (hold.resource != NOBODY && hold.amount > 0) {
            times.addUse(hold.resource, hold.demand, hold.amount, hold.from, until);
            overran |= until > hold.checkedUntil;
        }
        holds[index] = holds[count - 1];
        holds[count - 1] = hold;
        dropFrom(count - 1);
    }

    private void dropFrom(int first) {
        for (; count > first; count--) {
            Hold hold = holds[count - 1];
            if (hold.resource != NOBODY) {
                held[hold.resource] -= hold.amount;
            }
        }
    }

    private int leavesAt(int resource) {
        return resources.isTool[resource]
                ? NEVER
                : Math.min(machineStop, resources.calendar[resource].closesAfter(time));
    }

    private int holdEnd(int demand, int resource) {
        return Math.min(leavesAt(resource), endOf(demand));
    }

    private int endOf(int demand) {
        return load.demands[demand].duringRun ? runEnd : setupEnd;
    }

    private boolean applies(int demand, boolean setup) {
        return setup ? load.demands[demand].duringSetup : load.demands[demand].duringRun;
    }

    private boolean isTool(Hold hold) {
        return hold.resource != NOBODY && hold.amount > 0 && resources.isTool[hold.resource];
    }

    private boolean isCandidate(int demand, int resource) {
        for (int candidate : load.demands[demand].candidates) {
            if (candidate == resource) {
                return true;
            }
        }
        return false;
    }
}
