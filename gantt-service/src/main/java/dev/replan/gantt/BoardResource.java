package dev.replan.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What the page reads. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
public class BoardResource {
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int MOST_UNREAD_NEWS = 4096;

    private final Plans plans;
    private final PlanListener listener;
    private final InstanceService instances;

    BoardResource(Plans plans, PlanListener listener, InstanceService instances) {
        this.plans = plans;
        this.listener = listener;
        this.instances = instances;
    }

    @GET
    @Path("boards")
    @Operation(summary = "The ids of the shops that have a plan")
    public byte[] shops() {
        return Json.write(plans.shops());
    }

    @GET
    @Path("boards/{shop}")
    @Operation(summary = "A shop's newest plan, with its machines' closed time and downtime")
    public byte[] board(@PathParam("shop") String shop) throws InterruptedException {
        Plan plan = plans.of(Field.id("the shop's id", shop))
                .orElseThrow(() -> new NotFoundException("There is no plan for shop \"" + shop + '"'));
        return Json.write(Board.of(plan, instances.shop(shop).orElse(null)));
    }

    @GET
    @Path("news")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "The shop and version of each new plan, and an empty object as a heartbeat")
    public Multi<String> news() {
        Multi<String> news =
                listener.news().onOverflow().buffer(MOST_UNREAD_NEWS).map(each -> new String(Json.write(each), UTF_8));
        return Multi.createBy()
                .merging()
                .streams(
                        news,
                        Multi.createFrom()
                                .ticks()
                                .every(HEARTBEAT)
                                .onOverflow()
                                .drop()
                                .map(tick -> "{}"));
    }
}
