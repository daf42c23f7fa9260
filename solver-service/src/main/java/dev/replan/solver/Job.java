package dev.replan.solver;

import dev.replan.model.message.Proposal;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.plan.SearchReport;
import org.jspecify.annotations.Nullable;

/** A request, and the trace that it belongs to. */
record Job(SolveRequest request, @Nullable String trail) {

    /** Hears what comes of jobs. */
    interface Listener {
        void proposed(Job job, Proposal proposal);

        /** Also of a search that gave way, and so has no last proposal. */
        void ended(Job job, SearchReport report);
    }
}
