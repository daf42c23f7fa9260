package dev.replan.model.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.change.EntryTree;
import java.util.ArrayList;
import java.util.List;

/** Tells the writer of a sync which steps it has removed by leaving them out, and which it has cancelled in vain. */
final class LostSteps {
    private final List<String> omitted = new ArrayList<>();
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

    void note(ShopDraft draft) {
        if (!omitted.isEmpty()) {
            draft.note("these steps are no longer listed, and are removed: " + ShopDraft.listed(omitted)
                    + ". Whoever lists one open step of an order must list them all");
        }
        if (!underWay.isEmpty()) {
            draft.note("these steps are cancelled in the file, but have been begun: " + ShopDraft.listed(underWay));
        }
    }
}
