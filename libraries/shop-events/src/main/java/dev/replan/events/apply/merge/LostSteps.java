package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StepMatching;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the writer of a sync which steps it has removed by leaving them out, and which it has cancelled or listed in vain. */
final class LostSteps {
    private final List<String> omitted = new ArrayList<>();
    private final List<String> listedAgain = new ArrayList<>();
    private final List<String> underWay = new ArrayList<>();

    /** The steps before the first one that is still listed are taken to be done, which needs no note. */
    void add(String order, JsonNode before, JsonNode after, ClosedSteps closed) {
        EntryTree.keysOf(before).stream()
                .dropWhile(step -> !after.has(step))
                .filter(step -> !after.has(step)
                        && !closed.progress().has(step)
                        && !closed.ids().contains(step))
                .forEach(step -> omitted.add(order + "/" + step));
        closed.cancelledUnderWay().forEach(step -> underWay.add(order + "/" + step));
    }

    /** A completed step that comes back after its source had dropped it may be meant as rework. */
    void addListedAgain(
            String order, @Nullable ObjectNode lastStated, StatedProgress progress, ObjectNode current, OrderLog log) {
        JsonNode last = lastStated == null ? MissingNode.getInstance() : lastStated.path("operations");
        EntryTree.keysOf(progress.stated().path("operations")).stream()
                .filter(step -> !last.isEmpty()
                        && !last.has(step)
                        && !StepMatching.isCompleted(progress.stated().path("progress"), step)
                        && StepMatching.isCompleted(current.path("progress"), step)
                        && (log.hasCompletionOf(step) || !progress.openAgain().contains(step)))
                .forEach(step -> listedAgain.add(order + "/" + step));
    }

    void note(ShopDraft draft) {
        if (!omitted.isEmpty()) {
            draft.note("these steps are no longer listed, and are removed: " + ShopDraft.listed(omitted)
                    + ". Whoever lists one open step of an order must list them all");
        }
        if (!listedAgain.isEmpty()) {
            draft.note("these steps are listed again, but have been completed, and are not planned: "
                    + ShopDraft.listed(listedAgain) + ". To plan one as rework, give its row a new step number");
        }
        if (!underWay.isEmpty()) {
            draft.note("these steps are cancelled in the file, but have been begun: " + ShopDraft.listed(underWay));
        }
    }
}
