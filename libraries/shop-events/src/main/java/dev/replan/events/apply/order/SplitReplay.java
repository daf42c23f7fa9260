package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.LotSizes;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Progress.Status;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Derives the progress of a lot that runs in parts: split among machines, where a booking's machine tells which part it is about, or
 * one after the other, because units were added after a completion.
 */
final class SplitReplay {
    private static final List<Status> MOST_ACTIVE_FIRST =
            List.of(Status.RUNNING, Status.SETUP, Status.PAUSED, Status.COMPLETED);

    private static final class PartReplay {
        final StepReplay replay;
        BigDecimal quantity;

        /** Its units before any cut. */
        final BigDecimal begunWith;

        /** Whether it was completed before units were added to the order, so that later bookings are about those. */
        boolean isClosed;

        PartReplay(StepTimes times, BigDecimal quantity) {
            this.replay = new StepReplay(times, quantity);
            this.quantity = quantity;
            this.begunWith = quantity;
        }

        Progress progress() {
            return requireNonNull(replay.progress());
        }

        BigDecimal made() {
            return requireNonNullElse(progress().quantityDone(), quantity);
        }

        void resize(BigDecimal units) {
            replay.resize(quantity, units);
            quantity = units;
        }

        BigDecimal done() {
            return requireNonNullElse(progress().quantityDone(), BigDecimal.ZERO);
        }
    }

    private final StepTimes times;
    private final List<PartReplay> parts = new ArrayList<>();
    private Instant lastAbort = Instant.EPOCH;

    private SplitReplay(StepTimes times) {
        this.times = times;
    }

    static SplitReplay of(StepTimes times, List<Progress.Part> stated) {
        SplitReplay split = new SplitReplay(times);
        stated.forEach(part -> split.add(part.quantity(), Booking.stating("", part.progress())));
        split.settleAborts();
        if (!times.maySplit()) {
            split.closeCompletedParts();
        }
        return split;
    }

    /** A lot is split by a report on less than all of it, or by a start on a second machine. */
    static @Nullable SplitReplay begunBy(Booking booking, StepTimes times, @Nullable Progress whole, BigDecimal lot) {
        BigDecimal part = booking.detailsOrNone().part();
        if (whole == null
                || (whole.status() == Status.ABORTED && whole.remaining() == null && whole.quantityDone() == null)) {
            boolean counts = booking.begins() || (!booking.guessed() && booking.kind() != Booking.Kind.ABORT);
            return counts && part != null && part.compareTo(lot) < 0 ? new SplitReplay(times) : null;
        }
        if (whole.status() == Status.ABORTED
                && whole.remaining() == null
                && whole.quantityDone() != null
                && booking.begins()
                && part != null
                && part.add(whole.quantityDone()).compareTo(lot) < 0) {
            return of(times, List.of(new Progress.Part(lot, whole)));
        }
        boolean elsewhere = booking.begins()
                && !booking.guessed()
                && whole.holdsMachine()
                && !Objects.equals(whole.machine(), booking.machine());
        return elsewhere ? of(times, List.of(new Progress.Part(lot, whole))) : null;
    }

    void apply(Booking booking, BigDecimal lot) {
        List<PartReplay> underWay =
                parts.stream().filter(part -> part.progress().underWay()).toList();
        if (!times.maySplit()) {
            applyOnMachine(booking, lot);
        } else if (booking.guessed() && booking.kind() == Booking.Kind.COMPLETION) {
            completeAll(booking, lot);
        } else if (booking.guessed() && !underWay.isEmpty()) {
            // Without a machine, a count cannot be told apart. A pause, a resumption or an abort is taken for all
            // parts.
            if (underWay.size() == 1 || !booking.hasAmount()) {
                underWay.forEach(
                        part -> applyTo(part, booking.on(part.progress().machine())));
            }
        } else {
            applyOnMachine(booking, lot);
        }
        settleAborts();
    }

