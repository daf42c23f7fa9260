package dev.replan.instance.eventlog;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.Events;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Topics;
import dev.replan.instance.eventlog.EventRecord.Outcome;
import dev.replan.instance.outbox.OutboxRow;
import dev.replan.instance.store.ShopTransaction;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.service.Logs;
import dev.replan.service.kafka.RawRecord;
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

/** Applies, holds or rejects one shop's events within one transaction, and logs each outcome. */
public final class EventApplier {
    private static final Logger LOG = Logger.getLogger(EventApplier.class);

    private final String shop;
    private final ShopTransaction transaction;
    private final List<EventRow> newRows = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Map<UUID, EventRow> known = new HashMap<>();
    private final Deque<EventRow> released = new ArrayDeque<>();
    private @Nullable List<EventRow> held;

    public EventApplier(String shop, ShopTransaction transaction) {
        this.shop = shop;
        this.transaction = transaction;
    }

    /** Fetches what these events will need, in one query each for duplicates and closed orders. */
    public void prefetch(List<IncomingEvent> events) {
        known.putAll(EventRow.known(events.stream()
                .map(IncomingEvent::digest)
                .filter(Objects::nonNull)
                .toList()));
        transaction.prefetch(events.stream()
                .map(IncomingEvent::event)
                .filter(Objects::nonNull)
                .toList());
    }

    /** Handles an event that was passed to {@link #prefetch}. A duplicate is dropped without a log entry. */
    public void take(IncomingEvent incoming) {
        EventRow row = EventRow.of(incoming, transaction.wallClock());
        EventRow first = known.get(row.digest);
        if (first != null && first.isRepeatedBy(row)) {
            return;
        }
        newRows.add(row);
        if (first != null) {
            reject(
                    row,
                    incoming.raw(),
                    "id: \"" + row.eventId + "\" was already used by source \"" + row.source + "\" for "
                            + (Objects.equals(first.type, row.type)
                                    ? "an event with other data"
                                    : "an event of another type, " + first.type)
                            + "; give each event an id of its own");
            return;
        }
        attempt(row, incoming);
        while (!released.isEmpty()) {
            EventRow next = released.remove();
            attempt(next, IncomingEvent.of(next.heldContent()));
        }
        if (row.outcome != Outcome.REJECTED) {
            known.put(requireNonNull(row.digest), row);
        }
    }

    /** Returns what became of the events, without the duplicates. */
    public List<Outcome> finish() {
        newRows.forEach(row -> row.persist());
        return outcomes;
    }

    /** Rejects the events whose order or product has not come within {@code hold}. */
    List<Outcome> expire(Duration hold) {
        for (EventRow row : held()) {
            if (!row.receivedAt.plus(hold).isAfter(transaction.wallClock())) {
                reject(
                        row,
                        row.heldContent(),
                        "unknown " + row.missing() + ": it did not arrive within "
                                + Durations.inWords(hold.toSeconds()));
            }
        }
        return outcomes;
    }

    private void attempt(EventRow row, IncomingEvent incoming) {
        Event event = incoming.event();
        if (event == null || incoming.problem() != null) {
            reject(row, incoming.raw(), String.valueOf(incoming.problem()));
            return;
        }
        try {
            Events.EventOutcome outcome = transaction.rescheduler().apply(event);
            if (outcome instanceof Events.Early early) {
                held().add(row);
                row.hold(incoming.raw(), early);
                outcomes.add(Outcome.HELD);
            } else if (outcome instanceof Events.Applied applied) {
                row.settle(Outcome.APPLIED, String.join("; ", applied.notes()));
                row.revision = transaction.rescheduler().revision();
                outcomes.add(Outcome.APPLIED);
                if (event.type() == EventType.ORDER_PLACED || event.type() == EventType.SHOP_CONFIGURED) {
                    releaseHeldEvents(event, applied);
                }
            }
        } catch (InvalidInputException e) {
            reject(row, incoming.raw(), String.valueOf(e.getMessage()));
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

    private void reject(EventRow row, RawRecord raw, String reason) {
        row.settle(Outcome.REJECTED, reason);
        OutboxRow.add(shop, Topics.REJECTED, raw.with(KafkaHeaders.REASON, requireNonNull(row.reason)));
        LOG.infof("Rejected event %s of shop %s", Logs.quoted(row.eventId), Logs.quoted(shop));
        outcomes.add(Outcome.REJECTED);
    }

    private List<EventRow> held() {
        held = held != null ? held : new ArrayList<>(EventRow.held(shop));
        return held;
    }
}
