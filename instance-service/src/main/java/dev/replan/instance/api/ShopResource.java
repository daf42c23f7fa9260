package dev.replan.instance.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.Events;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import dev.replan.files.ShopFiles;
import dev.replan.files.export.PlanFormat;
import dev.replan.files.export.ShopWorkbook;
import dev.replan.instance.eventlog.EventRecord;
import dev.replan.instance.imports.ImportOptions;
import dev.replan.instance.imports.Imports;
import dev.replan.instance.store.ShopStore;
import dev.replan.instance.store.ShopSummary;
import dev.replan.instance.store.Undoable;
import dev.replan.live.Snapshot;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import dev.replan.service.guard.Caller;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Shops and their plans. */
@Path("/shops")
@Produces(MediaType.APPLICATION_JSON)
public class ShopResource {
    /**
     * What became of a file.
     *
     * @param outcome absent if the event is not applied yet
     * @param reason what applying it brought up
     * @param notes what reading the file assumed, or left out
     * @param changed false if the shop was already as the file says
     * @param undo a body for {@code /edits} that takes it back
     */
    public record Receipt(
            String source,
            String id,
            EventType type,
            EventRecord.@Nullable Outcome outcome,
            @Nullable String reason,
            @Nullable Long revision,
            List<String> notes,
            boolean changed,
            List<EventDraft> undo) {}

    private final ShopStore shops;

    private final EventSender sender;
    private final Imports imports;
    private final Caller caller;

    ShopResource(ShopStore shops, EventSender sender, Imports imports, Caller caller) {
        this.imports = imports;
        this.caller = caller;
        this.shops = shops;

        this.sender = sender;
    }

    @GET
    @Operation(summary = "Lists the shops")
    @APIResponseSchema(ShopSummary[].class)
    public byte[] list() {
        return Json.write(shops.summaries().stream()
                .filter(shop -> caller.maySee(shop.id()))
                .toList());
    }

    @GET
    @Path("/{shop}")
    @Operation(summary = "One shop's state, as a shop file")
    public byte[] shop(@PathParam("shop") String shop) {
        return Json.write(shops.shop(shop));
    }

    @GET
    @Path("/{shop}/shop.xlsx")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "One shop's state, as a workbook that can be imported again")
    public Response workbook(@PathParam("shop") String shop) {
        Snapshot snapshot = shops.existing(shop);
        return Response.ok(
                        ShopWorkbook.ofLiveShop(
                                snapshot.shop().orElseThrow(),
                                requireNonNull(snapshot.state()).mark()),
                        PlanFormat.XLSX.mediaType())
                .build();
    }

    @GET
    @Path("/{shop}/plan")
    @Operation(summary = "The plan in force")
    @APIResponseSchema(Plan.class)
    public byte[] plan(@PathParam("shop") String shop) {
        return Json.write(requireNonNull(shops.existing(shop).plan()));
    }

    @PUT
    @Path("/{shop}")
    @Operation(summary = "Applies a shop file, or part of one, as shop.configured")
    @APIResponse(responseCode = "202", description = "The event is durable; the body says whether it is applied yet")
    @APIResponse(responseCode = "400", description = "The file is malformed")
    @APIResponse(responseCode = "422", description = "The shop refused the file, for instance for an unknown reference")
    public Response configure(@PathParam("shop") String shop, @BeanParam ImportOptions options, byte[] file)
            throws InterruptedException {
        return apply(shop, options, List.of(new ShopFiles.Upload("", file)));
    }

    @POST
    @Path("/{shop}/imports")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Applies one or more files, which are the form's parts named file, as shop.configured")
    @APIResponse(responseCode = "202", description = "The event is durable; the body says whether it is applied yet")
    public Response importFiles(
            @PathParam("shop") String shop, @BeanParam ImportOptions options, @RestForm("file") List<FileUpload> files)
            throws InterruptedException, IOException {
        return apply(shop, options, Imports.of(files));
    }

    @POST
    @Path("/{shop}/imports/preview")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Shows how such files would be read, and changes nothing")
    public byte[] preview(
            @PathParam("shop") String shop, @BeanParam ImportOptions options, @RestForm("file") List<FileUpload> files)
            throws IOException {
        return Json.write(imports.preview(shop, options, Imports.of(files)));
    }

    @POST
    @Path("/{shop}/history")
    @Operation(summary = "Applies a file of past work as history.recorded, so that the shop learns its times from it")
    @APIResponse(responseCode = "202", description = "The event is durable; the body says whether it is applied yet")
    public Response history(@PathParam("shop") String shop, @BeanParam ImportOptions options, byte[] file)
            throws InterruptedException {
        Shop known = shops.shop(shop);
        return send(shop, EventType.HISTORY_RECORDED, Imports.readHistory(known, options, file), Optional::empty);
    }

    private Response apply(String shop, ImportOptions options, List<ShopFiles.Upload> files)
            throws InterruptedException {
        return send(
                shop,
                EventType.SHOP_CONFIGURED,
                imports.read(shop, options, files),
                () -> imports.rememberIfAsked(shop, options));
    }

    /** {@code afterwards} runs unless the shop refuses the event, and may add a note. */
    private Response send(
            String shop, EventType type, ShopFiles.Reading<JsonNode> reading, Supplier<Optional<String>> afterwards)
            throws InterruptedException {
        Event event = new Event(Imports.SOURCE, UUID.randomUUID().toString(), type, shop, null, reading.value());
        Events.checkForm(event, sender.zoneOf(shop), "");
        sender.send(List.of(event));
        Optional<EventRecord> record = sender.awaitOutcome(event);
        if (record.filter(found -> found.outcome() == EventRecord.Outcome.REJECTED)
                .isPresent()) {
            throw new WebApplicationException(record.get().reason(), 422);
        }
        Undoable undoable = type != EventType.SHOP_CONFIGURED
                ? new Undoable(List.of(), true)
                : record.isPresent() ? shops.undoable(shop, List.of(event)) : new Undoable(List.of(event), true);
        return Response.accepted(Json.write(new Receipt(
                        event.source(),
                        event.id(),
                        event.type(),
                        record.map(EventRecord::outcome).orElse(null),
                        record.map(EventRecord::reason).orElse(null),
                        record.map(EventRecord::revision).orElse(null),
                        Stream.concat(reading.notes().stream(), afterwards.get().stream())
                                .toList(),
                        undoable.changed(),
                        undoable.withdrawals())))
                .build();
    }
}
