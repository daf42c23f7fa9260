package dev.replan.instance.api;

import dev.replan.instance.scenarios.Scenario;
import dev.replan.instance.scenarios.ScenarioPlanner;
import dev.replan.instance.scenarios.ScenarioStore;
import dev.replan.instance.store.ShopStore;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.service.Logs;
import dev.replan.service.guard.Caller;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** Changes that are tried out before they are made. */
@Path("/shops/{shop}/scenarios")
@Produces(MediaType.APPLICATION_JSON)
public class ScenarioResource {
    private final ShopStore shops;
    private final ScenarioStore scenarios;
    private final ScenarioPlanner planner;
    private final Edits edits;
    private final Caller caller;

    ScenarioResource(ShopStore shops, ScenarioStore scenarios, ScenarioPlanner planner, Edits edits, Caller caller) {
        this.shops = shops;
        this.scenarios = scenarios;
        this.planner = planner;
        this.edits = edits;
        this.caller = caller;
    }

    @GET
    @Operation(summary = "The shop's scenarios, the oldest first")
    @APIResponseSchema(Scenario[].class)
    public byte[] list(@PathParam("shop") String shop) {
        shops.existing(shop);
        return Json.write(scenarios.all(shop));
    }

    @PUT
    @Path("{name}")
    @Operation(summary = "Begins an empty scenario, unless there is one of that name")
    public byte[] create(@PathParam("shop") String shop, @PathParam("name") String name) {
        shops.existing(shop);
        Scenario scenario = scenarios.create(shop, valid(name));
        audit("began", shop, name);
        return Json.write(scenario);
    }

    @POST
    @Path("{name}/changes")
    @Operation(summary = "Adds a change, which has a summary and events")
    @APIResponse(responseCode = "200", description = "The scenario, with the new change last")
    @APIResponse(responseCode = "400", description = "The shop would refuse the change")
    public byte[] add(@PathParam("shop") String shop, @PathParam("name") String name, byte[] body) {
        Scenario.Change change =
                Scenario.Change.read(Json.parse(body), caller.name().orElse(null));
        return update(shop, name, known -> {
            Limits.require(known.events().size() + change.events().size(), Edits.MAX_EVENTS, "events in a scenario");
            return planner.extended(shop, known, change);
        });
    }

    @DELETE
    @Path("{name}/changes/{change}")
    @Operation(summary = "Takes a change out")
    public byte[] remove(
            @PathParam("shop") String shop, @PathParam("name") String name, @PathParam("change") String change) {
        return update(shop, name, known -> known.without(change));
    }

    @GET
    @Path("{name}/configuration")
    @Operation(summary = "The shop as it would be configured after the scenario")
    public byte[] configuration(@PathParam("shop") String shop, @PathParam("name") String name) {
        return Json.write(planner.configuration(shops.existing(shop), find(shop, name)));
    }

    @POST
    @Path("{name}/plan")
    @Operation(summary = "Plans the scenario on the shop as it is now, and compares. Changes nothing")
    @APIResponse(responseCode = "200", description = "Its board, its shop and the comparison")
    @APIResponse(responseCode = "400", description = "The shop would now refuse one of the changes")
    public byte[] plan(@PathParam("shop") String shop, @PathParam("name") String name) throws InterruptedException {
        return Json.write(planner.plan(shops.existing(shop), find(shop, name)));
    }

    @POST
    @Path("{name}/apply")
    @Operation(summary = "Sends the scenario's events as one edit, and deletes it")
    @APIResponseSchema(Edits.EditOutcome.class)
    @APIResponse(
            responseCode = "409",
            description = "Someone has changed the same fields since; ?overwrite=true applies it all the same")
    public byte[] apply(
            @PathParam("shop") String shop, @PathParam("name") String name, @QueryParam("overwrite") boolean overwrite)
            throws InterruptedException {
        Scenario applied = find(shop, name);
        List<InputProblem> conflicts = planner.conflicts(shop, applied);
        if (!conflicts.isEmpty() && !overwrite) {
            throw InvalidInputException.of(conflicts);
        }
        Edits.EditOutcome outcome = edits.apply(shop, applied.events(), "replan/scenario", name);
        // A change that another planner has added meanwhile stays.
        scenarios
                .update(shop, name, latest -> latest.without(applied))
                .filter(rest -> rest.changes().isEmpty())
                .ifPresent(empty -> scenarios.delete(shop, name));
        return Json.write(outcome.withNotes(conflicts.stream()
                .map(conflict -> conflict.message() + ", and that is overwritten")
                .toList()));
    }

    @DELETE
    @Path("{name}")
    @Operation(summary = "Drops a scenario")
    public void drop(@PathParam("shop") String shop, @PathParam("name") String name) {
        if (!scenarios.delete(shop, valid(name))) {
            throw unknown(name);
        }
        audit("dropped", shop, name);
    }

    private byte[] update(String shop, String name, UnaryOperator<Scenario> change) {
        Scenario changed = scenarios.update(shop, valid(name), change).orElseThrow(() -> unknown(name));
        audit("changed", shop, name);
        return Json.write(changed);
    }

    private Scenario find(String shop, String name) {
        return scenarios.find(shop, valid(name)).orElseThrow(() -> unknown(name));
    }

    private void audit(String verb, String shop, String name) {
        caller.audit(verb + " scenario " + Logs.quoted(name) + " of shop " + Logs.quoted(shop));
    }

    private static String valid(String name) {
        return Field.id("name", name);
    }

    private static NotFoundException unknown(String name) {
        return new NotFoundException("There is no scenario \"" + name + '"');
    }
}
