package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.ClosedStep;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StepMatching;
import java.util.List;

/**
 * What a sheet's finished and cancelled rows mean for an order that the shop has.
 *
 * @param known those that are about its steps, with the shop's ids
 * @param unknown how many others there are
 * @param progress of the order, as its tree has it
 */
record ClosedSteps(List<ClosedStep> known, int unknown, JsonNode progress) {
    /** Whether the order has more open steps than the rows could be about. Then they do not close it, though all are closed. */
    boolean leaveWorkIn(JsonNode routing) {
        List<String> ids = ids();
        long open = EntryTree.keysOf(routing).stream()
                .filter(step -> !ids.contains(step) && !StepMatching.isCompleted(progress, step))
                .count();
        return !known.isEmpty() && open > unknown;
    }

    /** What the rows say in place of closing the order: that it goes on without these steps. */
    ObjectNode asRestOf(ObjectNode said, ObjectNode earlier, JsonNode routing) {
        ObjectNode rest = said.deepCopy().without(EntryTree.STATUS);
        boolean cancels = known.stream().anyMatch(step -> !step.finished());
        return (earlier.has("operations") || !cancels ? earlier.get("operations") : routing) instanceof ObjectNode steps
                ? rest.set("operations", steps.deepCopy().without(ids()))
                : rest;
    }

    /** A finished step that follows open ones and was never begun is only left out, since completing it would complete those too. */
    List<ClosedStep> toComplete() {
        return known.stream()
                .filter(step -> step.finished() && (step.place() == 0 || progress.has(step.id())))
                .toList();
    }

    /** The cancelled steps that stay, since the floor is working on them. */
    List<String> cancelledUnderWay() {
        return known.stream()
                .filter(step -> !step.finished())
                .map(ClosedStep::id)
                .filter(step -> progress.has(step) && !StepMatching.isCompleted(progress, step))
                .toList();
    }

    List<String> ids() {
        return known.stream().map(ClosedStep::id).toList();
    }
}
