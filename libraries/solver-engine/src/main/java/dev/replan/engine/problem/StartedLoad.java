package dev.replan.engine.problem;

import dev.replan.rules.work.StartedRun;
import java.util.List;

/**
 * How work that the floor has begun goes on, in seconds from now.
 *
 * @param end of its run; for a setup in progress, of the setup
 * @param transferAt when its first transfer lot is done, which may be before now
 */
public record StartedLoad(StartedRun run, int end, int transferAt, List<Use> uses) {
    /** So much of a resource for a time. */
    public record Use(int resource, Demand demand, long amount, int from, int until) {}
}
