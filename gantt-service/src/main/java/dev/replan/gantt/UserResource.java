package dev.replan.gantt;

import dev.replan.access.Grants;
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
    /** Without a name, the service runs open. */
    public record Me(@Nullable String name, List<Grants.Grant> roles) {}

    private final Caller caller;

    UserResource(Caller caller) {
        this.caller = caller;
    }

    @GET
    @Operation(summary = "The user's name and roles")
    public byte[] me() {
        return Json.write(new Me(caller.name().orElse(null), caller.grants().roles()));
    }
}
