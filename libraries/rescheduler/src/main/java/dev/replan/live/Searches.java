package dev.replan.live;

import static java.util.Objects.requireNonNull;

import dev.replan.events.message.SolveRequest;
import dev.replan.live.PublicationState.Awaited;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Requests a shop's searches, and tracks whether a final plan is still to come. */
final class Searches {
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

    private final Publisher publisher;
    private final Output output;
    private final Instant wallClock;
    private @Nullable Awaited awaited;
    private long ticket;

    Searches(PublicationState stored, Publisher publisher, Output output, Instant wallClock) {
        this.publisher = publisher;
        this.output = output;
        this.wallClock = wallClock;
        ticket = stored.ticket();
        awaited = stored.awaited();
    }

    long ticket() {
        return ticket;
    }

    @Nullable
    Awaited awaited() {
        return awaited;
    }

    boolean isAwaited() {
        return awaited != null;
    }

    /** Whether the answer to a request is overdue, so that the solver is likely down. */
    boolean isSolverAway(Shop shop) {
        return awaited != null && millisLeft(shop.policy().timeLimit()) < -ANSWER_GRACE.toMillis();
    }

    boolean awaits(long proposalTicket) {
        return awaited != null && proposalTicket >= awaited.firstTicket();
    }

    /** Whether a ticket is the latest request's, and has had its final plan. */
    boolean hasEnded(long proposalTicket) {
        return awaited == null && proposalTicket == ticket;
    }

    /** The search starts from the plan in force, and from any {@code others}. */
    void request(Shop shop, List<Sequencing> others) {
        Duration limit = shop.policy().timeLimit();
        Duration spacing = Collections.min(
                List.of(SPACING_PER_OPERATION.multipliedBy(plan().operations().size()), limit.dividedBy(2)));
        Instant earliest = Instant.ofEpochMilli(ticket).plus(spacing);
        if (awaited != null
                && others.isEmpty()
                && spacing.compareTo(MIN_SPACING) >= 0
                && wallClock.isBefore(earliest)) {
            awaited = new Awaited(
                    awaited.firstTicket(),
                    awaited.since(),
                    earliest,
                    plan().score().cost(),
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
    void ended(long endedTicket) {
        Awaited pending = requireNonNull(awaited);
        awaited = endedTicket >= ticket && !pending.deferred()
                ? null
                : new Awaited(
                        endedTicket + 1,
                        Instant.ofEpochMilli(ticket),
                        pending.overdueAt(),
                        pending.repairedCost(),
                        pending.deferred());
    }

    /** No further plan of the latest request counts either. */
    void abandon() {
        awaited = null;
        ticket++;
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
        double cost = plan().score().cost();
        awaited = awaited == null
                ? new Awaited(ticket, wallClock, overdueAt, cost)
                : new Awaited(awaited.firstTicket(), awaited.since(), overdueAt, cost);
        output.request(
                new SolveRequest(
                        ticket,
                        publisher.revision(),
                        wallClock,
                        searchMillis,
                        finalDue,
                        shop,
                        Stream.concat(Stream.of(plan().asSequencing()), others.stream())
                                .toList(),
                        Experience.NONE),
                seeded);
    }

    private Plan plan() {
        return requireNonNull(publisher.plan());
    }
}
