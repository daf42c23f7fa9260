package dev.replan.live;

import dev.replan.events.message.Notice;
import dev.replan.live.learning.Learner;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlanChanges;
import dev.replan.model.shop.OperationKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbers and sends a shop's plans, with the events that they answer, their notes and the notices that follow. */
final class Publisher {
    private static final int MAX_CAUSES = 1000;
    private static final int MAX_NOTES = 60;
    private static final int MAX_PUBLISHED_NOTES = 200;

    private final Output output;

    private final Deque<Plan.Cause> causes;
    private final Deque<String> notes;
    private final Deque<Integer> publishedNotes;

    /** The operations that were reported on since the plan was published. */
    private final Set<OperationKey> reportedSincePlan = new HashSet<>();

    private @Nullable Plan plan;

    private Notice.Told announced;
    private List<PublicationState.MissingReport> missing;
    private List<PublicationState.MissingReport> overdue;
    private long version;
    private long revision;

    Publisher(Snapshot snapshot, Output output) {
        PublicationState publication = snapshot.publication();
        this.output = output;

        plan = snapshot.plan();
        version = publication.version();
        revision = publication.revision();

        causes = new ArrayDeque<>(publication.causes());
        notes = new ArrayDeque<>(publication.notes());
        publishedNotes = new ArrayDeque<>(publication.toldNotes());
        announced = publication.told();
        missing = publication.missing();
        overdue = publication.overdue();
    }

    PublicationState publication(Searches searches, List<Disturbance> disturbances, Learner.Pending learning) {
        return new PublicationState(
                version,
                revision,
                searches.ticket(),
                searches.awaited(),
                List.copyOf(causes),
                List.copyOf(notes),
                announced,
                missing,
                disturbances,
                List.copyOf(publishedNotes),
                learning,
                overdue);
    }

    @Nullable
    Plan plan() {
        return plan;
    }

    long revision() {
        return revision;
    }

    /** A note that a recent plan has carried is not repeated. The event log has it every time. */
    void accepted(Plan.Cause cause, List<String> newNotes) {
        revision++;
        keepLatest(causes, List.of(cause), MAX_CAUSES);
        for (String note : newNotes) {
            if (publishedNotes.remove((Integer) note.hashCode())) {
                publishedNotes.add(note.hashCode());
            } else if (!notes.contains(note)) {
                keepLatest(notes, List.of(note), MAX_NOTES);
            }
        }
    }

    /** Raises the version, and returns whether it was lower. */
    boolean skipTo(long publishedVersion) {
        boolean unknown = publishedVersion > version;
        version = Math.max(version, publishedVersion);
        return unknown;
    }

    List<PublicationState.MissingReport> missing() {
        return missing;
    }

    void noteMissing(List<PublicationState.MissingReport> reports) {
        missing = reports;
    }

    void reported(OperationKey operation) {
        overdue = overdue.stream()
                .filter(report -> !report.operation().equals(operation))
                .toList();
        reportedSincePlan.add(operation);
    }

    void withdraw(String shop, boolean existed) {
        overdue = List.of();
        if (existed) {
            output.tombstone(shop, version);
        }
        plan = null;

        announced = Notice.Told.NOTHING;
        publishedNotes.clear();
        causes.clear();
        notes.clear();
    }

    Plan publish(Plan draft, Plan.Stage stage) {
        Plan published = draft.withWarnings(notes.stream()
                        .distinct()
                        .map(note -> new Plan.Warning(null, null, note))
                        .toList())
                .published(
                        ++version,
                        revision,
                        stage,
                        List.copyOf(causes),
                        plan == null ? null : PlanChanges.between(plan, draft));
        overdue = plan == null ? List.of() : Unreported.carriedOver(overdue, plan, published, reportedSincePlan);
        reportedSincePlan.clear();
        plan = published;
        output.publish(published);
        if (stage == Plan.Stage.FINAL) {
            announced.noticesFor(published).forEach(notice -> output.announce(published.shop(), notice));
            announced = announced.after(published);
            keepLatest(publishedNotes, notes.stream().map(String::hashCode).toList(), MAX_PUBLISHED_NOTES);
            causes.clear();
            notes.clear();
        }
        return published;
    }

    private static <T> void keepLatest(Deque<T> kept, List<T> more, int most) {
        kept.addAll(more);
        while (kept.size() > most) {
            kept.removeFirst();
        }
    }
}
