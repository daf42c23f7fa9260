package dev.replan.events.envelope;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.Events;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event whose envelope is sound. As JSON it is a structured CloudEvent.
 *
 * @param subject the shop
 * @param time still as text, since a local time needs the shop's zone; so does {@code data}
 * @param authid who caused it, as CloudEvents' Auth Context extension names that
 * @param passedover the fields of the envelope that Replan has no use for, between commas, so that a note can name them
 */
public record Event(
        String source,
        String id,
        EventType type,
        String subject,
        @Nullable String time,
        JsonNode data,
        @Nullable String authid,
        @Nullable String passedover) {

    /** As an event's {@code base}, it makes the event an edit of the shop as it is, and no statement of a source. */
    public static final String CURRENT_BASE = "current";

    public Event(String source, String id, EventType type, String subject, @Nullable String time, JsonNode data) {
        this(source, id, type, subject, time, data, null, null);
    }

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String specversion() {
        return "1.0";
    }

    public Event by(String user) {
        return new Event(source, id, type, subject, time, data, user, passedover);
    }

    /** An edit that does not say what it was based on is based on the shop as it is. */
    public Event asEdit() {
        return (type == EventType.SHOP_CONFIGURED || type == EventType.ORDER_PLACED)
                        && data instanceof ObjectNode fields
                        && !fields.hasNonNull("base")
                ? new Event(
                        source,
                        id,
                        type,
                        subject,
                        time,
                        fields.deepCopy().put("base", CURRENT_BASE),
                        authid,
                        passedover)
                : this;
    }

    /** The event that takes this one back. */
    public EventDraft withdrawal() {
        return new EventDraft(
                EventType.EVENT_WITHDRAWN, Json.object().put("id", id).put("source", source));
    }

    /** The orders that it would add, as far as its unchecked data names them with valid ids. */
    public List<String> newOrderIds() {
        Stream<JsonNode> orders = switch (type) {
            case ORDER_PLACED -> Stream.of(data);
            case SHOP_CONFIGURED ->
                Stream.concat(
                        data.path("orders").valueStream(),
                        data.path("closedOrders").valueStream());
            default -> Stream.empty();
        };
        return orders.flatMap(order -> Field.idIfValid(order.get("id")).stream())
                .toList();
    }

    /** The one order that its unchecked data is about, or the empty text. */
    public String orderId() {
        return data.path(type.label().startsWith("order.") ? "id" : "order").asText();
    }

    /** What it would add that early events may have {@link Events.Early#awaited awaited}. */
    public List<String> provides() {
        Stream<JsonNode> products =
                type == EventType.SHOP_CONFIGURED ? data.path("products").valueStream() : Stream.empty();
        return Stream.concat(
                        newOrderIds().stream(),
                        products.flatMap(product -> Field.idIfValid(product.get("id")).stream())
                                .map(Event::productKey))
                .toList();
    }

    /** An order with such an id only makes an early event be tried once in vain. */
    public static String productKey(String product) {
        return "product:" + product;
    }

    public Plan.Cause asCause() {
        return new Plan.Cause(source, id, type.label(), authid, EventTopic.of(type, data));
    }
}
