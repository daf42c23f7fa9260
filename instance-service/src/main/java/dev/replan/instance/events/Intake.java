package dev.replan.instance.events;

import static java.util.Objects.requireNonNull;

import dev.replan.instance.events.EventRecord.Outcome;
import dev.replan.instance.outbox.Letter;
import dev.replan.instance.outbox.OutboxRow;
import dev.replan.instance.shops.Step;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventType;
import dev.replan.model.event.Events;
import dev.replan.model.message.KafkaHeaders;
import dev.replan.model.message.Topics;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.service.Logs;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes one shop's events in, within one transaction. */
final class Intake {
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final String shop;
    private final Step step;
    private final List<EventRow> newRows = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Map<UUID, EventRow> known = new HashMap<>();
    private final Deque<EventRow> released = new ArrayDeque<>();
    private @Nullable List<EventRow> held;

    Intake(String shop, Step step) {
        this.shop = shop;
        this.step = step;
    }

    /** Looks up in one go what these events will need. */
    void expect(List<Arrival> arrivals) {
        known.putAll(EventRow.known(
                arrivals.stream().map(Arrival::digest).filter(Objects::nonNull).toList()));
        step.expect(
                arrivals.stream().map(Arrival::event).filter(Objects::nonNull).toList());
    }

    /** Takes in an event that was expected. A duplicate leaves no trace. */
    void take(Arrival arrival) {
        EventRow row = EventRow.of(arrival, step.wallClock());
        EventRow first = known.get(row.digest);
        if (first != null && first.isRepeatedBy(row)) {
            return;
        }
        newRows.add(row);
        if (first != null) {
            reject(
                    row,
                    arrival.letter(),
                    "id: \"" + row.eventId + "\" was already used by source \"" + row.source + "\" for "
                            + (Objects.equals(first.type, row.type)
                                    ? "an event with other data"
                                    : "an event of another type, " + first.type)
                            + "; give each event an id of its own");
            return;
        }
        attempt(row, arrival);
        while (!released.isEmpty()) {
            EventRow next = released.remove();
            attempt(next, Arrival.of(next.heldLetter()));
        }
        if (row.outcome != Outcome.REJECTED) {
            known.put(requireNonNull(row.digest), row);
        }
    }

    /** Returns what became of the events, without the duplicates. */
    List<Outcome> finish() {
        newRows.forEach(row -> row.persist());
        return outcomes;
    }

    /** Rejects the events whose order or product has not come within {@code hold}. */
    List<Outcome> expire(Duration hold) {
        for (EventRow row : held()) {
            if (!row.receivedAt.plus(hold).isAfter(step.wallClock())) {
                reject(
                        row,
                        row.heldLetter(),
                        "unknown " + row.missing() + ": it did not arrive within "
                                + Durations.inWords(hold.toSeconds()));
            }
        }
        return outcomes;
    }

    private void attempt(EventRow row, Arrival arrival) {
        Event event = arrival.event();
        if (event == null || arrival.problem() != null) {
            reject(row, arrival.letter(), String.valueOf(arrival.problem()));
            return;
        }
        try {
            Events.Outcome outcome = step.rescheduler().apply(event);
            if (outcome instanceof Events.Early early) {
                held().add(row);
                row.hold(arrival.letter(), early);
                outcomes.add(Outcome.HELD);
            } else if (outcome instanceof Events.Applied applied) {
                row.settle(Outcome.APPLIED, String.join("; ", applied.notes()));
                row.revision = step.rescheduler().revision();
                outcomes.add(Outcome.APPLIED);
                if (event.type() == EventType.ORDER_PLACED || event.type() == EventType.SHOP_CONFIGURED) {
                    releaseHeldEvents(event, applied);
                }
            }
        } catch (InvalidInputException e) {
            reject(row, arrival.letter(), String.valueOf(e.getMessage()));
        }
    }

    private void releaseHeldEvents(Event event, Events.Applied applied) {
        Set<String> arrived = new HashSet<>(event.provides());
        applied.closed().forEach(closed -> arrived.add(closed.id()));
        List<EventRow> ready = held().stream()
                .filter(row -> arrived.contains(row.awaitedOrder))
                .toList();
        held().removeAll(ready);
        released.addAll(ready);
    }

    private void reject(EventRow row, Letter letter, String reason) {
        row.settle(Outcome.REJECTED, reason);
        OutboxRow.add(shop, Topics.REJECTED, letter.with(KafkaHeaders.REASON, requireNonNull(row.reason)));
        LOG.infof("Rejected event %s of shop %s", Logs.quoted(row.eventId), Logs.quoted(shop));
        outcomes.add(Outcome.REJECTED);
    }

    private List<EventRow> held() {
        held = held != null ? held : new ArrayList<>(EventRow.held(shop));
        return held;
    }
}
