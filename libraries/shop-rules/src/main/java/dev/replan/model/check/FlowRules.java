package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** How lots move from step to step: transfer lots, {@code maxWait} and split lots. */
final class FlowRules {
    private final CheckContext context;

    private FlowRules(CheckContext context) {
        this.context = context;
    }

    static void check(CheckContext context) {
        FlowRules rules = new FlowRules(context);
        for (OpenOperation operation : context.work.operations()) {
            if (context.isPlanned(operation) && context.scope.includes(operation.index())) {
                rules.checkParts(operation);
                rules.checkMaxWait(operation);
                for (int index : operation.handover().from()) {
                    if (transfers(context.work.get(index), operation)) {
                        context.entries(operation)
                                .forEach(entry -> rules.checkTransfer(context.work.get(index), entry));
                    }
                }
            }
        }
    }

    /** Whether an operation may start on the first units of a predecessor. */
    static boolean transfers(OpenOperation predecessor, OpenOperation operation) {
        return predecessor.transferQuantity() != null
                && operation.handover().from().contains(predecessor.index());
    }

    private void checkTransfer(OpenOperation predecessor, CheckedEntry entry) {
        CheckedLoad load = context.loadOf(entry);
        if (load == null || !context.isPlanned(predecessor)) {
            return;
        }
        BigDecimal units = requireNonNull(predecessor.transferQuantity());
        long first = firstUnitsDone(predecessor, units) + predecessor.waitSeconds();
        long last = context.end(predecessor) + predecessor.waitSeconds();
        if (entry.start() < first) {
            context.violation(
                    entry.operation().key(),
                    "starts at " + entry.place().start() + ", before the first transfer lot of " + predecessor.key()
                            + " arrives at " + Instant.ofEpochSecond(first));
        } else if (entry.end() < last
                || WorkedTime.ofRun(context, load).secondsFrom(last)
                        < OpenOperation.secondsForLastTransfer(entry.work(), entry.units(), units)) {
            context.violation(
                    entry.operation().key(),
                    "ends at " + entry.place().end() + ", too soon after the last transfer lot of " + predecessor.key()
                            + " arrives at " + Instant.ofEpochSecond(last));
        }
    }

    private long firstUnitsDone(OpenOperation operation, BigDecimal units) {
        long done = context.end(operation);
        for (CheckedEntry part : context.entries(operation)) {
            CheckedLoad load = context.loadOf(part);
            if (load == null || part.units().compareTo(units) < 0) {
                continue;
            }
            long afterTransfer = operation.secondsAfterTransfer(
                    operation.isRunning() ? part.work().forUnits(part.units()) : part.work(), part.units());
            if (load.seconds() > 0) {
                WorkedTime worked = WorkedTime.ofRun(context, load);
                done = Math.min(done, worked.timeAfter(worked.seconds() - afterTransfer));
            } else if (operation.isRunning()) {
                // It has no work left, and ends later only if a step before it does.
                done = Math.min(done, context.now - afterTransfer);
            }
        }
        return done;
    }

    /** Facts can make a {@code maxWait} impossible, so a plan may miss one if it says so. */
    private void checkMaxWait(OpenOperation operation) {
        long latest = operation.latestStart(
                context.work, before -> context.isPlanned(before) ? context.end(before) : MachineClock.NEVER);
        for (CheckedEntry entry : context.entries(operation)) {
            if (entry.start() > latest && !context.plan.warnedAbout().contains(operation.key())) {
                context.violation(
                        operation.key(),
                        "starts at " + entry.place().start() + ", after a maxWait ends at "
                                + Instant.ofEpochSecond(latest) + ", and the plan does not warn of it");
            }
        }
    }

    private void checkParts(OpenOperation operation) {
        List<CheckedEntry> parts = context.entries(operation);
        if (parts.size() == 1 && parts.get(0).place().quantity() == null) {
            return;
        }
        BigDecimal total = parts.stream().map(CheckedEntry::units).reduce(BigDecimal.ZERO, BigDecimal::add);
        if (total.compareTo(operation.lot().units()) != 0) {
            context.violation(
                    operation.key(),
                    "has parts of " + total.toPlainString() + " units in all, but a lot of "
                            + operation.lot().units().toPlainString());
        } else if (parts.size() > 1) {
            splitFault(operation, parts)
                    .ifPresent(fault -> context.violation(operation.key(), "is split, but " + fault));
        }
    }

    private Optional<String> splitFault(OpenOperation operation, List<CheckedEntry> parts) {
        if (!operation.maySplit() || context.commitments.of(operation.index()) != null) {
            return Optional.of("its lot is too small, pinned, frozen or begun");
        }
        if (parts.stream().map(part -> part.place().machine()).distinct().count() < parts.size()) {
            return Optional.of("two parts are on one machine");
        }
        if (parts.stream()
                .anyMatch(part -> part.units().compareTo(operation.operation().minSplitQuantity()) < 0)) {
            return Optional.of("a part is below its minQuantity");
        }
        // A lot such as 100.5 leaves its fraction with one part.
        return parts.stream()
                                .filter(part ->
                                        part.units().stripTrailingZeros().scale() > 0)
                                .count()
                        > 1
                ? Optional.of("not in whole units")
                : Optional.empty();
    }
}
