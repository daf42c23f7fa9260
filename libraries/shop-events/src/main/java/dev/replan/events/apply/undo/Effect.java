package dev.replan.events.apply.undo;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.order.BookingChange;
import dev.replan.events.change.Conflict;
import dev.replan.events.change.EntryChanges;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.FieldChange;
import dev.replan.events.change.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one event changed. A booking has no fields, as it is kept in its order's log.
 *
 * @param time when it counts as having happened
 * @param fields also those that it only confirmed, which a withdrawal of an earlier event must leave alone
 * @param missed its changes to entries and items that others had removed, which are made if those come back
 * @param statements what its source has now stated, where that is new
 * @param withdrawn by their revisions, the events that it takes back or, with false, puts in force again
 * @param conflicts the changes of others that it met, whoever won
 * @param unlisted the open orders that its source has stated before, and leaves out now
 * @param base for {@code "base": "current"}, what the event was compared with
 */
public record Effect(
        Instant time,
        List<FieldChange> fields,
        List<FieldChange> missed,
        Reversal reversal,
        List<Statement> statements,
        Map<Long, Boolean> withdrawn,
        List<Conflict> conflicts,
        List<String> unlisted,
        @Nullable JsonNode base) {

    /**
     * What it takes to withdraw the event, beside its fields.
     *
     * @param entries those with a changed, confirmed or missed field
     * @param withdraws the revision of the event that it took back
     */
    public record Reversal(
            List<EntryKey> entries,
            List<LogChange> logs,
            List<Restatement> restatements,
            @Nullable Listing listing,
            @Nullable BookingChange booking,
            @Nullable Long withdraws) {
        boolean isOfBooking() {
            return booking != null && withdraws == null;
        }
    }

    /** How a source's statement on an entry changed. A first statement is a change from nothing to an empty object. */
    public record Restatement(String source, EntryChanges changes) {}

    /** The changes that a person would want to see. */
    public List<FieldChange> changes() {
        return fields.stream().filter(FieldChange::matters).toList();
    }

    /** Whether a person would see that something has changed. */
    @JsonIgnore
    public boolean isVisible() {
        return reversal.booking() != null || fields.stream().anyMatch(FieldChange::matters);
    }

    public boolean canBeWithdrawn() {
        return !reversal.entries().isEmpty()
                || !reversal.logs().isEmpty()
                || reversal.booking() != null
                || !reversal.restatements().isEmpty()
                || reversal.listing() != null
                || reversal.withdraws() != null;
    }
}
