package dev.replan.instance.http;

import dev.replan.instance.outbox.Courier;
import dev.replan.instance.outbox.Letter;
import dev.replan.instance.shops.Shops;
import dev.replan.model.event.Event;
import dev.replan.model.json.Field;
import dev.replan.model.message.Topics;
import dev.replan.model.shop.Shop;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.WebApplicationException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Puts events that came by HTTP on {@code shop.events}. */
@ApplicationScoped
class EventSender {
    private static final long PATIENCE_SECONDS = 20;

    private final Courier courier;
    private final Shops shops;

    EventSender(Courier courier, Shops shops) {
        this.courier = courier;
        this.shops = shops;
    }

    /** Returns a path's shop id if it is a valid one. */
    static String shopId(String text) {
        return Field.id("the shop's id", text);
    }

    ZoneId zoneOf(String shop) {
        return shops.snapshot(shop).shop().map(Shop::timeZone).orElse(ZoneOffset.UTC);
    }

    /** Returns once the brokers have stored them all. */
    void send(List<Event> events) throws InterruptedException {
        List<CompletableFuture<Void>> sends = events.stream()
                .map(event -> courier.send(
                        Topics.EVENTS,
                        Letter.json(event.subject(), event).with("content-type", "application/cloudevents+json")))
                .toList();
        try {
            CompletableFuture.allOf(sends.toArray(CompletableFuture<?>[]::new)).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            if (e.getCause() instanceof RecordTooLargeException tooLarge) {
                throw new WebApplicationException("Kafka refused the event's size: " + tooLarge.getMessage(), e, 413);
            }
            throw new WebApplicationException(
                    "Kafka did not confirm the events. Send them again with the same ids; none is applied twice",
                    e,
                    503);
        }
    }
}
