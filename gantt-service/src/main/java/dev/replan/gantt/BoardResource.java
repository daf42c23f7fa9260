package dev.replan.gantt;

import dev.replan.files.board.Board;
import dev.replan.files.board.ShopDetails;
import dev.replan.files.export.PlanFormat;
import dev.replan.gantt.history.PlanHistory;
import dev.replan.gantt.history.PlanSummary;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import dev.replan.service.QueryParameters;
import dev.replan.service.guard.Caller;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** What the page reads. */
@Path("/boards")
@Produces(MediaType.APPLICATION_JSON)
public class BoardResource {
    /** A board with its shop's details, which are absent while instance-service is unreachable. */
    public record View(Board board, @Nullable ShopDetails particulars) {}

    /** A search, and the plan that it led to. */
    public record PastSearch(long version, SearchReport search) {}

    private final PlanHistory plans;
    private final Boards boards;
    private final Caller caller;

    BoardResource(PlanHistory plans, Boards boards, Caller caller) {
        this.caller = caller;
        this.plans = plans;
        this.boards = boards;
    }

    @GET
    @Operation(summary = "The newest plan of each shop, in brief")
    public byte[] overview() {
        return Json.write(plans.latest().stream()
                .filter(plan -> caller.maySee(plan.shop()))
                .toList());
    }

    @GET
    @Path("{shop}")
    @Operation(summary = "A shop's newest plan or another version, with its machines' working time and load")
    public byte[] board(@PathParam("shop") String shop, @QueryParam("version") @Nullable String version)
            throws InterruptedException {
        Plan plan = boards.plan(shop, version);
        Optional<Shop> known = boards.shop(plan);
        return Json.write(new View(
                Board.of(plan, known.orElse(null)),
                known.map(found -> ShopDetails.of(found, plan.now())).orElse(null)));
    }

    @GET
    @Path("{shop}/order")
    @Operation(summary = "One open order, with its routing")
    public byte[] order(@PathParam("shop") String shop, @QueryParam("id") @Nullable String id)
            throws InterruptedException {
        String wanted = Field.id("id", id);
        return Json.write(boards.shop(boards.plan(shop, null))
                .flatMap(known -> known.order(wanted).map(order -> ShopDetails.of(known, order)))
                .orElseThrow(() -> new NotFoundException("There is no open order \"" + wanted + '"')));
    }

    @GET
    @Path("{shop}/history")
    @Operation(summary = "The versions that are kept, with the events that caused them, the newest first")
    public byte[] history(@PathParam("shop") String shop) {
        List<PlanSummary> history = plans.history(shop);
        if (history.isEmpty()) {
            throw new NotFoundException("There is no plan for shop \"" + shop + '"');
        }
        return Json.write(history);
    }

    @GET
    @Path("{shop}/search")
    @Operation(summary = "The last search up to a version")
    public byte[] search(@PathParam("shop") String shop, @QueryParam("version") @Nullable String version) {
        long latest = version == null ? Long.MAX_VALUE : QueryParameters.number("version", version, 1, Long.MAX_VALUE);
        return Json.write(plans.history(shop).stream()
                .filter(summary -> summary.searched() && summary.version() <= latest)
                .findFirst()
                .flatMap(summary -> plans.of(shop, OptionalLong.of(summary.version())))
                .map(plan -> new PastSearch(plan.version(), plan.search()))
                .orElseThrow(() -> new NotFoundException("No search for shop \"" + shop + "\" is kept")));
    }

    @GET
    @Path("{shop}/comparison")
    @Operation(summary = "What changes from one version to another, by default the newest")
    public byte[] comparison(
            @PathParam("shop") String shop,
            @QueryParam("from") @DefaultValue("") String from,
            @QueryParam("to") @Nullable String to) {
        return Json.write(Comparison.of(boards.plan(shop, from), boards.plan(shop, to)));
    }

    @GET
    @Path("{shop}/files/{name}")
    @Produces(MediaType.WILDCARD)
    @Operation(
            summary = "A plan as plan.csv, plan.xlsx, plan.svg, plan.html or plan.json, or its lists as dispatch.html")
    public Response file(
            @PathParam("shop") String shop,
            @PathParam("name") String name,
            @QueryParam("version") @Nullable String version,
            @QueryParam("machine") @Nullable String machine,
            @QueryParam("resource") @Nullable String resource)
            throws InterruptedException {
        PlanFormat format = PlanFormat.of(name)
                .orElseThrow(() -> new NotFoundException("A plan's file ends in " + PlanFormat.ENDINGS));
        Board board = boards.board(boards.plan(shop, version));
        if (machine != null
                && (format != PlanFormat.DISPATCH
                        || board.lanes().stream()
                                .noneMatch(lane -> lane.machine().equals(machine)))) {
            throw new InvalidInputException("machine: is for dispatch.html, and must be one of the shop's");
        }
        if (resource != null
                && (format != PlanFormat.DISPATCH
                        || machine != null
                        || board.resources().stream()
                                .noneMatch(lane -> lane.resource().equals(resource)))) {
            throw new InvalidInputException(
                    "resource: is for dispatch.html without a machine, and must be one of the shop's");
        }
        byte[] content = machine != null
                ? PlanFormat.dispatchList(board, machine)
                : resource != null ? PlanFormat.workList(board, resource) : format.write(board);
        Response.ResponseBuilder response = Response.ok(content, format.mediaType());
        if (format != PlanFormat.DISPATCH) {
            // Only plain characters reach the header.
            String fileName = (shop + "-v" + board.plan().version() + name.substring(name.lastIndexOf('.')))
                    .replaceAll("[^\\w.-]", "_");
            response.header("Content-Disposition", "attachment; filename=\"" + fileName + '"');
        }
        return response.build();
    }
}
