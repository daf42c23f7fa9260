package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.EventTime;
import dev.replan.model.shop.LotSizes;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Progress.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Derives one step's progress from its bookings, which are applied in the order of their times. */
public final class StepReplay {
    /**
     * A completion that nobody booked.
     *
     * @param from the step whose completion implies it; absent, the order's own does
     */
    private record Implied(@Nullable String from, @Nullable Progress before) {}

    private final StepTimes times;
    private @Nullable Progress progress;
    private @Nullable Progress beforeCompletion;
    private @Nullable Implied implied;
    private boolean machineGuessed;
    /** Whether the rest comes from a count made since the last start or pause. */
    private boolean counted;

    /** Present once the lot is split among machines. */
    private @Nullable SplitReplay split;

    /** Whether units were added to the order that this step makes after the others. */
    private boolean hasAddedUnits;

    /** The units that it has taken, or will take. */
    private BigDecimal units;

    /** Whether the order was cut while it was under way, so that it may complete more than is wanted. */
    private boolean wasCut;

    /** The order's new quantity, if that has changed since the work began. More than that is not passed on. */
    private @Nullable BigDecimal mostPassedOn;

    StepReplay(StepTimes times, BigDecimal lot) {
        this.times = times;
        this.units = lot;
    }

    @Nullable
    Progress progress() {
        return progress != null
                        && is(Status.COMPLETED)
                        && mostPassedOn != null
                        && progress.quantityDone() != null
                        && progress.quantityDone().compareTo(mostPassedOn) >= 0
                ? progress.withRest(progress.reportedAt(), null, null)
                : progress;
    }

    /** As {@link #progress}, with all good units, though the order may no longer want them. */
    public @Nullable Progress asMade() {
        return progress;
    }

    public BigDecimal units() {
        return split != null && is(Status.COMPLETED) ? units.max(split.taken()) : units;
    }

    /** While added units are still to come, those that go on ahead of them. */
    @Nullable
    BigDecimal unitsAhead() {
        return hasAddedUnits && split != null && !is(Status.COMPLETED) ? split.firstUnits() : null;
    }

    StepTimes times() {
        return times;
    }

    boolean is(Progress.Status status) {
        return progress != null && progress.status() == status;
    }

    boolean isSplit() {
        return split != null;
    }

    boolean isImplied() {
        return implied != null;
    }

    boolean isImpliedBy(String step) {
        return implied != null && step.equals(implied.from());
    }

    @Nullable
    String reportedMachine() {
        return progress == null || machineGuessed ? null : progress.machine();
    }

    /** Takes the step as completed, with its wait over by {@code time}. */
    void imply(@Nullable String from, Instant time) {
        if (!is(Status.COMPLETED)) {
            implied = new Implied(from, progress);
            BigDecimal good = LotSizes.passedOn(progress, units);
            Instant end = time.minusSeconds(times.waitSeconds());
            progress = Progress.of(Status.COMPLETED, progress == null ? null : progress.machine(), end)
                    .withRest(end, null, good.compareTo(units) < 0 ? good : null);
        }
    }

    void withdrawImplied() {
        if (implied != null) {
            progress = implied.before();
            implied = null;
        }
    }

    /** The time left grows and shrinks with the lot. A completed step is taken to have had the new one. */
    void resize(BigDecimal oldLot, BigDecimal newLot) {
        if (oldLot.compareTo(newLot) == 0) {
            return;
        }
        units = withCounted(newLot);
        if (split != null && !is(Status.COMPLETED)) {
            split.shrinkTo(newLot);
            progress = split.progress(newLot);
        } else if (split == null && progress != null) {
            long growth = times.whole(progress.machine(), newLot) - times.whole(progress.machine(), oldLot);
            progress = progress.withRest(
                    progress.reportedAt(), Booking.grown(progress.remaining(), growth), progress.quantityDone());
        }
    }

