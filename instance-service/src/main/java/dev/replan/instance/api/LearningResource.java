package dev.replan.instance.api;

import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.instance.store.FloorStatistics;
import dev.replan.instance.store.ShopStore;
import dev.replan.live.Unreported;
import dev.replan.live.learning.performance.Performance;
import dev.replan.live.learning.times.Standards;
import dev.replan.model.json.Json;
import dev.replan.service.QueryParameters;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** What a shop's floor has shown. */
@Path("/shops")
@Produces(MediaType.APPLICATION_JSON)
public class LearningResource {
    private static final int MAX_DAYS = 731;

    private static final int MAX_STEPS = 20_000;

    private final ShopStore shops;
    private final FloorStatistics reports;
    private final Clock clock;

    LearningResource(ShopStore shops, FloorStatistics reports, Clock clock) {
        this.reports = reports;
        this.clock = clock;
        this.shops = shops;
    }

    @GET
    @Path("/{shop}/standards")
    @Operation(summary = "The given run and setup times beside the learned ones")
    @APIResponseSchema(Standards.class)
    public byte[] standards(@PathParam("shop") String shop) {
        return Json.write(reports.standards(shops.shop(shop)));
    }

    @GET
    @Path("/{shop}/performance")
    @Operation(summary = "Deliveries, load, setups and adherence to the plan, by day")
    @APIResponseSchema(Performance.class)
    public byte[] performance(@PathParam("shop") String shop, @QueryParam("days") @DefaultValue("28") String days) {
        int count = (int) QueryParameters.number("days", days, 1, MAX_DAYS);
        return Json.write(reports.performance(shops.state(shop), count));
    }

    @GET
    @Path("/{shop}/work")
    @Operation(summary = "The steps that were completed lately, as they really ran, the newest first")
    @APIResponseSchema(WorkRecord[].class)
    public byte[] work(@PathParam("shop") String shop, @QueryParam("days") @DefaultValue("3") String days) {
        int count = (int) QueryParameters.number("days", days, 1, MAX_DAYS);
        return Json.write(reports.work(shops.state(shop).shop(), count, MAX_STEPS));
    }

    @GET
    @Path("/{shop}/unreported")
    @Operation(summary = "The starts and ends that the floor should have reported by now")
    @APIResponseSchema(Unreported[].class)
    public byte[] unreported(@PathParam("shop") String shop) {
        return Json.write(Unreported.in(shops.existing(shop), clock));
    }
}
