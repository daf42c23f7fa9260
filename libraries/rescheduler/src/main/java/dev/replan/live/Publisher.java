package dev.replan.live;

import static java.util.Objects.requireNonNull;

import dev.replan.events.message.Notice;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.SolveResult;
import dev.replan.live.PublicationState.Awaited;
import dev.replan.live.learning.Learner;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlanChanges;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers and sends a shop's plans and search requests, and tracks whether a final plan is still to come. */
final class Publisher {
    private static final int MAX_CAUSES = 1000;
    private static final int MAX_NOTES = 60;
    private static final int MAX_TOLD_NOTES = 200;

    /**
     * Multiples of the policy's time limit. A new event cancels the running search. If events keep coming, each search
     * gets less time, until the first factor is used up. Then a search of the second factor runs, and cannot be
     * cancelled. So a final plan is always published within two time limits.
     */
    private static final double MAX_SEARCH_FACTOR = 1.5;

    private static final double MIN_SEARCH_FACTOR = 0.25;

    private static final Duration ANSWER_GRACE = Duration.ofSeconds(8);

    /**
     * Sending, seeding and compiling a request take about this long for each operation. A large shop's requests keep
     * that distance, since closer ones would only cancel each other, and delay the repairs.
     */
    private static final Duration SPACING_PER_OPERATION = Duration.ofNanos(200_000);

    private static final Duration MIN_SPACING = Duration.ofMillis(500);

    private final Output output;
    private final Instant wallClock;
    private final Deque<Plan.Cause> causes;
    private final Deque<String> notes;
    private final Deque<Integer> toldNotes;

    /** The operations that were reported on since the plan was published. */
    private final Set<OperationKey> heardOf = new HashSet<>();

    private @Nullable Plan plan;
    private @Nullable Awaited awaited;
    private Notice.Told told;
    private List<PublicationState.MissingReport> missing;
    private List<PublicationState.MissingReport> overdue;
    private long version;
    private long revision;
    private long ticket;

    Publisher(Snapshot snapshot, Output output, Instant wallClock) {
        PublicationState publication = snapshot.publication();
        this.output = output;
        this.wallClock = wallClock;
        plan = snapshot.plan();
        version = publication.version();
        revision = publication.revision();
        ticket = publication.ticket();
        awaited = publication.awaited();
        causes = new ArrayDeque<>(publication.causes());
        notes = new ArrayDeque<>(publication.notes());
        toldNotes = new ArrayDeque<>(publication.toldNotes());
        told = publication.told();
        missing = publication.missing();
        overdue = publication.overdue();
    }

