package dev.replan.instance.api;

import dev.replan.instance.store.Audit;
import dev.replan.instance.store.Bookings;
import dev.replan.instance.store.ShopStore;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.service.QueryParameters;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;

/** What an editor reads and sends. */
@Path("/shops")
@Produces(MediaType.APPLICATION_JSON)
public class EditResource {
    private static final int MAX_LISTED = 1000;

    private final ShopStore shops;
    private final Edits edits;
    private final Audit audit;
    private final Bookings bookings;

    EditResource(ShopStore shops, Edits edits, Audit audit, Bookings bookings) {
        this.bookings = bookings;
        this.audit = audit;
        this.shops = shops;
        this.edits = edits;
    }

    @GET
    @Path("/{shop}/configuration")
    @Operation(summary = "The shop as it was configured, so that an entry can be changed and sent back")
    public byte[] configuration(@PathParam("shop") String shop) {
        return Json.write(shops.state(shop).asConfigured());
    }

    @POST
    @Path("/{shop}/edits")
    @Operation(
            summary =
                    "Applies an array of events if the shop takes them all, and answers with the events that undo them")
    @APIResponseSchema(Edits.EditOutcome.class)
    @APIResponse(responseCode = "400", description = "The shop would refuse some event, and none was sent")
    @APIResponse(responseCode = "409", description = "Someone else has changed the same thing since the edit's base")
    public byte[] edit(@PathParam("shop") String shop, byte[] body) throws InterruptedException {
        return Json.write(edits.apply(
                shop, Json.parse(body), "replan/edit", UUID.randomUUID().toString()));
    }

    @GET
    @Path("/{shop}/changes")
    @Operation(summary = "Each changed field with its old and new value, user and source, the newest first")
    public byte[] changes(
            @PathParam("shop") String shop,
            @QueryParam("order") @Nullable String order,
            @QueryParam("machine") @Nullable String machine,
            @QueryParam("user") @Nullable String user,
            @QueryParam("before") @Nullable String before,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        Audit.Question question = new Audit.Question(
                idOrNone("order", order), idOrNone("machine", machine), idOrNone("user", user), before, (int)
                        QueryParameters.number("limit", limit, 1, MAX_LISTED));
        return Json.write(audit.page(shops.shop(shop), question));
    }

    @GET
    @Path("/{shop}/bookings")
    @Operation(summary = "The floor's reports on operations, the newest first")
    public byte[] bookings(
            @PathParam("shop") String shop,
            @QueryParam("order") @Nullable String order,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        shops.existing(shop);
        return Json.write(bookings.latest(
                shop, idOrNone("order", order), (int) QueryParameters.number("limit", limit, 1, MAX_LISTED)));
    }

    private static @Nullable String idOrNone(String name, @Nullable String text) {
        return text == null ? null : Field.id(name, text);
    }
}
