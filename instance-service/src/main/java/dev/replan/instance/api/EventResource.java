package dev.replan.instance.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.Events;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventReader;
import dev.replan.instance.eventlog.EventLog;
import dev.replan.instance.eventlog.EventRecord;
import dev.replan.instance.store.ShopStore;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.service.QueryParameters;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;

/** A shop's events. */
@Path("/shops/{shop}/events")
@Produces(MediaType.APPLICATION_JSON)
public class EventResource {
    private static final int MAX_LISTED = 1000;
    private static final int MAX_AT_ONCE = 10_000;

    /** The events that are now on {@code shop.events}. */
    public record Accepted(List<Plan.Cause> accepted) {}

    private final ShopStore shops;
    private final EventLog log;
    private final EventSender sender;

    EventResource(ShopStore shops, EventLog log, EventSender sender) {
        this.shops = shops;
        this.log = log;
        this.sender = sender;
    }

    @GET
    @Operation(summary = "Recent events and their outcome, the newest first")
    @APIResponseSchema(EventRecord[].class)
    public byte[] recent(
            @PathParam("shop") String shop,
            @QueryParam("id") @Nullable String id,
            @QueryParam("outcome") @DefaultValue("applied,held,rejected") String outcomes,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        int most = (int) QueryParameters.number("limit", limit, 1, MAX_LISTED);
        List<EventRecord> events = log.recent(shop, id == null ? null : Field.id("id", id), outcomes(outcomes), most);
        if (events.isEmpty() && id == null && shops.snapshot(shop).state() == null) {
            throw ShopStore.unknown(shop);
        }
        return Json.write(events);
    }

    @POST
    @Operation(summary = "Sends one event, or an array of them, to shop.events")
    @APIResponseSchema(value = Accepted.class, responseCode = "202")
    @APIResponse(responseCode = "400", description = "Some event is malformed, and none was sent")
    public Response send(@PathParam("shop") String shop, HttpHeaders request, byte[] body) throws InterruptedException {
        Map<String, String> headers = new HashMap<>();
        request.getRequestHeaders()
                .forEach((name, values) ->
                        headers.put(name.toLowerCase(Locale.ROOT).replaceFirst("^ce-", "ce_"), decoded(values.get(0))));
        List<Event> events = sender.send(read(shop, EventReader.envelope(headers, body)));
        return Response.accepted(Json.write(
                        new Accepted(events.stream().map(Event::asCause).toList())))
                .build();
    }

    /** CloudEvents' HTTP binding may quote a header, and percent-encodes it, unlike its Kafka binding. Older senders do neither. */
    private static String decoded(String given) {
        String header = given.length() > 1 && given.startsWith("\"") && given.endsWith("\"")
                ? given.substring(1, given.length() - 1).replaceAll("\\\\(.)", "$1")
                : given;
        try {
            return URLDecoder.decode(header.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return header;
        }
    }

    private static Set<EventRecord.Outcome> outcomes(String labels) {
        return Arrays.stream(labels.split(",", -1))
                .map(label -> Field.read(
                        Json.object().textNode(label), "outcome", field -> field.label(EventRecord.Outcome.class)))
                .collect(Collectors.toSet());
    }

    private List<Event> read(String shop, JsonNode body) {
        Limits.require(body.isArray() ? body.size() : 1, MAX_AT_ONCE, "events in one request");
        ZoneId zone = sender.zoneOf(shop);
        List<Event> events = new ArrayList<>();
        List<InputProblem> problems = new ArrayList<>();
        for (int i = 0; i < (body.isArray() ? body.size() : 1); i++) {
            String place = body.isArray() ? "[" + i + "]" : "";
            String within = place.isEmpty() ? "" : place + ".";
            try {
                Event event = EventReader.read(body.isArray() ? body.get(i) : body, place, shop);
                if (!event.subject().equals(shop)) {
                    problems.add(InputProblem.of(within + "subject: is \"" + event.subject()
                            + "\", but the route names shop \"" + shop + '"'));
                }
                Events.checkForm(event, zone, within + "data");
                events.add(event);
            } catch (InvalidInputException e) {
                e.details().forEach(problem -> Limits.addOrStop(problems, problem));
            }
        }
        if (!problems.isEmpty()) {
            throw InvalidInputException.of(problems);
        }
        return events;
    }
}
