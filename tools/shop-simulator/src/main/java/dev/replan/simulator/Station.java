package dev.replan.simulator;

import dev.replan.model.time.WorkingTime;

/** A place on the floor that works and reports. Times are epoch seconds. */
interface Station {
    /** When something next happens here by itself. */
    long wakeAt();

    /** Whether nothing is left to report once the shop has no open work. */
    default boolean isIdle() {
        return true;
    }

    void finishWork(long now, WorkingTime time);

    void beginWork(long now, WorkingTime time, DispatchPolicy policy);
}
