package dev.replan.events.apply.worked;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.EventTime;
import dev.replan.events.apply.order.Booking;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.order.StepTimes;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the working time that one step's bookings show. */
public final class StepTimesheet {
    /** Up to this share of a lot, or one unit, may be made in the setup, as first-off parts are. */
    private static final double FIRST_OFF_SHARE = 0.1;

    private final Order order;
    private final Operation operation;
    private final Progress progress;
    private final Option option;
    private final BigDecimal lot;
    private final String machine;
    private final Shop shop;
    private final Stints stints;
    private @Nullable Instant lastStart;
    private long secondsAtCount;

    /** Whether the bookings tell the time of the whole lot on one machine. */
    private boolean trusted = true;

    /** The progress must name a machine. */
    public StepTimesheet(
            LoggedOrder logged,
            Operation operation,
            Map<String, Progress> reports,
            Catalogue catalogue,
            Shop shop,
            Instant now) {
        this.order = logged.order();
        this.operation = operation;
        this.shop = shop;
        this.progress = requireNonNull(reports.get(operation.id()));
        this.machine = requireNonNull(progress.machine());
        this.option = catalogue.optionOf(operation, progress);
        this.lot = unitsWorked(
                progress,
                catalogue.lotSize(order, reports, operation),
                logged.log().of(operation.id()));
        this.stints = new Stints(
                new StepTimes(shop, catalogue, new WorkingTime(shop, now), now, operation),
                used -> catalogue.optionOn(operation, used, progress.option()));
        logged.log().of(operation.id()).forEach(this::book);
    }

    /**
     * The work on an order's steps that have no {@link WorkRecord}, since nobody has booked them as completed.
     *
     * @param until when work that is still under way counts as ending
     */
    public static List<Stint> ofUnfinishedSteps(LoggedOrder logged, Shop shop, Catalogue catalogue, Instant until) {
        Map<String, Progress> reports = logged.order().progress();
        List<Stint> all = new ArrayList<>();
        for (Operation step : catalogue.routing(logged.order())) {
            Progress progress = reports.get(step.id());
            boolean isCompleted = progress != null && progress.hasEnded();
            if (progress != null
                    && progress.machine() != null
                    && !(isCompleted && logged.log().hasCompletionOf(step.id()))) {
                all.addAll(new StepTimesheet(logged, step, reports, catalogue, shop, until)
                        .stints.until(isCompleted ? progress.since() : until));
            }
        }
        return all;
    }

    /** A timed record as the shop's downtime now has it, or nothing if the order's bookings do not tell that step's time. */
    public static Optional<WorkRecord> retimed(WorkRecord known, LoggedOrder logged, Shop shop, Instant now) {
        Catalogue catalogue = new Catalogue(shop);
        Map<String, Progress> reports = logged.order().progress();
        Progress progress = reports.get(known.operation());
        return catalogue.routing(logged.order()).stream()
                .filter(step -> step.id().equals(known.operation())
                        && progress != null
                        && progress.machine() != null
                        && progress.since().equals(known.end()))
                .findFirst()
                .map(step -> new StepTimesheet(logged, step, reports, catalogue, shop, now).record(null))
                .filter(record -> record.runSeconds() != null)
                .map(record -> known.stints() != null && known.stints().isEmpty() ? record.withoutStints() : record);
    }

    /** For a step of which only a part was booked. */
    public StepTimesheet untimed() {
        trusted = false;
        return this;
    }

    /** For a completed step. {@code machineStartedAt} is when any work was last begun on its machine. */
    public WorkRecord record(@Nullable Instant machineStartedAt) {
        List<Stint> all = stints.until(progress.since());
        long runSeconds = all.stream().mapToLong(Stint::runSeconds).sum();
        boolean timed = trusted && runSeconds > 0 && !wasLeftRunning(machineStartedAt);
        return new WorkRecord(
                order.id(),
                order.product(),
                operation.id(),
                machine,
                operation.family(),
                lot,
                all.isEmpty() ? progress.since() : all.get(0).from(),
                progress.since(),
                all.stream().mapToLong(Stint::setupSeconds).sum(),
                timed ? runSeconds : null,
                order.operations().isEmpty() ? null : option.seconds(lot),
                leavesLoadBehind() ? List.of() : timed && all.size() == 1 ? null : endingBy(all, machineStartedAt));
    }

