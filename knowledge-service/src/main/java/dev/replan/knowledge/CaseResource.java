package dev.replan.knowledge;

import static java.util.Objects.requireNonNullElse;

import dev.replan.access.Role;
import dev.replan.cases.Case;
import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseFile;
import dev.replan.cases.CaseSummary;
import dev.replan.cases.Features;
import dev.replan.knowledge.store.CaseRepository;
import dev.replan.model.json.Json;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Tactics;
import dev.replan.service.Logs;
import dev.replan.service.QueryParameters;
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
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;

/** The stored cases. */
@Path("/cases")
@Produces(MediaType.APPLICATION_JSON)
public class CaseResource {
    private static final int MAX_LISTED = 10_000;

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
            int practices,
            @Nullable Tactics tactics) {
        static Summary of(CaseSummary summary) {
            CaseSummary.Quality quality = summary.quality();
            return new Summary(
                    summary.id(),
                    summary.shop(),
                    summary.plant(),
                    summary.storedAt(),
                    summary.usedAt(),
                    summary.operations(),
                    quality.cost(),
                    quality.lowerBound(),
                    quality.practices(),
                    quality.tactics());
        }
    }

    /** A case in full; its {@code file} can be imported. */
    public record Details(Summary summary, Features features, List<RuleVote.Score> rules, CaseFile file) {}

    /** How many cases are gone. */
    public record Deleted(int deleted) {}

    private final CaseRepository repository;
    private final CaseService caseService;
    private final Caller caller;

    CaseResource(CaseRepository repository, CaseService caseService, Caller caller) {
        this.caller = caller;
        this.repository = repository;
        this.caseService = caseService;
    }

    @GET
    @Operation(summary = "Lists cases, the newest first")
    @APIResponseSchema(Summary[].class)
    public byte[] list(
            @QueryParam("shop") @Nullable String shop,
            @QueryParam("plant") @Nullable String plant,
            @QueryParam("offset") @DefaultValue("0") String offset,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        repository.refresh();
        return Json.write(chosen(repository.summaries(), shop, plant).stream()
                .skip(QueryParameters.number("offset", offset, 0, Integer.MAX_VALUE))
                .limit(QueryParameters.number("limit", limit, 1, MAX_LISTED))
                .map(Summary::of)
                .toList());
    }

    @GET
    @Path("/export")
    @Produces("application/x-ndjson")
    @Operation(summary = "Cases as POST /cases takes them, one on each line")
    public StreamingOutput export(
            @QueryParam("shop") @Nullable String shop, @QueryParam("plant") @Nullable String plant) {
        repository.refresh();
        List<CaseSummary> summaries = chosen(repository.summaries(), shop, plant);
        return out -> {
            for (CaseSummary summary : summaries) {
                Optional<Case> stored = repository.read(store -> store.find(summary.id()));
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
                .flatMap(known -> repository.read(store -> store.find(known)))
                .filter(found -> caller.maySee(found.summary().shop()))
                .orElseThrow(() -> unknown(id));
        return Json.write(new Details(
                Summary.of(stored.summary()),
                stored.features(),
                stored.summary().rules(),
                CaseFile.of(stored)));
    }

    @POST
    @Operation(summary = "Imports one case, an array of them, or one on each line: all or none")
    @APIResponseSchema(CaseBase.Lesson[].class)
    public byte[] importCases(byte[] content) {
        caller.requireEverywhere(Role.ADMIN);
        List<CaseFile> files = CaseFile.readAll(content);
        caller.audit("imports " + files.size() + " cases");
        return Json.write(caseService.change(cases -> files.stream()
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
        Deleted deleted = deleteThose(summaries -> summaries.stream()
                .filter(summary -> summary.id().equals(wanted))
                .toList());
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
        return Json.write(deleteThose(summaries -> chosen(summaries, shop, plant)));
    }

    private Deleted deleteThose(Function<Collection<CaseSummary>, List<CaseSummary>> choice) {
        return repository.change(store -> {
            List<CaseSummary> summaries = choice.apply(store.summaries());
            summaries.forEach(summary -> store.delete(summary.id()));
            summaries.forEach(summary ->
                    caller.audit("deletes case " + summary.id() + " of shop " + Logs.quoted(summary.shop())));
            return new Deleted(summaries.size());
        });
    }

    private List<CaseSummary> chosen(Collection<CaseSummary> summaries, @Nullable String shop, @Nullable String plant) {
        UUID plantId = plant == null
                ? null
                : CaseFile.uuid(plant)
                        .orElseThrow(() -> new InvalidInputException(
                                "plant: expected a plant's id as the list shows it, found \"" + plant + '"'));
        return summaries.stream()
                .filter(summary -> caller.maySee(summary.shop()))
                .filter(summary -> (shop == null || summary.shop().equals(shop))
                        && (plantId == null || summary.plant().equals(plantId)))
                .sorted(Comparator.comparing(CaseSummary::storedAt).reversed().thenComparing(CaseSummary::id))
                .toList();
    }

    private static NotFoundException unknown(String id) {
        return new NotFoundException("There is no case \"" + id + '"');
    }
}