    /**
     * For a new quantity of the order. What a completed step has taken stays taken, and it is open again for any more.
     *
     * @param isFed whether the steps before it have no added units to make, so that work under way can take them along
     */
    void requantify(BigDecimal oldLot, BigDecimal newLot, BigDecimal orderQuantity, boolean isFed) {
        Progress known = progress;
        if (known != null && known.status() == Status.COMPLETED) {
            mostPassedOn = orderQuantity;
            BigDecimal taken = units().max(requireNonNullElse(known.quantityDone(), BigDecimal.ZERO));
            if (newLot.compareTo(taken) > 0) {
                BigDecimal good = requireNonNullElse(known.quantityDone(), units());
                implied = null;
                split = SplitReplay.of(
                        times,
                        List.of(new Progress.Part(
                                taken,
                                known.withParts(List.of())
                                        .withRest(
                                                known.reportedAt(), null, good.compareTo(taken) == 0 ? null : good))));
                split.closeCompletedParts();
                hasAddedUnits = true;
                units = newLot;
                progress = split.progress(newLot);
            }
            return;
        }
        if (split != null) {
            split.closeCompletedParts();
            hasAddedUnits |= !isFed && newLot.compareTo(oldLot) > 0;
        } else if (known != null
                && (!isFed || times.runsBatches(known.machine()))
                && newLot.compareTo(oldLot) > 0
                && oldLot.signum() > 0
                && (is(Status.RUNNING) || is(Status.PAUSED))) {
            split = SplitReplay.of(times, List.of(new Progress.Part(oldLot, known)));
            hasAddedUnits = true;
        }
        wasCut = known != null && newLot.compareTo(oldLot) < 0;
        mostPassedOn = split != null || wasCut ? orderQuantity : null;
        resize(oldLot, newLot);
    }

    /** Once the added units have come, the part that is under way takes them along, unless the lot may be split or is in a batch. */
    void takeRestAlong() {
        if (split == null || progress == null || times.maySplit() || is(Status.COMPLETED)) {
            return;
        }
        split.closeCompletedParts();
        if (progress.underWay() && !times.runsBatches(progress.machine())) {
            split.joinRest(units);
            progress = split.progress(units);
        }
    }

    /** Of the {@code lot}, only the {@code arrived} units can have come, while the steps before it make the added ones. */
    void apply(Booking booking, BigDecimal lot, BigDecimal arrived) {
        boolean wasCompleted = is(Status.COMPLETED);
        BigDecimal kept = withCounted(lot);
        if (!wasCompleted && arrived.compareTo(lot) < 0 && isAbout(arrived, booking)) {
            applyToFirstUnits(booking, lot, arrived);
        } else {
            applyToLot(booking, lot);
        }
        if (!wasCompleted || !is(Status.COMPLETED)) {
            units = is(Status.COMPLETED) && booking.quantity() == null ? kept : withCounted(lot);
            mostPassedOn = wasCut ? mostPassedOn : null;
        }
    }

    /** A cut in quantity does not take back the units that have been counted. */
    private BigDecimal withCounted(BigDecimal lot) {
        return progress == null || progress.quantityDone() == null || is(Status.COMPLETED)
                ? lot
                : lot.max(units.min(progress.quantityDone()));
    }

    private boolean isAbout(BigDecimal arrived, Booking booking) {
        Progress stated = booking.stated();
        BigDecimal count = stated == null ? booking.quantity() : stated.quantityDone();
        boolean tellsOfWholeLot = count != null
                ? count.compareTo(arrived) > 0
                : stated != null
                        && (stated.status() == Status.COMPLETED
                                || !stated.parts().isEmpty());
        boolean hasFirstUnitsLeft = split == null
                ? progress == null || is(Status.SETUP)
                : split.taken().compareTo(arrived) < 0
                        || (split.taken().compareTo(arrived) == 0
                                && requireNonNull(progress).underWay());
        return arrived.signum() > 0
                && hasFirstUnitsLeft
                && !tellsOfWholeLot
                && booking.machine() != null
                && booking.kind() != Booking.Kind.ABORT;
    }

    private void applyToFirstUnits(Booking booking, BigDecimal lot, BigDecimal arrived) {
        if (split == null) {
            split = SplitReplay.of(times, progress == null ? List.of() : List.of(new Progress.Part(arrived, progress)));
        }
        hasAddedUnits = true;
        split.apply(booking, arrived);
        progress = split.progress(lot);
    }

    private void applyToLot(Booking booking, BigDecimal lot) {
        Progress stated = booking.stated();
        if (stated != null
                && !stated.parts().isEmpty()
                && (progress == null
                        || stated.reportedAt().isAfter(progress.reportedAt())
                        || booking.kind() == Booking.Kind.SUMMARY)) {
            split = SplitReplay.of(times, stated.parts());
            hasAddedUnits = !times.maySplit();
            progress = split.progress(lot);
            return;
        }
        if (split == null && stated == null && times.maySplit() && implied == null) {
            split = SplitReplay.begunBy(booking, times, machineGuessed ? null : progress, lot);
        }
        if (split == null || (stated != null && stated.status() == Status.COMPLETED)) {
            applyToWhole(booking, lot);
        } else if (stated == null && (implied == null || reopens(booking, lot))) {
            implied = null;
            split.apply(booking, lot);
            progress = split.progress(lot);
        }
    }

