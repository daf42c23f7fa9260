package dev.replan.live.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventReader;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Field;
import dev.replan.model.shop.InvalidInputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the body of a request for a quote. */
public final class QuoteRequestReader {
    private static final String SOURCE = "replan/quote";

    /** An event, and where it stood in the request. */
    record AssumedEvent(Event event, String place) {}

    private QuoteRequestReader() {}

    /**
     * Takes an order, an event or an array of events, bare or under {@code order} or {@code events}. Ids may be left
     * out.
     */
    static List<AssumedEvent> read(JsonNode body, String shop) {
        if (body.isArray()) {
            return events(body, "", shop);
        }
        if (body.has("type")) {
            return List.of(event(body, "", shop));
        }
        if (!body.has("events") && !body.has("order")) {
            return List.of(order(body, "", shop));
        }
        Field.read(body, "", question -> {
            question.allow("events", "order");
            return question.get("events").list(Field::node);
        });
        return Stream.concat(
                        events(body.path("events"), "events", shop).stream(),
                        Stream.ofNullable(body.get("order")).map(order -> order(order, "order", shop)))
                .toList();
    }

    private static List<AssumedEvent> events(JsonNode array, String place, String shop) {
        return IntStream.range(0, array.size())
                .mapToObj(i -> event(array.get(i), place + "[" + i + "]", shop))
                .toList();
    }

    private static AssumedEvent event(JsonNode envelope, String place, String shop) {
        Event event = EventReader.read(withId(envelope), place, shop);
        if (!event.subject().equals(shop)) {
            throw new InvalidInputException((place.isEmpty() ? "" : place + ".") + "subject: is \"" + event.subject()
                    + "\", but the route names shop \"" + shop + '"');
        }
        return new AssumedEvent(event.asEdit(), place.isEmpty() ? "data" : place + ".data");
    }

    private static AssumedEvent order(JsonNode order, String place, String shop) {
        return new AssumedEvent(
                new Event(SOURCE, "order", EventType.ORDER_PLACED, shop, null, withId(order)).asEdit(), place);
    }

    private static JsonNode withId(JsonNode object) {
        return object instanceof ObjectNode fields && !fields.hasNonNull("id")
                ? fields.deepCopy().put("id", "what-if")
                : object;
    }
}
