package dev.replan.model.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.time.WorkingTime;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the working time that one step's bookings show. */
final class StepTimesheet {
    private final Order order;
    private final Operation operation;
    private final Progress progress;
    private final Option option;
    private final BigDecimal lot;
    private final String machine;
    private final StepTimes times;
    private final ShopDraft draft;
    private @Nullable Instant began;
    private @Nullable Instant settingUpSince;
    private @Nullable Instant runningSince;
    private @Nullable Instant countedAt;
    private @Nullable Instant lastStart;
    private long setupSeconds;
    private long runSeconds;
    private long secondsAtCount;
    private boolean trusted = true;

    /** The progress must name a machine. */
    StepTimesheet(
            LoggedOrder logged,
            Operation operation,
            Map<String, Progress> reports,
            Catalogue catalogue,
            ShopDraft draft) {
        this.order = logged.order();
        this.operation = operation;
        this.draft = draft;
        this.progress = requireNonNull(reports.get(operation.id()));
        this.machine = requireNonNull(progress.machine());
        this.option = catalogue.optionOf(operation, progress);
        this.lot = catalogue.lotSize(order, reports, operation);
        Instant now = draft.time().now();
        this.times = new StepTimes(draft.shop(), catalogue, new WorkingTime(draft.shop(), now), now, operation);
        logged.log().of(operation.id()).forEach(this::book);
    }

    /** For a completed step. */
    WorkRecord record() {
        boolean timed = trusted && runSeconds > 0 && !wasLeftRunning();
        return new WorkRecord(
                order.id(),
                order.product(),
                operation.id(),
                machine,
                operation.family(),
                lot,
                requireNonNullElse(began, progress.since()),
                progress.since(),
                setupSeconds,
                timed ? runSeconds : null,
                order.operations().isEmpty() ? null : option.seconds(lot));
    }

    /** For a step that is under way, if it has been counted. */
    Optional<LotCount> count() {
        BigDecimal made = progress.quantityDone();
        if (!trusted || made == null || made.signum() == 0 || secondsAtCount == 0 || made.compareTo(lot) >= 0) {
            return Optional.empty();
        }
        double share = made.doubleValue() / lot.doubleValue();
        double given = option.perUnit().isZero() ? share * (double) option.seconds(lot) : (double) option.seconds(made);
        return given == 0
                ? Optional.empty()
                : Optional.of(new LotCount(
                        new OperationKey(order.id(), operation.id()), machine, share, (double) secondsAtCount / given));
    }

    private void book(Booking booking) {
        Instant at = booking.second();
        trusted &= booking.stated() == null
                && booking.kind() != Booking.Kind.ABORT
                && (booking.guessed() || machine.equals(booking.machine()))
                && requireNonNullElse(booking.detailsOrNone().part(), lot).compareTo(lot) == 0;
        began = began == null && booking.begins() ? at : began;
        switch (booking.kind()) {
            case SETUP -> settingUpSince = settingUpSince == null && runningSince == null ? at : settingUpSince;
            case START -> start(at);
            case COUNT -> {
                // Work that was never started, or that goes on after a pause without a word, has no known beginning.
                trusted &= runningSince != null
                        || booking.at().isAfter(progress.since())
                        || progress.status() == Progress.Status.PAUSED;
                countedAt = at;
            }
            default -> stop(at);
        }
        if (booking.quantity() != null) {
            secondsAtCount = runSeconds + (runningSince == null ? 0 : times.worked(machine, option, runningSince, at));
        }
    }

    /** A second start after a count begins a new sitting, so the time between the two was not worked. */
    private void start(Instant at) {
        if (settingUpSince != null) {
            setupSeconds += times.open(machine, settingUpSince, at);
            settingUpSince = null;
        }
        if (runningSince != null && countedAt != null && countedAt.isAfter(runningSince)) {
            stop(countedAt);
        }
        runningSince = requireNonNullElse(runningSince, at);
        lastStart = at;
    }

    private void stop(Instant at) {
        runSeconds += runningSince == null ? 0 : times.worked(machine, option, runningSince, at);
        runningSince = null;
    }

    /** Other work was begun on the machine well before this was booked as completed. */
    private boolean wasLeftRunning() {
        Instant other = draft.machines().log(machine).startedAt();
        boolean takesOneAtATime = draft.shop()
                .machine(machine)
                .filter(known -> !known.unlimited() && !known.runsBatches())
                .isPresent();
        return takesOneAtATime
                && other != null
                && lastStart != null
                && other.isAfter(lastStart.plus(EventTime.BOOKING_SKEW))
                && other.plus(EventTime.BOOKING_SKEW).isBefore(progress.since());
    }
}
