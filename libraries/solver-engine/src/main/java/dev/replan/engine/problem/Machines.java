package dev.replan.engine.problem;

import java.util.Arrays;

/** The machines of a {@link Problem}: first the shop's own, then a dummy for each mode that holds no machine. */
public final class Machines {
    public final int count;
    public final WorkingCalendar[] calendar;
    public final SetupTable[] setups;

    /** The working time at which each machine has finished its running operation. */
    public final int[] freeAt;

    /** The family that each machine is set up for at that time. */
    public final int[] family;

    /** The operations that each machine must run first, in sequence: those being set up, paused or frozen. */
    public final int[][] commitments;

    /** The number of the shop's own. */
    public final int ownCount;

    /** In millionths, or 0 if the machine runs no batches. */
    public final long[] batchCapacity;

    public final double[] pricePerSecond;

    Machines(int ownCount, int count) {
        this.count = count;
        this.ownCount = ownCount;
        batchCapacity = new long[count];
        pricePerSecond = new double[count];
        calendar = new WorkingCalendar[count];
        setups = new SetupTable[count];
        freeAt = new int[count];
        family = new int[count];
        commitments = new int[count][0];
    }

    /** The same machines with other working times. */
    Machines(Machines other, WorkingCalendar[] calendar) {
        this.calendar = calendar;
        count = other.count;
        ownCount = other.ownCount;
        batchCapacity = other.batchCapacity;
        pricePerSecond = other.pricePerSecond;
        setups = other.setups;
        family = other.family;
        commitments = other.commitments;
        freeAt = new int[count];
        Arrays.setAll(
                freeAt,
                machine -> calendar[machine].workingTimeAt(other.calendar[machine].startAt(other.freeAt[machine])));
    }
}
