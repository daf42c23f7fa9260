package dev.replan.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.engine.Planner;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventType;
import dev.replan.model.event.Events;
import dev.replan.model.event.ShopState;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Odds;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Quote;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A shop as it would be after some events. It changes nothing, and sends nothing. */
public final class WhatIf {
    private final Plan current;
    private final Shop before;
    private final Shop after;
    private final Set<String> named = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    /**
     * Takes the snapshot of a shop that exists.
     *
     * @param archive is only read
     * @throws InvalidInputException if the question is malformed, or the shop would refuse it
     */
    public WhatIf(Snapshot snapshot, Archive archive, Instant wallClock, JsonNode question) {
        current = requireNonNull(snapshot.plan());
        ShopState state = requireNonNull(snapshot.state());
        before = state.shop();
        Archive scratch = Archive.inMemory();
        Events.Surroundings surroundings =
                new Surroundings(wallClock, id -> scratch.find(id).or(() -> archive.find(id)), current);
        List<QuoteRequestReader.AssumedEvent> assumedEvents = QuoteRequestReader.read(question, before.id());
        if (assumedEvents.isEmpty()) {
            throw new InvalidInputException("expected an order or at least one event");
        }
        for (QuoteRequestReader.AssumedEvent assumed : assumedEvents) {
            Events.Applied applied = apply(state, assumed, surroundings);
            applied.closed().forEach(scratch::add);
            notes.addAll(applied.notes());
            state = requireNonNull(applied.state());
            named.add(assumed.event().orderId());
        }
        after = state.shop().at(state.shop().nowOr(Clock.fixed(wallClock, ZoneOffset.UTC)));
    }

    /** For the solver, which starts from the plan in force. */
    public SolveRequest request(long ticket, Instant sentAt, Duration time) {
        return new SolveRequest(
                ticket,
                current.revision(),
                sentAt,
                time.toMillis(),
                true,
                after,
                List.of(current.asSequencing()),
                Experience.NONE);
    }

    /**
     * Compares with the current plan, re-timed at the same moment. Without the solver's {@code proposal}, the quote
     * comes from a repair.
     */
    public Quote quote(Optional<Sequencing> proposal) {
        return quote(proposal, List.of());
    }

    /** As the other {@code quote}, with the odds that the solver found for its proposal. */
    public Quote quote(Optional<Sequencing> proposal, List<Odds> odds) {
        Instant now = requireNonNull(after.now());
        Plan plan = Rescheduler.checked(
                        after, new Planner(after, now).repair(proposal.orElseGet(current::asSequencing)))
                .withOdds(odds);
        Plan base = new Planner(before, now).retime(current.asSequencing()).plan();
        Set<String> known = base.orders().stream().map(PlannedOrder::id).collect(Collectors.toSet());
        Set<Plan.Unscheduled> leftOutAlready = Set.copyOf(base.unscheduled());
        return new Quote(
                after.id(),
                current.version(),
                now,
                proposal.isPresent(),
                plan.orders().stream()
                        .filter(order -> named.contains(order.id()) || !known.contains(order.id()))
                        .toList(),
                Comparison.of(base, plan).orders().stream()
                        .filter(shift -> shift.suffers() && !named.contains(shift.id()))
                        .toList(),
                plan.unscheduled().stream()
                        .filter(left -> !leftOutAlready.contains(left))
                        .toList(),
                List.copyOf(notes),
                base.score(),
                plan.score());
    }

    private static Events.Applied apply(
            ShopState state, QuoteRequestReader.AssumedEvent assumed, Events.Surroundings surroundings) {
        Event event = assumed.event();
        Events.Outcome outcome = Events.apply(state, event, surroundings, assumed.place());
        if (outcome instanceof Events.Early early) {
            throw new InvalidInputException((assumed.place().isEmpty() ? "" : assumed.place() + ": ")
                    + (early.product() == null ? "there is no " : "unknown ")
                    + early.missing());
        }
        if (event.type() == EventType.SHOP_DELETED) {
            throw new InvalidInputException(assumed.place() + ": a deleted shop has no plan to quote");
        }
        return (Events.Applied) outcome;
    }
}