    /** As {@link #apply}, for a lot that stays on one machine at a time. */
    void applyToWhole(Booking booking, BigDecimal lot) {
        if (is(Status.COMPLETED) && !reopens(booking, lot)) {
            if (booking.kind() == Booking.Kind.COMPLETION) {
                amendCompletion(requireNonNull(progress), booking);
            }
            return;
        }
        withdrawImplied();
        String machine = machineOf(booking);
        Progress known = progress;
        if (booking.stated() != null) {
            state(booking, booking.stated());
        } else if (booking.kind() == Booking.Kind.COMPLETION) {
            beforeCompletion = known;
            progress = Progress.of(Status.COMPLETED, machine, booking.second())
                    .withRest(booking.second(), null, booking.quantity());
        } else if (booking.kind() == Booking.Kind.ABORT) {
            Progress aborted = known == null
                    ? Progress.of(Status.ABORTED, machine, booking.second())
                    : known.withStatus(Status.ABORTED, booking.second(), null);
            progress = withAmount(
                    aborted.withRest(booking.second(), aborted.remaining(), aborted.quantityDone())
                            .withCrew(null, aborted.option()),
                    booking);
        } else if (machine != null) {
            progress = withCrew(withAmount(advanced(known, booking, machine, lot), booking), known, booking);
        }
    }

    /** The people named for a setup or before a pause need not be those who go on. The option holds while the machine does. */
    private static Progress withCrew(Progress next, @Nullable Progress known, Booking booking) {
        Booking.Details details = booking.detailsOrNone();
        boolean sameMachine = known != null && known.underWay() && Objects.equals(known.machine(), next.machine());
        Integer option =
                known != null && sameMachine && details.resources().isEmpty() ? known.option() : details.option();
        return next.withCrew(
                details.resources().isEmpty() ? next.crew() : new Progress.Crew(details.resources(), booking.second()),
                option);
    }

    /** Whether a booking reopens the completed step. Almost any booking replaces a completion that was only implied. */
    private boolean reopens(Booking booking, BigDecimal lot) {
        Progress completed = requireNonNull(progress);
        return switch (booking.kind()) {
            case START, SUMMARY -> true;
            case SETUP -> isBeyondSkew(completed.since(), booking);
            case COUNT -> booking.hasAmount() ? leavesWork(booking, completed, lot) : implied != null;
            case COMPLETION -> implied != null;
            case STATED -> implied != null && requireNonNull(booking.stated()).status() == Status.COMPLETED;
            case PAUSE, ABORT -> implied != null && implied.before() != null;
            case ORDER_COMPLETION, QUANTITY -> false;
        };
    }

    /** The last count often trails the completion, and tells of no new work. */
    private static boolean leavesWork(Booking count, Progress completed, BigDecimal lot) {
        if (count.quantity() == null) {
            return !requireNonNull(count.remaining()).isZero();
        }
        return count.quantity().compareTo(lot) < 0
                && (completed.quantityDone() == null || count.quantity().compareTo(completed.quantityDone()) != 0);
    }

    private void amendCompletion(Progress completed, Booking repeat) {
        if (implied == null) {
            String machine = machineGuessed && !repeat.guessed() ? repeat.machine() : completed.machine();
            machineGuessed &= repeat.guessed();
            progress = onMachine(completed, machine)
                    .withRest(
                            completed.reportedAt(),
                            null,
                            repeat.quantity() != null ? repeat.quantity() : completed.quantityDone());
        }
    }

    /** A reported machine outranks a guessed one, whichever came first. */
    private @Nullable String machineOf(Booking booking) {
        Progress known = progress;
        if (known == null || known.machine() == null || known.status() == Status.ABORTED) {
            machineGuessed = booking.guessed();
            return booking.machine();
        }
        if (booking.guessed() || booking.stated() != null) {
            return known.machine();
        }
        if (machineGuessed) {
            progress = onMachine(known, booking.machine());
            machineGuessed = false;
        }
        return booking.machine();
    }

    private void state(Booking booking, Progress stated) {
        if (progress == null
                || booking.kind() == Booking.Kind.SUMMARY
                || stated.status() == Status.COMPLETED
                || stated.reportedAt().isAfter(progress.reportedAt())) {
            beforeCompletion = progress;
            progress = stated;
            machineGuessed = booking.guessed();
            counted = stated.remaining() != null || stated.quantityDone() != null;
        }
    }

    private Progress advanced(@Nullable Progress known, Booking booking, String machine, BigDecimal lot) {
        Instant time = booking.second();
        Status status = booking.kind() == Booking.Kind.SETUP
                ? Status.SETUP
                : booking.kind() == Booking.Kind.PAUSE ? Status.PAUSED : Status.RUNNING;
        if (known == null) {
            return Progress.of(status, machine, time);
        }
        if (staysAsItIs(known, booking, machine, lot)) {
            return known;
        }
        Progress rest = rest(known, booking, machine, lot);
        boolean sameMachine = machine.equals(rest.machine());
        boolean partlyDone = rest.remaining() != null || rest.quantityDone() != null;
        Instant setupStart =
                sameMachine && known.status() == Status.SETUP && status == Status.RUNNING ? known.since() : null;
        Progress next = Progress.of(status, machine, time).withStatus(status, time, setupStart);
        counted = false;
        return sameMachine && known.status() != Status.ABORTED
                ? next.withRest(time, rest.remaining(), rest.quantityDone())
                : next.withRest(
                        time,
                        partlyDone ? Duration.ofSeconds(times.left(rest, lot, machine)) : null,
                        rest.quantityDone());
    }