    PublicationState publication(List<Disturbance> disturbances, Learner.Pending learning) {
        return new PublicationState(
                version,
                revision,
                ticket,
                awaited,
                List.copyOf(causes),
                List.copyOf(notes),
                told,
                missing,
                disturbances,
                List.copyOf(toldNotes),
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

    boolean awaitsSearch() {
        return awaited != null;
    }

    /** Whether the answer to a request is overdue, so that the solver is likely down. */
    boolean isSolverAway(Shop shop) {
        return awaited != null && millisLeft(shop.policy().timeLimit()) < -ANSWER_GRACE.toMillis();
    }

    boolean awaits(long proposalTicket) {
        return awaited != null && proposalTicket >= awaited.firstTicket();
    }

    /** A note that a recent plan has carried is not repeated. The event log has it every time. */
    void accepted(Plan.Cause cause, List<String> newNotes) {
        revision++;
        keepLatest(causes, List.of(cause), MAX_CAUSES);
        for (String note : newNotes) {
            if (toldNotes.remove((Integer) note.hashCode())) {
                toldNotes.add(note.hashCode());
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
        heardOf.add(operation);
    }

    void withdraw(String shop, boolean existed) {
        overdue = List.of();
        if (existed) {
            output.tombstone(shop, version);
        }
        plan = null;
        awaited = null;
        told = Notice.Told.NOTHING;
        toldNotes.clear();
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
        overdue = plan == null ? List.of() : Unreported.carriedOver(overdue, plan, published, heardOf);
        heardOf.clear();
        plan = published;
        output.publish(published);
        if (stage == Plan.Stage.FINAL) {
            told.noticesFor(published).forEach(notice -> output.announce(published.shop(), notice));
            told = told.after(published);
            keepLatest(toldNotes, notes.stream().map(String::hashCode).toList(), MAX_TOLD_NOTES);
            causes.clear();
            notes.clear();
        }
        return published;
    }

    /** The search starts from the plan in force, and from any {@code others}. */
    void request(Shop shop, List<Sequencing> others) {
        Duration limit = shop.policy().timeLimit();
        Duration spacing = Collections.min(List.of(
                SPACING_PER_OPERATION.multipliedBy(
                        requireNonNull(plan).operations().size()),
                limit.dividedBy(2)));
        Instant earliest = Instant.ofEpochMilli(ticket).plus(spacing);
        if (awaited != null
                && others.isEmpty()
                && spacing.compareTo(MIN_SPACING) >= 0
                && wallClock.isBefore(earliest)) {
            awaited = new Awaited(
                    awaited.firstTicket(),
                    awaited.since(),
                    earliest,
                    plan.score().cost(),
                    true);
            return;
        }
        long millisLeft = millisLeft(limit);
        // If the solver was down, the new search gets the full time limit.
        boolean solverAway = isSolverAway(shop);
        long shortest = (long) (MIN_SEARCH_FACTOR * (double) limit.toMillis());
        long searchMillis = solverAway ? limit.toMillis() : Math.max(shortest, Math.min(limit.toMillis(), millisLeft));
        send(shop, searchMillis, searchMillis == shortest, shop.policy().knowledge() && !solverAway, others);
    }

    /** An unanswered request goes straight to the solver, since knowledge-service may be what is down. */
    void requestAgain(Shop shop) {
        if (requireNonNull(awaited).deferred()) {
            request(shop, List.of());
        } else {
            send(shop, shop.policy().timeLimit().toMillis(), false, false, List.of());
        }
    }

    /** If a newer request is under way, its final plan is still to come. */
    void searchEnded(long endedTicket, Shop shop, Plan last) {
        Awaited pending = requireNonNull(awaited);
        awaited = endedTicket >= ticket && !pending.deferred()
                ? null
                : new Awaited(
                        endedTicket + 1,
                        Instant.ofEpochMilli(ticket),
                        pending.overdueAt(),
                        pending.repairedCost(),
                        pending.deferred());
        if (shop.policy().knowledge()) {
            output.learn(new SolveResult(shop.withReference(Reference.NONE), last.asSequencing()));
        }
    }

    void abandonSearch() {
        awaited = null;
    }

    private long millisLeft(Duration limit) {
        Instant since = awaited == null ? wallClock : awaited.since();
        return (long) (MAX_SEARCH_FACTOR * (double) limit.toMillis())
                - Duration.between(since, wallClock).toMillis();
    }

    /** Tickets follow the clock, so that they keep rising even after the database is restored. */
    private void send(Shop shop, long searchMillis, boolean finalDue, boolean seeded, List<Sequencing> others) {
        ticket = Math.max(ticket + 1, wallClock.toEpochMilli());
        Instant overdueAt = wallClock.plusMillis(searchMillis).plus(ANSWER_GRACE);
        double cost = requireNonNull(plan).score().cost();
        awaited = awaited == null
                ? new Awaited(ticket, wallClock, overdueAt, cost)
                : new Awaited(awaited.firstTicket(), awaited.since(), overdueAt, cost);
        output.request(
                new SolveRequest(
                        ticket,
                        revision,
                        wallClock,
                        searchMillis,
                        finalDue,
                        shop,
                        Stream.concat(Stream.of(requireNonNull(plan).asSequencing()), others.stream())
                                .toList(),
                        Experience.NONE),
                seeded);
    }

    private static <T> void keepLatest(Deque<T> kept, List<T> more, int most) {
        kept.addAll(more);
        while (kept.size() > most) {
            kept.removeFirst();
        }
    }
}
