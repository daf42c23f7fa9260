package dev.replan.engine.solution;

import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Part;
import dev.replan.engine.problem.WorkingCalendar;
import org.jspecify.annotations.Nullable;

/** What a machine works on at once in a list schedule: one operation, one part of a split lot, or a batch. It is reused. */
public final class Load {
    /** Its operations are so many in the schedule's sequence, from this position on. */
    public int position;

    public int memberCount;

    /** Of its first operation. */
    public int mode;

    public int machine;
    public WorkingCalendar calendar = WorkingCalendar.ALWAYS_OPEN;
    public int seconds;
    public int family;
    public boolean uninterruptible;
    public boolean committed;
    public Demand[] demands = Demand.NONE;
    public CrewPreference crew = CrewPreference.NONE;

    /** The time until which it waits. If it starts just then, its setup keeps the time of its crew's first use. */
    public int notBefore;

    /** Present if it is a part of a split lot. */
    public @Nullable Part part;

    /** As in {@link Part}. */
    public int secondsAfterTransfer;

    /** The family of the load before it on its machine, and the setup that this causes. */
    public int previousFamily;

    public int setupSeconds;
    public LoadTimes times = new LoadTimes();

    /** In the working time of its machine. */
    public int workingStart;

    public int workingEnd;

    public boolean setupWouldNeedResources() {
        for (Demand demand : demands) {
            if (demand.duringSetup) {
                return true;
            }
        }
        return false;
    }

    /** The working time from which it holds its machine. */
    public int workingSetupStart() {
        return setupSeconds > 0 && setupWouldNeedResources()
                ? calendar.workingTimeAt(times.setupStart)
                : workingStart - setupSeconds;
    }

    public int setupStart() {
        return setupSeconds == 0 ? times.start : calendar.startAt(workingSetupStart());
    }
}
