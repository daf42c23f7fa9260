package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.time.CalendarClock;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.Staffing;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out how much of one step is left. */
public final class StepTimes {
    private final Shop shop;
    private final Catalogue catalogue;
    private final WorkingTime workingTime;
    private final Instant now;
    private final @Nullable Operation operation;

    /** Without an operation, the step is outside the routing and has no standard time. */
    public StepTimes(
            Shop shop, Catalogue catalogue, WorkingTime workingTime, Instant now, @Nullable Operation operation) {
        this.now = now;
        this.shop = shop;
        this.catalogue = catalogue;
        this.workingTime = workingTime;
        this.operation = operation;
    }

    /** The working time that was left at the last report, if the rest is run on {@code machine}. */
    long left(Progress progress, BigDecimal lot, @Nullable String machine) {
        if (operation == null) {
            return progress.remaining() == null ? 0 : Durations.wholeSeconds(progress.remaining());
        }
        return Math.min(
                Limits.HORIZON.toSeconds(),
                catalogue.secondsLeft(
                        progress, lot, operation, catalogue.optionOn(operation, machine, progress.option())));
    }

    long left(Progress progress, BigDecimal lot) {
        return left(progress, lot, progress.machine());
    }

    /**
     * What is left at {@code time} of work that has run since its last report. It is not positive if that is overdue.
     */
    long leftAt(Instant time, Progress running, BigDecimal lot) {
        String machine = requireNonNull(running.machine());
        Option option = operation == null ? Option.of(machine, Duration.ZERO) : catalogue.optionOf(operation, running);
        return left(running, lot) - worked(machine, option, running, time);
    }

    /** The working time of a run that went on without a pause. */
    public long worked(String machine, Option option, Instant from, Instant until) {
        return Math.max(0, worked(machine, option, Progress.of(Progress.Status.RUNNING, machine, from), until));
    }

    /** The machine's working time for work that was started at {@code from}. */
    public long open(String machine, Instant from, Instant until) {
        return open(machine(machine), from, from, until);
    }

    private long worked(String id, Option option, Progress running, Instant time) {
        Machine machine = machine(id);
        List<Need> needs =
                operation == null ? List.of() : Need.forRun(new OpenOperation.Choice(machine, 1, option, null).needs());
        long unattended = needs.isEmpty()
                ? 0
                : new Staffing(shop, new CalendarClock(workingTime), now)
                        .unattendedSeconds(machine, needs, running, time.getEpochSecond());
        return open(machine, running.since(), running.reportedAt(), time) - unattended;
    }

    private long open(Machine machine, Instant started, Instant since, Instant time) {
        long until = time.getEpochSecond();
        long from = Math.max(since.getEpochSecond(), until - Limits.HORIZON.toSeconds());
        return from >= until
                ? 0
                : workingTime
                        .openForStarted(machine, started.getEpochSecond(), from, until)
                        .secondsBetween(from, until);
    }

    private Machine machine(String id) {
        return shop.machine(id).orElseGet(() -> Machine.named(id));
    }

    /** With the time worked up to {@code time} taken off. Overdue work is assumed to need the tolerance more. */
    Progress stoppedAt(Instant time, Progress running, BigDecimal lot) {
        long before = left(running, lot);
        long left = leftAt(time, running, lot);
        if (left == before) {
            return running.withRest(time, running.remaining(), running.quantityDone());
        }
        return running.withRest(
                time,
                Duration.ofSeconds(
                        left > 0
                                ? left
                                : Math.min(
                                        before,
                                        Durations.wholeSeconds(shop.policy().tolerance()))),
                running.quantityDone());
    }

    long whole(@Nullable String machine, BigDecimal lot) {
        return operation == null ? 0 : catalogue.optionOn(operation, machine).seconds(lot);
    }

    boolean runsBatches(@Nullable String machine) {
        return machine != null && machine(machine).runsBatches();
    }

    public boolean maySplit() {
        return operation != null && operation.minSplitQuantity() != null;
    }

    long waitSeconds() {
        return operation == null ? 0 : Durations.wholeSeconds(operation.waitAfter());
    }
}
