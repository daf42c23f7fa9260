package dev.replan.instance.api;

import dev.replan.instance.quotes.QuoteClient;
import dev.replan.instance.store.ShopStore;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Quote;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** What-if questions. */
@Path("/shops/{shop}/quotes")
@Produces(MediaType.APPLICATION_JSON)
public class QuoteResource {
    private final ShopStore shops;
    private final QuoteClient quotes;

    QuoteResource(ShopStore shops, QuoteClient quotes) {
        this.shops = shops;
        this.quotes = quotes;
    }

    @POST
    @Operation(
            summary =
                    "When an order would be done, or what events would bring, and which orders that would delay. Changes nothing")
    @APIResponseSchema(Quote.class)
    @APIResponse(responseCode = "400", description = "The question is malformed, or the shop would refuse it")
    public byte[] quote(@PathParam("shop") String shop, byte[] body) throws InterruptedException {
        WhatIf whatIf = shops.whatIf(shop, Json.parse(body)).orElseThrow(() -> ShopStore.unknown(shop));
        return Json.write(quotes.ask(whatIf));
    }
}
