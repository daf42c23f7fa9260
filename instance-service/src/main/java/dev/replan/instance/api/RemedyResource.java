package dev.replan.instance.api;

import dev.replan.events.message.Proposal;
import dev.replan.instance.quotes.QuoteClient;
import dev.replan.instance.store.ShopStore;
import dev.replan.live.remedy.Remedies;
import dev.replan.live.remedy.RemedySearch;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** Help for a late order. */
@Path("/shops/{shop}/remedies")
@Produces(MediaType.APPLICATION_JSON)
public class RemedyResource {
    /** A solver runs four searches at once on two cores, so the eight take two turns. That keeps the answer under 5 s at 1,000 operations. */
    private static final Duration TIME_FOR_EACH = Duration.ofMillis(800);

    private static final Duration TIME_FOR_ALL = Duration.ofMillis(1900);

    private final ShopStore shops;
    private final QuoteClient quotes;
    private final Clock clock;

    RemedyResource(ShopStore shops, QuoteClient quotes, Clock clock) {
        this.shops = shops;
        this.quotes = quotes;
        this.clock = clock;
    }

    @POST
    @Operation(
            summary =
                    "The changes that would make an order end sooner, each as events and with its effects. Changes nothing")
    @APIResponseSchema(Remedies.class)
    @APIResponse(responseCode = "400", description = "The body names no open order")
    public byte[] remedies(@PathParam("shop") String shop, byte[] body) throws InterruptedException {
        String order = Field.read(Json.parse(body), "", question -> {
            question.allowOnly("order");
            return question.get("order").id();
        });
        return Json.write(new RemedySearch(shops.existing(shop), clock.instant(), order)
                .run(changes -> quotes.search(changes, TIME_FOR_EACH, TIME_FOR_ALL).stream()
                        .map(proposal -> proposal.map(Proposal::sequencing))
                        .toList()));
    }
}
