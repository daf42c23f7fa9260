package dev.replan.engine.problem;

import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unstarted operations of a shop. The number {@link #size} is
 * a sentinel that means "no operation". Running operations are not in the problem: they only set the times from which
 * their machines and successors are free.
 *
 * <p>A <i>mode</i> is one way to run an operation: a machine and a duration. An operation of zero duration gets a dummy
 * machine that is always open, so it needs no special case anywhere. Each mode on an unlimited
 * machine gets a dummy too, with that machine's calendar.
 *
 * <p>The arrays are public because the hot loops read them. Only {@link ProblemCompiler} writes them.
 */
public final class Problem {
    /** Stands for a missing reference start or pinned start. */
    public static final int NO_TIME = Integer.MIN_VALUE;

    public static final int NO_MODE = -1;

    /** Times are capped at this value, far beyond the horizon, so that their sums cannot overflow. */
    public static final int LATEST = 700_000_000;

    public final int size;

    /** The calendars are expanded up to this time, and no valid schedule ends later. */
    public final int horizon;

    public final ShopMapping mapping;
    public final Links predecessors;
    public final Links successors;
    public final Machines machines;
    public final Orders orders;
    public final Resources resources;
    public final Materials materials;
    public final Flow flow;

    public final int[] orderOf;

    /** By operation: whether it is one of its order's {@link Orders#lastOperations}. */
    public final boolean[] closesOrder;

    /** By operation: its earliest start, given its order's release, its pin, the frozen period and started work. */
    public final int[] release;

    /** By operation: the clock time that must pass between its end and the start of each successor. */
    public final int[] lag;

    public final int[] family;
    public final boolean[] uninterruptible;

    /** By operation: whether it is in its machine's {@link Machines#commitments}. */
    public final boolean[] committed;

    /** By operation: the start that a planner has pinned, or {@link #NO_TIME}. */
    public final int[] pinnedStart;

    /** By operation: its start in the reference plan, or {@link #NO_TIME}. */
    public final int[] referenceStart;

    /** An operation's modes run from its entry here up to the next operation's entry. */
    public final int[] firstMode;

    public final int[] modeMachine;
    public final int[] modeSeconds;

    /** By mode: whether the reference plan has the operation on another machine. */
    public final boolean[] modeReassigns;

    /** By mode: the needs of its machine, followed by those of its option. */
    public final Demand[][] modeDemands;

    /** By mode: the price of its option. */
    public final double[] modePrice;

    /** By operation: the space that it takes in a batch, in millionths. */
    public final long[] batchSize;

    /** By operation: the longest batch that it may be in. */
    public final int[] maxBatchSeconds;

    public final boolean[] maySplit;

    /** By operation: the split of the reference plan, if that begins within the frozen period. */
    public final @Nullable Split[] frozenSplit;

    /** By operation: its people and tools in the reference plan. */
    public final CrewPreference[] referenceCrew;

    /** The committed operations, in the order of their turns. */
    public final List<Integer> turns = new ArrayList<>();

    /** All operations, each after its predecessors. In a compiled problem, that is the order of their numbers. */
    public final int[] precedenceOrder;

    /** Present if this problem is the model of another. */
    public final @Nullable SequenceModel model;

    final Set<Feature> features = EnumSet.noneOf(Feature.class);

    Problem(ShopMapping mapping, int horizon, Links predecessors, Machines machines, Resources resources) {
        this.size = mapping.operations().size();
        this.horizon = horizon;
        this.mapping = mapping;
        this.predecessors = predecessors;
        this.successors = predecessors.reversed();
        this.machines = machines;
        orders = new Orders(mapping.shop().orders().size());
        orderOf = new int[size];
        closesOrder = new boolean[size];
        release = new int[size + 1];
        lag = new int[size + 1];
        family = new int[size + 1];
        uninterruptible = new boolean[size + 1];
        committed = new boolean[size + 1];
        pinnedStart = new int[size];
        referenceStart = new int[size];
        firstMode = new int[size + 1];
        modeMachine = new int[mapping.choices().size()];
        modeSeconds = new int[modeMachine.length];
        modeReassigns = new boolean[modeMachine.length];
        this.resources = resources;
        materials = new Materials(mapping);
        flow = new Flow(size);
        modeDemands = new Demand[modeMachine.length][];
        modePrice = new double[modeMachine.length];
        batchSize = new long[size];
        maxBatchSeconds = new int[size];
        maySplit = new boolean[size];
        frozenSplit = new Split[size];
        referenceCrew = new CrewPreference[size];
        precedenceOrder = IntStream.range(0, size).toArray();
        model = null;
    }

    /** Shares all arrays that the model does not change. */
    Problem(Problem exact, SequenceModel model, Pegging pegging, int[] precedenceOrder) {
        this.model = model;
        this.precedenceOrder = precedenceOrder;
        size = exact.size;
        predecessors = new Links(pegging.predecessors);
        successors = predecessors.reversed();
        release = pegging.release;
        machines = new Machines(exact.machines, model.pools().staffedHours());
        flow = new Flow(size);
        maySplit = new boolean[size];
        horizon = exact.horizon;
        mapping = exact.mapping;
        orders = exact.orders;
        resources = exact.resources;
        materials = exact.materials;
        orderOf = exact.orderOf;
        closesOrder = exact.closesOrder;
        lag = exact.lag;
        family = exact.family;
        uninterruptible = exact.uninterruptible;
        committed = exact.committed;
        pinnedStart = exact.pinnedStart;
        referenceStart = exact.referenceStart;
        firstMode = exact.firstMode;
        modeMachine = exact.modeMachine;
        modeSeconds = exact.modeSeconds;
        modeReassigns = exact.modeReassigns;
        modeDemands = exact.modeDemands;
        modePrice = exact.modePrice;
        batchSize = exact.batchSize;
        maxBatchSeconds = exact.maxBatchSeconds;
        frozenSplit = exact.frozenSplit;
        referenceCrew = exact.referenceCrew;
        turns.addAll(exact.turns);
    }

    public boolean uses(Feature feature) {
        return features.contains(feature);
    }

    public boolean usesOnly(Set<Feature> supported) {
        return supported.containsAll(features);
    }

    /** Whether a start depends on more than a sequence for each machine, so that solutions are priority lists. */
    public boolean needsListScheduling() {
        return model == null && !hasMachinesAlone();
    }

    public boolean hasMachinesAlone() {
        return usesOnly(Feature.OF_MACHINE_SEQUENCES);
    }

    public boolean runsInBatches(int mode) {
        return machines.batchCapacity[modeMachine[mode]] > 0;
    }

    /** The family that a machine is set up for after an operation, or now if that is the sentinel. */
    public int familyAfter(int machine, int operation) {
        return operation == size ? machines.family[machine] : family[operation];
    }

    /** The number of a mode's demands that are its machine's. */
    public int machineDemandCount(int mode) {
        return modeDemands[mode].length == 0
                ? 0
                : mapping.choices().get(mode).machine().needs().size();
    }

    /** As the other {@code modeOn}, by the machine's id. Of several modes there, it prefers the option with this number. */
    public int modeOn(int operation, String machine, @Nullable Integer option) {
        int found = NO_MODE;
        for (int mode = firstMode[operation + 1] - 1; mode >= firstMode[operation]; mode--) {
            OpenOperation.Choice choice = mapping.choices().get(mode);
            if (choice.machine().id().equals(machine)) {
                if (Objects.equals(choice.optionNumber(), option)) {
                    return mode;
                }
                found = mode;
            }
        }
        return found;
    }

    /** Whether there are neither machines to choose nor campaigns to form. */
    public boolean isRigid() {
        return !hasAlternatives() && !uses(Feature.SETUPS) && !uses(Feature.BATCHES);
    }

    public boolean hasAlternatives() {
        return modeMachine.length > size;
    }

    public boolean hasTimedPin(int operation) {
        return pinnedStart[operation] != NO_TIME;
    }

    public boolean hasReference(int operation) {
        return referenceStart[operation] != NO_TIME;
    }

    public int modeCount(int operation) {
        return firstMode[operation + 1] - firstMode[operation];
    }

    /** The mode in which an operation runs on a machine, or {@link #NO_MODE}. */
    public int modeOn(int operation, int machine) {
        for (int mode = firstMode[operation]; mode < firstMode[operation + 1]; mode++) {
            if (modeMachine[mode] == machine) {
                return mode;
            }
        }
        return NO_MODE;
    }

    public int randomMode(int operation, SplittableRandom random) {
        return firstMode[operation] + random.nextInt(modeCount(operation));
    }

    public WorkingCalendar calendarOf(int mode) {
        return machines.calendar[modeMachine[mode]];
    }

    public int shortestSeconds(int operation) {
        int shortest = Integer.MAX_VALUE;
        for (int mode = firstMode[operation]; mode < firstMode[operation + 1]; mode++) {
            shortest = Math.min(shortest, modeSeconds[mode]);
        }
        return shortest;
    }

    /** The least time from an operation's start to its end, if it or its largest part runs in this mode. */
    public int leastSeconds(int operation, int mode) {
        if (!maySplit[operation]) {
            return modeSeconds[mode];
        }
        BigDecimal evenPart = mapping.operations()
                .get(operation)
                .lot()
                .units()
                .divide(BigDecimal.valueOf(modeCount(operation)), 0, RoundingMode.FLOOR);
        return (int) mapping.choices().get(mode).option().seconds(evenPart);
    }

    public int leastSeconds(int operation) {
        int least = Integer.MAX_VALUE;
        for (int mode = firstMode[operation]; mode < firstMode[operation + 1]; mode++) {
            least = Math.min(least, leastSeconds(operation, mode));
        }
        return least;
    }

    /** The least machine time that an operation takes in a mode. In a batch, that is its share of the capacity. */
    public double leastMachineSeconds(int operation, int mode) {
        double share = runsInBatches(mode)
                ? Math.min(1, (double) batchSize[operation] / (double) machines.batchCapacity[modeMachine[mode]])
                : 1;
        return share * leastSeconds(operation, mode);
    }

    /** The same in any of its modes. */
    public int leastMachineSeconds(int operation) {
        double least = Integer.MAX_VALUE;
        for (int mode = firstMode[operation]; mode < firstMode[operation + 1]; mode++) {
            least = Math.min(least, leastMachineSeconds(operation, mode));
        }
        return (int) least;
    }

    /** The mean duration of all modes, and at least 1. The search measures its times in this unit. */
    public double meanSeconds() {
        return Math.max(1, Arrays.stream(modeSeconds).average().orElse(1));
    }
}