    private void applyOnMachine(Booking given, BigDecimal lot) {
        boolean hasRest = rest(lot).signum() > 0;
        if (hasRest && correctsEarlierParts(given, rest(lot))) {
            PartReplay corrected = parts.get(parts.size() - 1);
            applyTo(
                    corrected,
                    given.counting(requireNonNull(given.quantity())
                            .subtract(firstUnits())
                            .add(corrected.made())
                            .max(BigDecimal.ZERO)));
            return;
        }
        PartReplay last = parts.stream()
                .filter(part ->
                        !times.maySplit() || Objects.equals(part.progress().machine(), given.machine()))
                .filter(part -> !part.isClosed || !hasRest)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (last != null && (last.progress().underWay() || !hasRest || !isAboutNextPart(given, last))) {
            applyTo(last, last.isClosed ? given : forPart(given, last.quantity.max(last.begunWith)));
        } else if (given.kind() != Booking.Kind.ABORT) {
            BigDecimal quantity = takeUnits(given.detailsOrNone().part(), lot);
            if (quantity.signum() > 0 || parts.isEmpty()) {
                add(quantity, forPart(given, quantity));
            } else if (given.begins()) {
                applyTo(parts.get(parts.size() - 1), given);
            }
        }
    }

    /** Before the added units are begun, a completion that counts nearer to the earlier units than to the added ones is about those. */
    private boolean correctsEarlierParts(Booking booking, BigDecimal added) {
        BigDecimal count = booking.quantity();
        return booking.kind() == Booking.Kind.COMPLETION
                && count != null
                && !parts.isEmpty()
                && parts.stream().allMatch(part -> part.isClosed)
                && count.compareTo(firstUnits()) <= 0
                && count.subtract(added).compareTo(firstUnits().subtract(count)) > 0;
    }

    /** Where more is planned on its machine, a report that comes well after a part's completion is no correction of that. */
    private static boolean isAboutNextPart(Booking booking, PartReplay completed) {
        return booking.begins()
                || (booking.detailsOrNone().part() != null
                        && StepReplay.isBeyondSkew(completed.progress().since(), booking));
    }

    /** A count that is too high for the added units alone is the step's total, with the good units from before. */
    private Booking forPart(Booking booking, BigDecimal units) {
        BigDecimal earlier = parts.stream()
                .filter(part -> part.isClosed)
                .map(PartReplay::made)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal count = booking.quantity();
        return count != null && count.compareTo(units) > 0 && count.compareTo(earlier) >= 0
                ? booking.counting(count.subtract(earlier))
                : booking;
    }

    void closeCompletedParts() {
        parts.forEach(part -> part.isClosed = part.progress().status() == Status.COMPLETED);
    }

    /** The good units of the completed parts, or else the units of the first. */
    BigDecimal firstUnits() {
        return parts.stream()
                .filter(part -> part.progress().status() == Status.COMPLETED)
                .map(PartReplay::made)
                .reduce(BigDecimal::add)
                .orElse(parts.isEmpty() ? BigDecimal.ZERO : parts.get(0).quantity);
    }

