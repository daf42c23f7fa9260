package dev.replan.instance.api;

import static java.util.Objects.requireNonNull;

import dev.replan.instance.store.ShopStore;
import dev.replan.model.json.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** What an editor reads and sends. */
@Path("/shops")
@Produces(MediaType.APPLICATION_JSON)
public class EditResource {
    private final ShopStore shops;
    private final Edits edits;

    EditResource(ShopStore shops, Edits edits) {
        this.shops = shops;
        this.edits = edits;
    }

    @GET
    @Path("/{shop}/configuration")
    @Operation(summary = "The shop as it was configured, so that an entry can be changed and sent back")
    public byte[] configuration(@PathParam("shop") String shop) {
        return Json.write(
                requireNonNull(ShopResource.existing(shops, shop).state()).asConfigured());
    }

    @POST
    @Path("/{shop}/edits")
    @Operation(
            summary =
                    "Applies an array of events if the shop takes them all, and answers with the events that undo them")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Edits.Outcome.class)))
    @APIResponse(responseCode = "400", description = "The shop would refuse some event, and none was sent")
    public byte[] edit(@PathParam("shop") String shop, byte[] body) throws InterruptedException {
        return Json.write(edits.apply(
                shop, Json.parse(body), "replan/edit", UUID.randomUUID().toString()));
    }
}
