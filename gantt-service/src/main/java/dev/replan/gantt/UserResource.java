package dev.replan.gantt;

import dev.replan.access.Grants;
import dev.replan.gantt.history.PlanHistory;
import dev.replan.gantt.history.PlanSummary;
import dev.replan.model.json.Json;
import dev.replan.service.guard.Caller;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Tells the page whom it serves, so that it offers only what they may do. */
@Path("/me")
@Produces(MediaType.APPLICATION_JSON)
public class UserResource {
    /**
     * Without a name, the service runs open.
     *
     * @param shops those whose terminal the user may see
     */
    public record Me(@Nullable String name, List<Grants.Grant> roles, List<String> shops) {}

    private final Caller caller;
    private final PlanHistory plans;

    UserResource(Caller caller, PlanHistory plans) {
        this.plans = plans;
        this.caller = caller;
    }

    @GET
    @Operation(summary = "The user's name and roles")
    public byte[] me() {
        return Json.write(new Me(
                caller.name().orElse(null),
                caller.grants().roles(),
                plans.latest().stream()
                        .map(PlanSummary::shop)
                        .filter(caller.grants()::allowWorkLists)
                        .toList()));
    }
}
