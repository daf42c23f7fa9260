package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.Labelled;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A change to something that another writer has changed too.
 *
 * @param theirs the value that the other writer left; absent for the default, or if they removed it
 * @param removed whether they have removed the entry or item that the change lies in, so that it cannot be made
 */
public record Conflict(FieldChange change, @Nullable JsonNode theirs, boolean removed) {

    /** For a writer who has to decide. Times in its words are in this zone. */
    public InputProblem asProblem(ZoneId zone) {
        ChangeView view = ChangeView.of(this, zone);
        ObjectNode values = InputProblem.noValues();
        values.set("theirs", view.before());
        values.set("yours", view.after());
        String cause = removed
                ? "someone else has removed it meanwhile"
                : theirs == null && change.concernsItem()
                        ? "someone else has moved or removed it meanwhile"
                        : "someone else has changed it to " + view.inWords().before() + " meanwhile";
        return new InputProblem(
                removed ? InputProblem.Code.REMOVED : InputProblem.Code.CONFLICT,
                view.path(),
                values,
                cause,
                view.inWords().subject() + ": " + cause);
    }

    /** Who wins. */
    public enum Rule implements Labelled {
        /** Nobody: the write is refused, so that its writer can decide. */
        REFUSE,
        OVERWRITE,
        KEEP
    }
}
