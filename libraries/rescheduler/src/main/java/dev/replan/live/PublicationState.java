package dev.replan.live;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.events.message.Notice;
import dev.replan.live.learning.Learner;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.OperationKey;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been published and requested for a shop. It outlives the shop's deletion, so that versions never repeat. It
 * is stored as JSON, so its components keep their names.
 *
 * @param ticket of the latest request for a search
 * @param causes the events since the last final plan
 * @param notes what applying them brought up
 * @param told what {@code shop.changes} has said
 * @param missing the reports that have fallen due since the last search
 * @param disturbances the latest changes that may yet be withdrawn
 * @param toldNotes hashes of the latest notes that a final plan has carried
 * @param overdue the reports that have fallen due and not come, however many plans ago
 */
public record PublicationState(
        long version,
        long revision,
        long ticket,
        @Nullable Awaited awaited,
        List<Plan.Cause> causes,
        List<String> notes,
        Notice.Told told,
        List<MissingReport> missing,
        List<Disturbance> disturbances,
        List<Integer> toldNotes,
        Learner.Pending learning,
        List<MissingReport> overdue) {

    /** Format 1 stored none of the last four. */
    public PublicationState {
        overdue = requireNonNullElse(overdue, List.of());
        learning = requireNonNullElse(learning, Learner.Pending.NONE);
        disturbances = requireNonNullElse(disturbances, List.of());
        toldNotes = requireNonNullElse(toldNotes, List.of());
    }

    public static final PublicationState NEW = new PublicationState(
            0,
            0,
            0,
            null,
            List.of(),
            List.of(),
            Notice.Told.NOTHING,
            List.of(),
            List.of(),
            List.of(),
            Learner.Pending.NONE,
            List.of());

    /** A start or an end that was planned for a time that has passed. Re-timing moves the plan, but not this time. */
    public record MissingReport(OperationKey operation, Instant dueAt) {}

    /**
     * A final plan that is still to come. The times are by the wall clock.
     *
     * @param firstTicket of the first request since the last final plan
     * @param since when that was made
     * @param overdueAt when to ask again
     * @param repairedCost of the plan that the latest request starts from
     * @param deferred whether the shop has changed since the latest request, and the next is to be sent at {@code overdueAt}
     */
    public record Awaited(
            long firstTicket,
            Instant since,
            Instant overdueAt,
            double repairedCost,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean deferred) {

        public Awaited(long firstTicket, Instant since, Instant overdueAt, double repairedCost) {
            this(firstTicket, since, overdueAt, repairedCost, false);
        }
    }
}