    /** Whether the booking changes at most the amount that is left. */
    private boolean staysAsItIs(Progress known, Booking booking, String machine, BigDecimal lot) {
        Booking.Kind kind = booking.kind();
        if (known.status() == Status.ABORTED) {
            return kind == Booking.Kind.PAUSE || (kind == Booking.Kind.COUNT && booking.guessed());
        }
        if (!machine.equals(known.machine())) {
            return false;
        }
        return switch (known.status()) {
            case SETUP -> kind == Booking.Kind.SETUP;
            case PAUSED ->
                kind == Booking.Kind.PAUSE || (kind == Booking.Kind.COUNT && !showsWorkSincePause(known, booking, lot));
            case RUNNING -> kind == Booking.Kind.COUNT || (kind != Booking.Kind.PAUSE && isRepeat(known, booking, lot));
            case ABORTED, COMPLETED -> false;
        };
    }

    /** With no count to go on from, a start while the work should still be running says nothing new. */
    private boolean isRepeat(Progress running, Booking start, BigDecimal lot) {
        if (start.kind() == Booking.Kind.SETUP && !isBeyondSkew(running.since(), start)) {
            return true;
        }
        return !counted && times.leftAt(start.second(), running, lot) > 0;
    }

    /** The first count after a pause may only tell what was made before it. */
    private boolean showsWorkSincePause(Progress paused, Booking count, BigDecimal lot) {
        long gained = times.left(paused, lot)
                - times.left(paused.withRest(count.second(), count.remaining(), count.quantity()), lot);
        return count.hasAmount()
                && isBeyondSkew(paused.since(), count)
                && gained > (counted ? 0 : EventTime.BOOKING_SKEW.toSeconds());
    }

    /** What is left of the work when a booking stops it, moves it or takes it up again. */
    private Progress rest(Progress known, Booking booking, String machine, BigDecimal lot) {
        if (known.status() == Status.COMPLETED) {
            return restOfCompleted(known, lot);
        }
        if (known.status() != Status.RUNNING) {
            return known;
        }
        boolean secondSitting =
                machine.equals(known.machine()) || (counted && times.leftAt(booking.second(), known, lot) <= 0);
        return booking.kind() != Booking.Kind.PAUSE && secondSitting
                ? known
                : times.stoppedAt(booking.second(), known, lot);
    }

    /**
     * A completion that came too soon leaves a rest. One that left nothing makes the new start rework, of the whole
     * lot.
     */
    private Progress restOfCompleted(Progress completed, BigDecimal lot) {
        Progress whole = completed.withRest(completed.since(), null, null);
        if (completed.quantityDone() != null) {
            return completed.quantityDone().compareTo(lot) < 0 ? completed : whole;
        }
        Progress before = beforeCompletion;
        if (before == null || before.status() != Status.RUNNING || times.leftAt(completed.since(), before, lot) <= 0) {
            return whole;
        }
        return times.stoppedAt(completed.since(), before, lot);
    }

    private Progress withAmount(Progress next, Booking booking) {
        // An oven counts 0 until its load is done, and a terminal may send 0 for "not counted".
        boolean isZeroCount = booking.remaining() == null
                && booking.quantity() != null
                && booking.quantity().signum() == 0
                && (booking.kind() == Booking.Kind.COUNT || booking.kind() == Booking.Kind.PAUSE);
        boolean tellsAmount = booking.hasAmount() && !isZeroCount;
        counted |= tellsAmount;
        return tellsAmount
                ? next.withRest(
                        booking.second(),
                        booking.remaining(),
                        booking.quantity() != null ? booking.quantity() : next.quantityDone())
                : next;
    }

    static boolean isBeyondSkew(Instant since, Booking booking) {
        return booking.at().isAfter(since.plus(EventTime.BOOKING_SKEW));
    }

    private static Progress onMachine(Progress progress, @Nullable String machine) {
        return new Progress(
                progress.status(),
                machine,
                progress.since(),
                progress.setupStart(),
                progress.reportedAt(),
                progress.remaining(),
                progress.quantityDone(),
                progress.crew(),
                progress.option(),
                progress.parts(),
                null);
    }
}