    /** The units of the parts that have been begun. */
    BigDecimal taken() {
        return parts.stream().map(part -> part.quantity).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The parts that were begun last give up the units that the lot no longer has, as far as they have not made them. */
    void shrinkTo(BigDecimal lot) {
        for (int i = parts.size() - 1; i >= 0 && taken().compareTo(lot) > 0; i--) {
            PartReplay part = parts.get(i);
            if (part.progress().underWay()) {
                part.resize(part.quantity.subtract(taken().subtract(lot)).max(part.done()));
            }
        }
        parts.removeIf(part -> part.quantity.signum() == 0 && part.progress().underWay());
    }

    void joinRest(BigDecimal lot) {
        parts.stream()
                .filter(part -> part.progress().underWay())
                .findFirst()
                .ifPresent(part -> part.resize(part.quantity.add(rest(lot))));
    }

    /** A new part takes its units from the rest, and then from the part that has most left. Of unknown size, it takes all of the rest, or else half of those. */
    private BigDecimal takeUnits(@Nullable BigDecimal wanted, BigDecimal lot) {
        BigDecimal rest = rest(lot);
        PartReplay donor = parts.stream()
                .filter(part -> part.progress().underWay())
                .max(Comparator.comparing(part -> part.quantity.subtract(part.done())))
                .orElse(null);
        BigDecimal spare = donor == null
                ? BigDecimal.ZERO
                : donor.quantity.subtract(donor.done()).subtract(BigDecimal.ONE).max(BigDecimal.ZERO);
        BigDecimal units = wanted != null && wanted.signum() > 0
                ? wanted.min(rest.add(spare))
                : rest.signum() > 0
                        ? rest
                        : spare.divide(BigDecimal.valueOf(2), 0, RoundingMode.CEILING)
                                .min(spare);
        if (donor != null && units.compareTo(rest) > 0) {
            donor.resize(donor.quantity.subtract(units.subtract(rest)));
        }
        return units;
    }

    private void add(BigDecimal quantity, Booking first) {
        PartReplay part = new PartReplay(times, quantity);
        applyTo(part, first);
        if (part.replay.progress() != null) {
            parts.add(part);
        }
    }

    /** A part that counts more units than it had has taken them from the rest. */
    private static void applyTo(PartReplay part, Booking booking) {
        part.quantity = booking.quantity() == null ? part.quantity : part.quantity.max(booking.quantity());
        part.replay.applyToWhole(booking, part.quantity);
    }

    /** A completion that names no machine is about the whole lot. */
    private void completeAll(Booking completion, BigDecimal lot) {
        BigDecimal good = LotSizes.passedOn(progress(lot), lot);
        parts.clear();
        add(lot, completion.quantity() == null && good.compareTo(lot) < 0 ? completion.counting(good) : completion);
    }

    /** What an aborted part has made counts as a completed part, and its other units go back to the rest. */
    private void settleAborts() {
        for (PartReplay part : List.copyOf(parts)) {
            Progress progress = part.progress();
            if (progress.status() == Status.ABORTED) {
                parts.remove(part);
                lastAbort = progress.since();
                if (part.done().signum() > 0) {
                    add(
                            part.done(),
                            Booking.stating("", Progress.of(Status.COMPLETED, progress.machine(), progress.since())));
                }
            }
        }
    }

    private BigDecimal rest(BigDecimal lot) {
        return lot.subtract(taken()).max(BigDecimal.ZERO);
    }

    /** While no part is under way and units are left, the lot counts as aborted, since the rest may run anywhere. */
    Progress progress(BigDecimal lot) {
        Progress lead = parts.stream()
                .map(PartReplay::progress)
                .min(Comparator.comparingInt((Progress each) -> MOST_ACTIVE_FIRST.indexOf(each.status()))
                        .thenComparing(Progress::since, Comparator.reverseOrder()))
                .orElse(null);
        if (lead == null) {
            return Progress.of(Status.ABORTED, null, lastAbort);
        }
        if (lead.status() == Status.COMPLETED && rest(lot).signum() == 0) {
            BigDecimal made = parts.stream().map(PartReplay::made).reduce(BigDecimal.ZERO, BigDecimal::add);
            return lead.withRest(lead.since(), null, made.compareTo(lot) == 0 ? null : made.stripTrailingZeros());
        }
        if (!times.maySplit() && parts.size() == 1 && lead.underWay() && taken().compareTo(lot) == 0) {
            return lead;
        }
        Instant reportedAt = parts.stream()
                .map(part -> part.progress().reportedAt())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return Progress.of(lead.underWay() ? lead.status() : Status.ABORTED, lead.machine(), lead.since())
                .withRest(reportedAt, null, null)
                .withParts(parts.stream()
                        // A step that had no units left to take has made no part.
                        .filter(part -> part.quantity.signum() > 0)
                        .map(part -> new Progress.Part(part.quantity, part.progress()))
                        .toList());
    }
}
