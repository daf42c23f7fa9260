package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Machines;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each machine's loads in the order of time. A new load goes into the first gap where it fits without changing any other: it may
 * change the setup of the next one only if that setup needs nobody. Committed loads stay in front.
 */
final class MachineLoads {
    private final Machines machines;
    private final ResourceRule resources;
    private final Load[][] loads;
    private final int[] count;

    MachineLoads(Problem problem, ResourceRule resources) {
        this.machines = problem.machines;
        this.resources = resources;
        loads = new Load[machines.ownCount][0];
        count = new int[machines.ownCount];
    }

    void clear() {
        Arrays.fill(count, 0);
    }

    int count(int machine) {
        return machine < count.length ? count[machine] : 0;
    }

    /** Is absent before the first and after the last. */
    @Nullable
    Load at(int machine, int index) {
        return index >= 0 && index < count(machine) ? loads[machine][index] : null;
    }

    /**
     * Times a load and adds it. If it can never run, it goes beyond the horizon, and this returns false.
     *
     * @param ready the working time from which it may start
     */
    boolean insert(Load load, int ready) {
        int length = count(load.machine);
        int index = length;
        while (!load.committed
                && index > 0
                && !loads[load.machine][index - 1].committed
                && loads[load.machine][index - 1].workingStart - load.seconds >= ready) {
            index--;
        }
        while (index < length
                && !timeInGap(
                        load, at(load.machine, index - 1), loads[load.machine][index], ready, Integer.MAX_VALUE)) {
            index++;
        }
        boolean runs = index < length || timeInGap(load, at(load.machine, index - 1), null, ready, Integer.MAX_VALUE);
        if (!runs) {
            setTimes(load, Problem.LATEST);
        }
        if (load.machine < count.length) {
            put(load, index);
        }
        return runs;
    }

    void remove(Load load) {
        int machine = load.machine;
        if (machine < count.length) {
            int index = indexOf(load);
            System.arraycopy(loads[machine], index + 1, loads[machine], index, --count[machine] - index);
            setUpAfter(at(machine, index - 1), at(machine, index));
        }
    }

    /** Times a load anew between its neighbours. Returns false, with its times as they were, if it cannot end by {@code endBy}. */
    boolean retime(Load load, int ready, int endBy) {
        int index = indexOf(load);
        return timeInGap(load, at(load.machine, index - 1), at(load.machine, index + 1), ready, endBy);
    }

    /** The working time by which a load must end for the next one on its machine. */
    int latestEnd(Load load) {
        Load next = at(load.machine, indexOf(load) + 1);
        return next == null ? Integer.MAX_VALUE : next.workingSetupStart();
    }

    int indexOf(Load load) {
        int index = count(load.machine) - 1;
        while (index > 0 && loads[load.machine][index] != load) {
            index--;
        }
        return index;
    }

    private boolean timeInGap(Load load, @Nullable Load previous, @Nullable Load next, int ready, int endBy) {
        int free = previous == null ? machines.freeAt[load.machine] : previous.workingEnd;
        if (next != null && next.workingStart - free < load.seconds) {
            return false;
        }
        setUpAfter(previous, load);
        int latest = endBy == Integer.MAX_VALUE ? endBy : load.calendar.workingTimeAt(Math.max(0, endBy));
        if (next != null) {
            int nextSetup = machines.setups[load.machine].between(load.family, next.family);
            if (nextSetup != next.setupSeconds && next.setupWouldNeedResources()) {
                return false;
            }
            latest = Math.min(
                    latest, nextSetup == next.setupSeconds ? next.workingSetupStart() : next.workingStart - nextSetup);
        }
        int start = Math.min(Problem.LATEST, Math.max(free + load.setupSeconds, ready));
        start = load.uninterruptible ? load.calendar.firstUnbrokenStart(start, load.seconds) : start;
        if (start > latest - load.seconds) {
            return false;
        }
        if (load.demands.length == 0) {
            setTimes(load, start);
        } else if (resources.time(
                load,
                Math.min(free, Problem.LATEST - load.setupSeconds),
                start,
                latest == Integer.MAX_VALUE ? latest : load.calendar.endAt(latest))) {
            load.workingStart = load.calendar.workingTimeAt(load.times.start);
            load.workingEnd = load.calendar.workingTimeAt(load.times.end);
        } else {
            return false;
        }
        return true;
    }

    private static void setTimes(Load load, int workingStart) {
        LoadTimes times = load.times;
        load.workingStart = workingStart;
        load.workingEnd = workingStart + load.seconds;
        times.start = load.calendar.startAt(workingStart);
        times.setupStart = times.start;
        times.end = load.calendar.endAt(load.workingEnd);
        times.transferAt = load.secondsAfterTransfer == 0
                ? times.end
                : load.secondsAfterTransfer >= load.seconds
                        ? times.start
                        : load.calendar.endAt(load.workingEnd - load.secondsAfterTransfer);
        times.useCount = 0;
    }

    private void put(Load load, int index) {
        int machine = load.machine;
        if (count[machine] == loads[machine].length) {
            loads[machine] = Arrays.copyOf(loads[machine], 2 * count[machine] + 1);
        }
        if (index < count[machine]) {
            System.arraycopy(loads[machine], index, loads[machine], index + 1, count[machine] - index);
            setUpAfter(load, loads[machine][index + 1]);
        }
        loads[machine][index] = load;
        count[machine]++;
    }

    private void setUpAfter(@Nullable Load previous, @Nullable Load load) {
        if (load != null) {
            load.previousFamily = previous == null ? machines.family[load.machine] : previous.family;
            load.setupSeconds = machines.setups[load.machine].between(load.previousFamily, load.family);
        }
    }
}
