package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An operation that is not completed.
 *
 * @param index its position in {@link OpenWork#operations()}
 * @param orderIndex its order's position in the shop
 * @param choices the machines of its routing; for a running operation, the one it runs on
 * @param taken the machine that the floor has given it, for setup or running
 * @param predecessors the open operations that it must wait for; none once it has run
 * @param readyAt in epoch seconds: its order's release, or later if completed work is still in its wait
 * @param overlap what it follows and was started beside
 */
public record OpenOperation(
        int index,
        int orderIndex,
        Order order,
        Operation operation,
        List<Choice> choices,
        @Nullable Choice taken,
        List<Integer> predecessors,
        long readyAt,
        Overlap overlap,
        Lot lot,
        Handover handover) {

    /**
     * What links an operation to the steps straight before it. Only those can pass on a transfer lot or set a {@code maxWait}.
     *
     * @param from those of its predecessors
     * @param startBy in epoch seconds: the latest start that completed ones allow
     */
    public record Handover(List<Integer> from, long startBy) {
        public static final Handover NONE = new Handover(List.of(), MachineClock.NEVER);
    }

    /** A step that was started on the first parts of its predecessors cannot end until it has had their last.
     *
     * @param feeders the predecessors that are still running or paused
     * @param unitSeconds the working time that it needs for the last part
     */
    public record Overlap(List<Integer> feeders, long unitSeconds) {
        public static final Overlap NONE = new Overlap(List.of(), 0);
    }

    /**
     * A machine, and the working time that the operation needs on it.
     *
     * @param optionNumber the place of {@code option} in the operation, if the machine has several
     */
    public record Choice(
            Machine machine,
            long seconds,
            Option option,
            @Nullable Integer optionNumber) {

        /** The machine's, followed by the option's. An operation of zero duration needs nobody. */
        public List<Need> needs() {
            if (seconds == 0 || option.needs().isEmpty()) {
                return seconds == 0 ? List.of() : machine.needs();
            }
            List<Need> all = new ArrayList<>(machine.needs());
            all.addAll(option.needs());
            return Collections.unmodifiableList(all);
        }

        /** Whether other operations must wait for the machine meanwhile. */
        public boolean holdsMachine() {
            return seconds > 0 && !machine.unlimited();
        }

        /** The same for a part of the lot. */
        public Choice forUnits(BigDecimal units) {
            return new Choice(machine, option.seconds(units), option, optionNumber);
        }
    }

    public OperationKey key() {
        return new OperationKey(order.id(), operation.id());
    }

    public @Nullable Progress progress() {
        if (lot.isDivided()) {
            return lot.part();
        }
        return order.progress().isEmpty() ? null : order.progress().get(operation.id());
    }

    /** As {@link #key}, but different for the begun parts of a split lot. */
    public OperationKey entryKey() {
        return lot.part() == null
                ? key()
                : key().partOn(requireNonNull(lot.part().machine()));
    }

    /** Its place in the reference plan. A begun part of a split lot has none. */
    public Reference.@Nullable Slot slotIn(Reference reference) {
        return lot.part() != null || reference.slots().isEmpty()
                ? null
                : reference.slots().get(key());
    }

    /** Whether a plan may divide it among its machines. Work that is pinned or partly done stays whole. */
    public boolean maySplit() {
        Progress progress = progress();
        BigDecimal least = operation.minSplitQuantity();
        return least != null
                && pin() == null
                && least.add(least).compareTo(lot.units()) <= 0
                && (progress == null
                        || (progress.status() == Progress.Status.ABORTED
                                && progress.remaining() == null
                                && progress.quantityDone() == null));
    }

    /**
     * The latest start that the {@code maxWait} of the steps before it allows, in epoch seconds. That of a split lot counts from its last part.
     *
     * @param end of an open operation
     */
    public long latestStart(OpenWork work, ToLongFunction<OpenOperation> end) {
        long latest = handover.startBy();
        for (int index : handover.from()) {
            OpenOperation before = work.get(index);
            Duration maxWait = before.operation().maxWait();
            if (maxWait != null) {
                long lastEnd = handover.from().stream()
                        .map(work::get)
                        .filter(part -> part.key().equals(before.key()))
                        .mapToLong(end)
                        .max()
                        .orElseThrow();
                latest = Math.min(latest, lastEnd + maxWait.toSeconds());
            }
        }
        return latest;
    }

    /** The units after which its successors may start, if that is before its end. */
    public @Nullable BigDecimal transferQuantity() {
        BigDecimal units = operation.transferQuantity();
        return units != null && units.compareTo(lot.units()) < 0 ? units : null;
    }

    /** The working time that is left when the first transfer lot of so many units is done. A batch is done all at once. */
    public long secondsAfterTransfer(Choice choice, BigDecimal units) {
        BigDecimal first = transferQuantity();
        return first == null || first.compareTo(units) >= 0 || choice.machine().runsBatches()
                ? 0
                : Math.min(
                        choice.seconds(), choice.option().secondsFor(units.subtract(first), units, RoundingMode.FLOOR));
    }

    /** The working time that it needs for a predecessor's last transfer lot. A batch needs all of its units from the start. */
    public static long secondsForLastTransfer(Choice choice, BigDecimal units, BigDecimal transferred) {
        return transferred.compareTo(units) >= 0 || choice.machine().runsBatches()
                ? choice.seconds()
                : Math.min(choice.seconds(), choice.option().secondsFor(transferred, units, RoundingMode.CEILING));
    }

    public @Nullable Pin pin() {
        return order.pins().isEmpty() ? null : order.pins().get(operation.id());
    }

    public boolean isRunning() {
        Progress progress = progress();
        return progress != null && progress.status() == Progress.Status.RUNNING;
    }

    /** Whether scrap has left it nothing to work on, and it does not run all the same. */
    public boolean hasNoUnits() {
        return lot.units().signum() == 0 && order.quantity().signum() > 0 && !isRunning();
    }

    public boolean isPaused() {
        Progress progress = progress();
        return progress != null && progress.status() == Progress.Status.PAUSED;
    }

    public long waitSeconds() {
        return Durations.wholeSeconds(operation.waitAfter());
    }
}
