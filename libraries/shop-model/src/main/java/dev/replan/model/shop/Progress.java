package dev.replan.model.shop;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the floor last said about an operation.
 *
 * @param since when it reached this status
 * @param setupStart when its setup began, if that was reported
 * @param reportedAt when {@code remaining} or {@code quantityDone} held; with neither, the whole work was left then, and with both, {@code remaining} gives the time
 * @param remaining working time left on {@code machine}
 * @param quantityDone the total so far; of a completed operation, how many units go on to the next steps
 * @param option which of the operation's options is being worked, from 0, if several name its machine
 * @param parts of a split lot, those that are begun or completed. The other components then describe the most active one. Units that are added to an order are a part of their own at each step that had been completed.
 * @param remade the units that have been added to its order to replace scrap
 */
public record Progress(
        Status status,
        @Nullable String machine,
        Instant since,
        @Nullable Instant setupStart,
        Instant reportedAt,
        @Nullable Duration remaining,
        @Nullable BigDecimal quantityDone,
        @Nullable Crew crew,
        @Nullable Integer option,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Part> parts,
        @Nullable BigDecimal remade) {

    /** The people and tools that a start named. */
    public record Crew(List<String> resources, Instant since) {
        public Crew {
            resources = List.copyOf(resources);
        }
    }

    /** So many units of a split lot on one machine. */
    public record Part(BigDecimal quantity, Progress progress) {
        public Part {
            quantity = quantity.stripTrailingZeros();
        }

        /** The good units of a completed part. */
        public BigDecimal made() {
            return requireNonNullElse(progress.quantityDone(), quantity);
        }
    }

    public Progress {
        parts = List.copyOf(requireNonNullElse(parts, List.of()));
    }

    /** How far an operation has come. */
    public enum Status implements Labelled {
        SETUP,
        RUNNING,
        ABORTED,
        COMPLETED,
        PAUSED
    }

    /** Work that is started in closed time is taken to run on through it for this long. */
    public static final Duration LONGEST_OVERTIME = Duration.ofHours(4);

    public static Progress of(Status status, @Nullable String machine, Instant time) {
        return new Progress(status, machine, time, null, time, null, null, null, null, List.of(), null);
    }

    public Progress withStatus(Status status, Instant since, @Nullable Instant setupStart) {
        return new Progress(
                status, machine, since, setupStart, reportedAt, remaining, quantityDone, crew, option, parts, remade);
    }

    public Progress withRest(Instant reportedAt, @Nullable Duration remaining, @Nullable BigDecimal quantityDone) {
        return new Progress(
                status, machine, since, setupStart, reportedAt, remaining, quantityDone, crew, option, parts, remade);
    }

    public Progress withCrew(@Nullable Crew crew, @Nullable Integer option) {
        return new Progress(
                status, machine, since, setupStart, reportedAt, remaining, quantityDone, crew, option, parts, remade);
    }

    public Progress withParts(List<Part> parts) {
        return new Progress(
                status, machine, since, setupStart, reportedAt, remaining, quantityDone, crew, option, parts, remade);
    }

    public Progress withRemade(@Nullable BigDecimal remade) {
        return new Progress(
                status, machine, since, setupStart, reportedAt, remaining, quantityDone, crew, option, parts, remade);
    }

    /** The progress on each machine: that of the parts of a split lot, and otherwise this. */
    public List<Progress> onEachMachine() {
        return parts.isEmpty()
                ? List.of(this)
                : parts.stream().map(Part::progress).toList();
    }

    /** Whether all that has been begun of it is completed, though units may still be waiting. */
    public boolean hasEnded() {
        return onEachMachine().stream().allMatch(each -> each.status == Status.COMPLETED);
    }

    public boolean holdsMachine() {
        return status == Status.SETUP || status == Status.RUNNING;
    }

    /** Whether it is being set up, runs or is paused, and so belongs to its machine. */
    public boolean underWay() {
        return holdsMachine() || status == Status.PAUSED;
    }
}
