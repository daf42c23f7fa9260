package dev.replan.solver;

import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.model.plan.SearchReport;
import org.jspecify.annotations.Nullable;

/** A request, and the trace that it belongs to. */
record SearchJob(SolveRequest request, @Nullable String traceparent) {

    String shop() {
        return request.shop().id();
    }

    /** Receives the results of jobs. */
    interface Listener {
        void proposed(SearchJob job, Proposal proposal);

        /** This is also called for a search that was cancelled by a newer request, and so has no last proposal. */
        void ended(SearchJob job, SearchReport report);
    }
}