    /** Work that was left running had its machine only until the next was begun. */
    private List<Stint> endingBy(List<Stint> all, @Nullable Instant machineStartedAt) {
        return wasLeftRunning(machineStartedAt) && !all.isEmpty()
                ? stints.withLastEndingAt(requireNonNull(machineStartedAt), progress.since())
                : all;
    }

    /** A batch has its machine once, which the last of its members to be completed accounts for. */
    private boolean leavesLoadBehind() {
        return shop.machine(machine).filter(Machine::runsBatches).isPresent()
                && lastStart != null
                && shop.orders().stream()
                        .flatMap(other -> other.progress().entrySet().stream()
                                .filter(step -> !other.id().equals(order.id())
                                        || !step.getKey().equals(operation.id())))
                        .map(Map.Entry::getValue)
                        .anyMatch(other -> other.status() == Progress.Status.RUNNING
                                && machine.equals(other.machine())
                                && other.since().isBefore(progress.since())
                                && Duration.between(requireNonNull(lastStart), other.since())
                                                .abs()
                                                .compareTo(EventTime.BOOKING_SKEW)
                                        <= 0);
    }

    /** For a step that is under way, if it has been counted. */
    public Optional<LotCount> count() {
        BigDecimal made = progress.quantityDone();
        if (!trusted || made == null || made.signum() == 0 || secondsAtCount == 0 || made.compareTo(lot) >= 0) {
            return Optional.empty();
        }
        return Optional.of(new LotCount(
                new OperationKey(order.id(), operation.id()), machine, made, lot, (double) secondsAtCount));
    }

    /** Those of the parts that have been begun. A completion may count more than the lot, as after a cut in quantity. */
    private static BigDecimal unitsWorked(Progress progress, BigDecimal lot, List<Booking> bookings) {
        if (progress.hasEnded() && !progress.parts().isEmpty()) {
            return progress.parts().stream().map(Progress.Part::quantity).reduce(BigDecimal.ZERO, BigDecimal::add);
        }
        return bookings.stream()
                .filter(booking -> booking.kind() == Booking.Kind.COMPLETION && progress.hasEnded())
                .map(Booking::quantity)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElse(lot)
                .max(lot);
    }

    private void book(Booking booking) {
        Instant at = booking.second();
        trusted &= booking.stated() == null
                && booking.kind() != Booking.Kind.ABORT
                && (booking.guessed() || machine.equals(booking.machine()))
                && requireNonNullElse(booking.detailsOrNone().part(), lot).compareTo(lot) == 0;
        for (String used : booking.guessed()
                ? stints.machinesOr(machine)
                : Stream.ofNullable(booking.machine()).toList()) {
            switch (booking.kind()) {
                case SETUP -> stints.setUp(used, at);
                case START -> {
                    stints.start(used, at);
                    lastStart = at;
                }
                case COUNT -> count(used, booking);
                case STATED, SUMMARY -> state(requireNonNull(booking.stated()), used);
                default -> stints.stop(used, at);
            }
        }
        if (booking.quantity() != null) {
            secondsAtCount =
                    stints.until(at).stream().mapToLong(Stint::runSeconds).sum();
        }
    }

    private void count(String used, Booking count) {
        boolean isFirstOff = stints.isSettingUp()
                && count.quantity() != null
                && count.quantity().doubleValue() <= Math.max(1, FIRST_OFF_SHARE * lot.doubleValue());
        boolean trailsItsWork = !stints.isRunning()
                && (count.at().isAfter(progress.since()) || progress.status() == Progress.Status.PAUSED)
                && progress.status() != Progress.Status.RUNNING;
        if (!isFirstOff && !trailsItsWork) {
            // Work that was never started, or that goes on after a pause without a word, has no known beginning.
            trusted &= stints.isRunning();
            stints.count(used, count.second());
        }
    }

    private void state(Progress stated, String used) {
        switch (stated.status()) {
            case SETUP -> stints.setUp(used, stated.since());
            case RUNNING -> stints.start(used, stated.since());
            case PAUSED, ABORTED, COMPLETED -> stints.stopAll(stated.since());
        }
    }

    /** Other work was begun on the machine well before this was booked as completed. */
    private boolean wasLeftRunning(@Nullable Instant other) {
        boolean takesOneAtATime = shop.machine(machine)
                .filter(known -> !known.unlimited() && !known.runsBatches())
                .isPresent();
        return takesOneAtATime
                && other != null
                && lastStart != null
                && other.isAfter(lastStart.plus(EventTime.BOOKING_SKEW))
                && other.plus(EventTime.BOOKING_SKEW).isBefore(progress.since());
    }
}
