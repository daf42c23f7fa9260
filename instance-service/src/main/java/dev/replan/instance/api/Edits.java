package dev.replan.instance.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import dev.replan.instance.eventlog.EventLog;
import dev.replan.instance.eventlog.EventRecord;
import dev.replan.instance.store.ShopStore;
import dev.replan.instance.store.Undoable;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies a few events that belong together: all are tried on a copy of the shop before any is sent. */
@Singleton
record Edits(ShopStore shops, EventSender sender, EventLog log) {
    static final int MAX_EVENTS = 1000;

    /**
     * What became of an edit.
     *
     * @param applied false if its events are durable, but still wait their turn
     * @param changed false if the shop was already as the edit says
     * @param inVain which of its changes do not do what they are meant to, and why
     * @param undo the events that take it back; none if it records history
     */
    public record EditOutcome(
            boolean applied, boolean changed, List<String> notes, List<String> inVain, List<EventDraft> undo) {
        EditOutcome withNotes(List<String> more) {
            return new EditOutcome(
                    applied,
                    changed,
                    Stream.concat(notes.stream(), more.stream()).toList(),
                    inVain,
                    undo);
        }
    }

    /** Throws {@link InvalidInputException} if the shop would refuse any of the events. */
    private WhatIf tryOut(String shop, JsonNode events) {
        if (!events.isArray()) {
            throw new InvalidInputException("expected an array of events");
        }
        Limits.require(events.size(), MAX_EVENTS, "events in one edit");
        return shops.whatIf(shop, events).orElseThrow(() -> ShopStore.unknown(shop));
    }

    /** Events without an id are numbered under {@code editId}, so an edit that is sent twice with one is applied once. */
    EditOutcome apply(String shop, JsonNode events, String source, String editId) throws InterruptedException {
        for (int i = 0; events.isArray() && i < events.size(); i++) {
            if (events.get(i) instanceof ObjectNode event) {
                event.putIfAbsent("id", event.textNode(editId + "-" + i));
                event.putIfAbsent("source", event.textNode(source));
            }
        }
        WhatIf whatIf = tryOut(shop, events);
        List<Event> sent = sender.send(whatIf.events());
        boolean applied = sender.awaitOutcome(sent.get(sent.size() - 1)).isPresent();
        List<String> refusals = refusalsOf(shop, sent);
        if (refusals.size() == sent.size()) {
            // Another writer came in between. A second trial names the conflict as the first would have.
            tryOut(shop, events);
            throw new WebApplicationException(String.join("; ", refusals), 422);
        }
        boolean recordsHistory = sent.stream().anyMatch(event -> event.type() == EventType.HISTORY_RECORDED);
        Undoable undoable = recordsHistory
                ? new Undoable(List.of(), true)
                : applied
                        ? shops.undoable(shop, sent)
                        : new Undoable(
                                IntStream.range(0, sent.size())
                                        .filter(i -> whatIf.effects().get(i).canBeWithdrawn())
                                        .mapToObj(sent::get)
                                        .toList(),
                                whatIf.effects().stream().anyMatch(effect -> effect.isVisible()));
        return new EditOutcome(
                applied,
                undoable.changed(),
                Stream.concat(
                                refusals.stream().map(reason -> "One part was rejected: " + reason),
                                whatIf.notes().stream())
                        .distinct()
                        .toList(),
                whatIf.inVain(),
                undoable.withdrawals());
    }

    /** The shop may have changed since the trial. */
    private List<String> refusalsOf(String shop, List<Event> sent) {
        Set<String> ids = sent.stream().map(Event::id).collect(Collectors.toSet());
        return log.recent(shop, null, EnumSet.of(EventRecord.Outcome.REJECTED), sent.size()).stream()
                .filter(record -> ids.contains(record.id()))
                .map(record -> String.valueOf(record.reason()))
                .toList();
    }
}
