package dev.replan.solver;

import dev.replan.events.message.Practice;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.model.json.PinEntry;
import dev.replan.model.json.ProgressEntry;
import dev.replan.model.json.ReferenceEntry;
import dev.replan.model.shop.Labelled;
import dev.replan.service.Problems;
import io.quarkus.runtime.annotations.RegisterForReflection;

/** What Jackson reads or writes by reflection in this service, which a native image must be told of. */
@RegisterForReflection(
        registerFullHierarchy = true,
        targets = {
            SolveRequest.class,
            Proposal.class,
            Practice.class,
            Practice.Result.class,
            SolverChannels.Ticket.class,
            Problems.Document.class,
            ProgressEntry.class,
            PinEntry.class,
            ReferenceEntry.class,
            Labelled.class
        })
final class NativeMessages {
    private NativeMessages() {}
}
