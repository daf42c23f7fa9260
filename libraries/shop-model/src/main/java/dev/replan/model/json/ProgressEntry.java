package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.replan.model.shop.Default;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Required;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of an order's {@code progress} entries in a shop file. Elsewhere a {@link Progress} is stored as it is. */
@JsonPropertyOrder({"operation", "report", "remade"})
public record ProgressEntry(
        @Required String operation,
        @JsonUnwrapped Report report,
        @Default List<Part> parts,
        @Nullable BigDecimal remade) {

    /** So many units of a split lot. */
    public record Part(
            @Required BigDecimal quantity, @JsonUnwrapped Report report) {}

    /** {@code reportedAt} and {@code resourcesSince} are absent where they equal {@code since}. */
    public record Report(
            @Required Progress.Status status,
            @Nullable String machine,
            @Required Instant since,
            @Nullable Instant setupStart,
            @Nullable Instant reportedAt,
            @Nullable Duration remaining,
            @Nullable BigDecimal quantityDone,
            @Default List<String> resources,
            @Nullable Instant resourcesSince,
            @Nullable Integer option) {

        static Report of(Progress progress) {
            Instant since = progress.since();
            Progress.Crew crew = progress.crew();
            return new Report(
                    progress.status(),
                    progress.machine(),
                    since,
                    progress.setupStart(),
                    progress.reportedAt().equals(since) ? null : progress.reportedAt(),
                    progress.remaining(),
                    progress.quantityDone(),
                    crew == null ? List.of() : crew.resources(),
                    crew == null || crew.since().equals(since) ? null : crew.since(),
                    progress.option());
        }

        Progress progress() {
            return Progress.of(status, machine, since)
                    .withStatus(status, since, setupStart)
                    .withRest(requireNonNullElse(reportedAt, since), remaining, quantityDone)
                    .withCrew(
                            resources.isEmpty()
                                    ? null
                                    : new Progress.Crew(resources, requireNonNullElse(resourcesSince, since)),
                            option);
        }
    }

    static ProgressEntry of(String operation, Progress progress) {
        List<Part> parts = progress.parts().stream()
                .map(part -> new Part(part.quantity(), Report.of(part.progress())))
                .toList();
        return new ProgressEntry(operation, Report.of(progress), parts, progress.remade());
    }
}
