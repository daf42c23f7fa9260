package dev.replan.live;

import dev.replan.events.message.Notice;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.SolveResult;
import dev.replan.model.plan.Plan;

/** Where a {@link Rescheduler} sends things. They must reach their topics in the order of the calls. */
public interface Output {
    void publish(Plan plan);

    void tombstone(String shop, long lastVersion);

    void announce(String shop, Notice notice);

    /** Asks for a search, by way of knowledge-service if {@code seeded}. */
    void request(SolveRequest request, boolean seeded);

    void learn(SolveResult result);

    /** A further final plan follows, which saves this share of the cost. */
    void improvedWhenIdle(double gain);

    /** A fallback plan follows, unless only a further plan has failed. */
    void planningFailed(PlanningFault fault);
}
