package dev.replan.knowledge;

import static java.util.Objects.requireNonNullElse;

import dev.replan.access.Role;
import dev.replan.cases.Card;
import dev.replan.cases.Case;
import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseFile;
import dev.replan.cases.Features;
import dev.replan.knowledge.store.Library;
import dev.replan.model.json.Json;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.service.Logs;
import dev.replan.service.Queries;
import dev.replan.service.guard.Caller;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** The stored cases. */
@Path("/cases")
@Produces(MediaType.APPLICATION_JSON)
public class CaseResource {
    private static final int MOST_LISTED = 10_000;

    /** One line of the list. */
    public record Summary(
            UUID id,
            String shop,
            UUID plant,
            Instant storedAt,
            Instant usedAt,
            int operations,
            double cost,
            double lowerBound,
            int practices) {
        static Summary of(Card card) {
            Card.Quality quality = card.quality();
            return new Summary(
                    card.id(),
                    card.shop(),
                    card.plant(),
                    card.storedAt(),
                    card.usedAt(),
                    card.operations(),
                    quality.cost(),
                    quality.lowerBound(),
                    quality.practices());
        }
    }

    /** A case in full; its {@code file} can be imported. */
    public record Details(Summary summary, Features features, List<RuleVote.Score> rules, CaseFile file) {}

    /** How many cases are gone. */
    public record Deleted(int deleted) {}

    private final Library library;
    private final Knowledge knowledge;
    private final Caller caller;

    CaseResource(Library library, Knowledge knowledge, Caller caller) {
        this.caller = caller;
        this.library = library;
        this.knowledge = knowledge;
    }

    @GET
    @Operation(summary = "Lists cases, the newest first")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Summary[].class)))
    public byte[] list(
            @QueryParam("shop") @Nullable String shop,
            @QueryParam("plant") @Nullable String plant,
            @QueryParam("offset") @DefaultValue("0") String offset,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        library.refresh();
        return Json.write(chosen(library.cards(), shop, plant).stream()
                .skip(Queries.number("offset", offset, 0, Integer.MAX_VALUE))
                .limit(Queries.number("limit", limit, 1, MOST_LISTED))
                .map(Summary::of)
                .toList());
    }

    @GET
    @Path("/export")
    @Produces("application/x-ndjson")
    @Operation(summary = "Cases as POST /cases takes them, one on each line")
    public StreamingOutput export(
            @QueryParam("shop") @Nullable String shop, @QueryParam("plant") @Nullable String plant) {
        library.refresh();
        List<Card> cards = chosen(library.cards(), shop, plant);
        return out -> {
            for (Card card : cards) {
                Optional<Case> stored = library.read(store -> store.find(card.id()));
                if (stored.isPresent()) {
                    out.write(Json.write(CaseFile.of(stored.get())));
                    out.write('\n');
                }
            }
        };
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "One case, with its features and its rules' scores")
    public byte[] inspect(@PathParam("id") String id) {
        Case stored = CaseFile.uuid(id)
                .flatMap(known -> library.read(store -> store.find(known)))
                .filter(found -> caller.maySee(found.card().shop()))
                .orElseThrow(() -> unknown(id));
        return Json.write(new Details(
                Summary.of(stored.card()), stored.features(), stored.card().rules(), CaseFile.of(stored)));
    }

    @POST
    @Operation(summary = "Imports one case, an array of them, or one on each line: all or none")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = CaseBase.Lesson[].class)))
    public byte[] importCases(byte[] content) {
        caller.requireEverywhere(Role.ADMIN);
        List<CaseFile> files = CaseFile.readAll(content);
        caller.audit("imports " + files.size() + " cases");
        return Json.write(knowledge.change(cases -> files.stream()
                .map(file ->
                        cases.learn(requireNonNullElse(file.id(), UUID.randomUUID()), file.shop(), file.sequencing()))
                .toList()));
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Deletes one case")
    public byte[] delete(@PathParam("id") String id) {
        caller.requireEverywhere(Role.ADMIN);
        UUID wanted = CaseFile.uuid(id).orElseThrow(() -> unknown(id));
        Deleted deleted = deleteThose(
                cards -> cards.stream().filter(card -> card.id().equals(wanted)).toList());
        if (deleted.deleted() == 0) {
            throw unknown(id);
        }
        return Json.write(deleted);
    }

    @DELETE
    @Operation(summary = "Deletes the cases of a shop or a plant")
    public byte[] deleteAll(@QueryParam("shop") @Nullable String shop, @QueryParam("plant") @Nullable String plant) {
        caller.requireEverywhere(Role.ADMIN);
        if (shop == null && plant == null) {
            throw new InvalidInputException("Say whose cases to delete, with ?shop= or ?plant=");
        }
        return Json.write(deleteThose(cards -> chosen(cards, shop, plant)));
    }

    private Deleted deleteThose(Function<Collection<Card>, List<Card>> choice) {
        return library.change(store -> {
            List<Card> cards = choice.apply(store.cards());
            cards.forEach(card -> store.delete(card.id()));
            cards.forEach(card -> caller.audit("deletes case " + card.id() + " of shop " + Logs.quoted(card.shop())));
            return new Deleted(cards.size());
        });
    }

    private List<Card> chosen(Collection<Card> cards, @Nullable String shop, @Nullable String plant) {
        UUID plantId = plant == null
                ? null
                : CaseFile.uuid(plant)
                        .orElseThrow(() -> new InvalidInputException(
                                "plant: expected a plant's id as the list shows it, found \"" + plant + '"'));
        return cards.stream()
                .filter(card -> caller.maySee(card.shop()))
                .filter(card -> (shop == null || card.shop().equals(shop))
                        && (plantId == null || card.plant().equals(plantId)))
                .sorted(Comparator.comparing(Card::storedAt).reversed().thenComparing(Card::id))
                .toList();
    }

    private static NotFoundException unknown(String id) {
        return new NotFoundException("There is no case \"" + id + '"');
    }
}
