package dev.replan.instance.api;

import dev.replan.access.Role;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.Topics;
import dev.replan.instance.eventlog.EventLog;
import dev.replan.instance.eventlog.EventRecord;
import dev.replan.instance.store.ShopStore;
import dev.replan.model.shop.Shop;
import dev.replan.service.Logs;
import dev.replan.service.guard.Caller;
import dev.replan.service.kafka.RawRecord;
import dev.replan.service.kafka.RecordSender;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Puts events that came by HTTP on {@code shop.events}. */
@Singleton
record EventSender(RecordSender sender, ShopStore shops, EventLog log, Caller caller) {
    private static final long TIMEOUT_SECONDS = 20;
    private static final Duration OUTCOME_TIMEOUT = Duration.ofSeconds(10);
    private static final long OUTCOME_POLL_MILLIS = 25;

    ZoneId zoneOf(String shop) {
        return shops.snapshot(shop).shop().map(Shop::timeZone).orElse(ZoneOffset.UTC);
    }

    /** Sends events in the caller's name, and returns them once the brokers have stored them all. */
    List<Event> send(List<Event> given) throws InterruptedException {
        given.stream()
                .filter(event -> event.type() == EventType.SHOP_DELETED)
                .forEach(event -> caller.require(Role.ADMIN, event.subject()));
        List<Event> events = given.stream()
                .map(event -> caller.name().map(event::by).orElse(event))
                .toList();
        // The caller belongs to the request's context, which need not outlast the first send.
        events.forEach(event -> caller.audit("sent " + event.type().label() + " " + Logs.quoted(event.id())
                + " to shop " + Logs.quoted(event.subject())));
        List<CompletableFuture<RecordMetadata>> sends = new ArrayList<>();
        try {
            for (Event event : events) {
                RawRecord raw = RawRecord.json(event.subject(), event)
                        .with("content-type", "application/cloudevents+json")
                        .withCurrentTrace();
                CompletableFuture<RecordMetadata> send = sender.send(Topics.EVENTS, raw);
                sends.add(send);
                if (RecordSender.mayBeOvertaken(raw)) {
                    send.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
                }
            }
            CompletableFuture.allOf(sends.toArray(CompletableFuture<?>[]::new)).get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            return events;
        } catch (ExecutionException | TimeoutException e) {
            if (RecordSender.isTooLarge(e)) {
                throw new WebApplicationException(
                        "Kafka refused an event's size; " + Topics.EVENTS + " and " + Topics.EVENT_PARTS
                                + " must take 1 MB",
                        e,
                        413);
            }
            throw new WebApplicationException(
                    "Kafka did not confirm the events. Send them again with the same ids; none is applied twice",
                    e,
                    503);
        }
    }

    /** Empty if the event is not applied within a few seconds. */
    Optional<EventRecord> awaitOutcome(Event event) throws InterruptedException {
        long deadline = System.nanoTime() + OUTCOME_TIMEOUT.toNanos();
        List<EventRecord> found = List.of();
        while (found.isEmpty() && System.nanoTime() < deadline) {
            Thread.sleep(OUTCOME_POLL_MILLIS);
            found = log.recent(event.subject(), event.id(), EnumSet.allOf(EventRecord.Outcome.class), 1);
        }
        return found.stream().findFirst();
    }
}
