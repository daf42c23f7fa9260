package dev.replan.instance.http;

import dev.replan.files.ShopFiles;
import dev.replan.instance.events.EventLog;
import dev.replan.instance.events.EventRecord;
import dev.replan.instance.shops.ShopSummary;
import dev.replan.instance.shops.Shops;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventType;
import dev.replan.model.event.Events;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** Shops and their plans. */
@Path("/shops")
@Produces(MediaType.APPLICATION_JSON)
public class ShopResource {
    private static final Duration OUTCOME_PATIENCE = Duration.ofSeconds(10);
    private static final long OUTCOME_POLL_MILLIS = 25;

    private final Shops shops;
    private final EventLog log;
    private final EventSender sender;

    ShopResource(Shops shops, EventLog log, EventSender sender) {
        this.shops = shops;
        this.log = log;
        this.sender = sender;
    }

    @GET
    @Operation(summary = "Lists the shops")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = ShopSummary[].class)))
    public byte[] list() {
        return Json.write(shops.summaries());
    }

    @GET
    @Path("/{shop}")
    @Operation(summary = "One shop's state, as a shop file")
    public byte[] shop(@PathParam("shop") String shop) {
        return Json.write(shops.snapshot(EventSender.shopId(shop)).shop().orElseThrow(() -> unknown(shop)));
    }

    @GET
    @Path("/{shop}/plan")
    @Operation(summary = "The plan in force")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Plan.class)))
    public byte[] plan(@PathParam("shop") String shop) {
        return Json.write(
                Optional.ofNullable(shops.snapshot(EventSender.shopId(shop)).plan())
                        .orElseThrow(() -> unknown(shop)));
    }

    @PUT
    @Path("/{shop}")
    @Operation(summary = "Applies a shop file, or part of one, as shop.configured")
    @APIResponse(responseCode = "202", description = "The event is durable; the body says whether it is applied yet")
    @APIResponse(responseCode = "400", description = "The file is malformed")
    @APIResponse(responseCode = "422", description = "The shop refused the file, for instance for an unknown reference")
    public Response configure(@PathParam("shop") String shop, byte[] file) throws InterruptedException {
        Event event = new Event(
                "replan/http",
                UUID.randomUUID().toString(),
                EventType.SHOP_CONFIGURED,
                EventSender.shopId(shop),
                null,
                ShopFiles.asConfiguration(file, shop));
        Events.checkForm(event, sender.zoneOf(shop), "");
        sender.send(List.of(event));
        long deadline = System.nanoTime() + OUTCOME_PATIENCE.toNanos();
        List<EventRecord> found = List.of();
        while (found.isEmpty() && System.nanoTime() < deadline) {
            Thread.sleep(OUTCOME_POLL_MILLIS);
            found = log.recent(shop, event.id(), 1);
        }
        if (!found.isEmpty() && found.get(0).outcome() == EventRecord.Outcome.REJECTED) {
            throw new WebApplicationException(found.get(0).reason(), 422);
        }
        return Response.accepted(Json.write(found.isEmpty() ? event.asCause() : found.get(0)))
                .build();
    }

    static NotFoundException unknown(String shop) {
        return new NotFoundException("There is no shop \"" + shop + '"');
    }
}
