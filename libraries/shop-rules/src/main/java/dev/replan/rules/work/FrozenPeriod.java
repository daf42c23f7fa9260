package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ResourceUse;
import dev.replan.rules.work.Commitments.Commitment;
import dev.replan.rules.work.OpenOperation.Choice;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the frozen period, to find the paused and frozen operations that keep their place on their machine. An
 * operation loses it if it can no longer begin within the period, for lack of its machine, its part, its people, its tools or its material, or if it would delay a pin. Times are epoch seconds.
 */
final class FrozenPeriod {

    /** A machine after the work that is settled so far. */
    private record Free(long from, @Nullable String family) {}

    private final Scope scope;
    private final OpenWork work;
    private final MachineClock clock;
    private final StartedWork started;
    private final Instant now;
    private final Policy policy;
    private final long frozenUntil;
    private final PinDeadlines pins;
    private final Map<String, Free> machines = new HashMap<>();

    /** By operation: the ends of the work that is settled so far. Whatever follows other work is free. */
    private final Map<Integer, Long> ends = new HashMap<>();

    private final List<Commitment> turns = new ArrayList<>();
    private final Map<Integer, Long> setupEnds = new HashMap<>();
    private final CrewLedger crews;

    /** Paused work keeps its turn whomever the last plan had chosen, so that a plan can be checked without that one. */
    private final CrewLedger crewsByFacts;

    private final StockOutlook stock;
    private final Set<Integer> stocked = new HashSet<>();

    /** By batch id in the reference plan: the end of a frozen batch. */
    private final Map<String, Long> batchEnds = new HashMap<>();

    FrozenPeriod(Scope scope, MachineClock clock, StartedWork started, Instant now) {
        this.scope = scope;
        this.work = scope.work();
        this.clock = clock;
        this.started = started;
        this.now = now;
        this.policy = work.shop().policy();
        this.frozenUntil = now.getEpochSecond() + Durations.wholeSeconds(policy.frozenFor());
        this.pins = new PinDeadlines(scope, started);
        this.crews = new CrewLedger(scope.staffing());
        this.crewsByFacts = crews.copy();
        this.stock = new StockOutlook(work.shop(), now.getEpochSecond());
    }

    /** By operation, when the setups in progress are over. */
    Map<Integer, Long> setupEnds() {
        return setupEnds;
    }

    /** The settled operations whose materials do not depend on unsettled work. */
    Set<Integer> stocked() {
        return stocked;
    }

    List<Commitment> turnsAfter(List<Commitment> setups) {
        bySince(OpenOperation::isRunning).forEach(this::settleRunning);
        setups.forEach(this::settleSetup);
        bySince(OpenOperation::isPaused).forEach(this::offerPaused);
        if (!policy.frozenFor().isZero()) {
            Set<Integer> inSetup = setups.stream().map(Commitment::operation).collect(Collectors.toSet());
            work.operations().stream()
                    .filter(operation -> isAnnouncedWithinPeriod(operation)
                            && scope.includes(operation.index())
                            && !operation.isRunning()
                            && !operation.isPaused()
                            && !inSetup.contains(operation.index()))
                    .sorted(Comparator.comparing(
                            operation -> requireNonNull(work.slotOf(operation)).start()))
                    .forEachOrdered(operation -> offerFrozen(operation, requireNonNull(work.slotOf(operation))));
        }
        return turns;
    }

    private boolean isAnnouncedWithinPeriod(OpenOperation operation) {
        Reference.Slot slot = work.slotOf(operation);
        return slot != null && slot.setupStart().getEpochSecond() < frozenUntil;
    }

    private List<OpenOperation> bySince(Predicate<OpenOperation> status) {
        return work.reported().stream()
                .filter(operation -> status.test(operation) && scope.includes(operation.index()))
                .sorted(Comparator.comparing(
                        operation -> requireNonNull(operation.progress()).since()))
                .toList();
    }

    private void settleRunning(OpenOperation operation) {
        Choice choice = operation.choices().get(0);
        settle(operation, choice, started.end(operation));
        boolean sharesMachineNeeds = choice.machine().runsBatches()
                && started.runs().stream().noneMatch(run -> run.leader().index() == operation.index());
        holdCrew(
                Need.forRun(sharesMachineNeeds ? choice.option().needs() : choice.needs()),
                started.end(operation),
                plannedUses(operation, choice));
    }

    /** A setup that waits for unstarted work has no end yet, and nothing behind it is frozen. */
    private void settleSetup(Commitment setup) {
        OpenOperation operation = work.get(setup.operation());
        Choice choice = setup.choice();
        long since = requireNonNull(operation.progress()).since().getEpochSecond();
        long prepared = clock.finishStarted(choice.machine(), since, since, setupSeconds(operation, choice));
        setupEnds.put(setup.operation(), prepared);
        holdCrew(Need.forSetup(choice.needs()), prepared, plannedUses(operation, choice));
        long ready = readyAt(operation);
        settle(
                operation,
                choice,
                end(operation, choice, Math.max(Math.max(prepared, free(choice).from()), ready)));
        if (ready >= MachineClock.NEVER) {
            // While it waits, other work may take its stock.
            stocked.remove(operation.index());
        }
    }

    private void holdCrew(List<Need> needs, long until, List<ResourceUse> planned) {
        crews.takeAll(needs, now.getEpochSecond(), until, planned);
        crewsByFacts.takeAll(needs, now.getEpochSecond(), until, List.of());
    }

    /**
     * Paused work keeps its turn however long its machine is busy or closed, but not while it waits for its feeders.
     */
    private void offerPaused(OpenOperation operation) {
        Pin pin = operation.pin();
        Choice choice = scope.choices(operation.index()).get(0);
        long ready = readyAt(operation);
        boolean stays = choice.machine()
                .id()
                .equals(requireNonNull(operation.progress()).machine());
        long latest = Math.max(frozenUntil, free(choice).from());
        if (stays
                && (pin == null || pin.start() == null)
                && ready <= latest
                && staffedFrom(operation, choice, ready, latest) < MachineClock.NEVER) {
            keepUnlessItDelaysAPin(operation, choice, Long.MIN_VALUE, endIfNext(operation, choice, ready));
        }
    }

    private void offerFrozen(OpenOperation operation, Reference.Slot slot) {
        Pin pin = operation.pin();
        Choice choice = scope.choices(operation.index()).stream()
                .filter(each -> each.machine().id().equals(slot.machine()) && !isDown(each))
                .min(Comparator.comparing(each ->
                        !Objects.equals(each.optionNumber(), slot.allocation().option())))
                .orElse(null);
        BigDecimal part = slot.allocation().quantity();
        if (choice == null
                || (part != null && part.compareTo(operation.lot().units()) != 0)
                || (pin != null && pin.start() != null && !pin.start().equals(slot.start()))) {
            return;
        }
        boolean mayMoveUp = policy.weights().avoidsIdling() && (pin == null || pin.start() == null);
        long notBefore = mayMoveUp ? Long.MIN_VALUE : slot.start().getEpochSecond();
        String batch = choice.machine().runsBatches() ? slot.allocation().batch() : null;
        Long batchEnd = batch == null ? null : batchEnds.get(batch);
        if (batchEnd != null
                && readyAt(operation) <= Math.max(frozenUntil, slot.start().getEpochSecond())) {
            keepUnlessItDelaysAPin(operation, choice, notBefore, batchEnd);
            return;
        }
        long staffed = staffedFrom(operation, choice, readyAt(operation), frozenUntil - 1);
        long end = endIfNext(operation, choice, Math.max(Math.max(notBefore, staffed), readyAt(operation)));
        // It begins within the period if it ends no later than it would from the period's last second.
        long seconds = setupSeconds(operation, choice) + choice.seconds();
        boolean beginsInTime = readyAt(operation) < MachineClock.NEVER
                && free(choice).from() < frozenUntil
                && end <= clock.finish(choice.machine(), frozenUntil - 1, seconds, true)
                && clock.finish(choice.machine(), free(choice).from(), Math.min(1, seconds), true) <= frozenUntil;
        if (beginsInTime && keepUnlessItDelaysAPin(operation, choice, notBefore, end)) {
            List<ResourceUse> planned = plannedUses(operation, choice);
            crews.takeAll(Need.forRun(choice.needs()), Math.max(staffed, now.getEpochSecond()), end, planned);
            if (batch != null) {
                batchEnds.put(batch, end);
            }
        }
    }

    /** When people and tools are free for the run, if they let the operation begin by {@code latest}. Otherwise it is {@link MachineClock#NEVER}. */
    private long staffedFrom(OpenOperation operation, Choice choice, long ready, long latest) {
        if (choice.needs().isEmpty()) {
            return Long.MIN_VALUE;
        }
        CrewLedger ledger = operation.isPaused() ? crewsByFacts : crews;
        List<ResourceUse> planned = operation.isPaused() ? List.of() : plannedUses(operation, choice);
        long setup = setupSeconds(operation, choice);
        long opens = clock.finish(choice.machine(), free(choice).from(), 1, true) - 1;
        long latestRun = clock.finish(choice.machine(), latest, setup + 1, true) - 1;
        if (Math.max(opens, latestRun) >= MachineClock.NEVER - 1) {
            return MachineClock.NEVER;
        }
        long begin = ledger.firstFree(
                setup == 0 ? List.of() : Need.forSetup(choice.needs()), opens, Math.max(opens, latest), planned);
        return ledger.firstFree(Need.forRun(choice.needs()), Math.max(ready, begin + setup), latestRun, planned);
    }

    private List<ResourceUse> plannedUses(OpenOperation operation, Choice choice) {
        return choice.needs().isEmpty()
                ? List.of()
                : work.shop()
                        .reference()
                        .usesOf(operation.key(), choice.machine().id());
    }

    private boolean keepUnlessItDelaysAPin(OpenOperation operation, Choice choice, long notBefore, long end) {
        boolean keeps = !pins.areDelayedBy(operation, choice, end, ends::containsKey);
        if (keeps) {
            turns.add(new Commitment(operation.index(), choice, false, notBefore));
            settle(operation, choice, end);
        }
        return keeps;
    }

    /** What follows work on a machine that is down is free. */
    private void settle(OpenOperation operation, Choice choice, long end) {
        ends.put(operation.index(), isDown(choice) ? MachineClock.NEVER : end);
        if (stock.readyAt(operation) < MachineClock.NEVER) {
            stocked.add(operation.index());
        }
        stock.book(operation, end);
        if (choice.holdsMachine()) {
            machines.put(
                    choice.machine().id(),
                    new Free(
                            Math.max(end, free(choice).from()),
                            operation.operation().family()));
        }
    }

    private long readyAt(OpenOperation operation) {
        long ready = Math.max(Math.max(now.getEpochSecond(), started.readyAt(operation)), stock.readyAt(operation));
        for (int predecessor : operation.predecessors()) {
            ready = Math.max(
                    ready,
                    ends.getOrDefault(predecessor, MachineClock.NEVER)
                            + work.get(predecessor).waitSeconds()
                            - overlap(work.get(predecessor), operation));
        }
        return ready;
    }

    /** Roughly by how much a transfer lot lets an operation start before its predecessor ends. */
    private long overlap(OpenOperation before, OpenOperation operation) {
        BigDecimal transferred = before.transferQuantity();
        if (transferred == null
                || ends.getOrDefault(before.index(), MachineClock.NEVER) >= MachineClock.NEVER
                || !operation.handover().from().contains(before.index())) {
            return 0;
        }
        Choice choice = scope.choices(operation.index()).get(0);
        return Math.min(
                before.secondsAfterTransfer(
                        scope.choices(before.index()).get(0), before.lot().units()),
                choice.seconds()
                        - OpenOperation.secondsForLastTransfer(
                                choice, operation.lot().units(), transferred));
    }

    private long endIfNext(OpenOperation operation, Choice choice, long ready) {
        long prepared = clock.finish(choice.machine(), free(choice).from(), setupSeconds(operation, choice), true);
        return end(operation, choice, Math.max(prepared, ready));
    }

    private long end(OpenOperation operation, Choice choice, long from) {
        return clock.finish(
                choice.machine(), from, choice.seconds(), operation.operation().mayPause());
    }

    private long setupSeconds(OpenOperation operation, Choice choice) {
        return choice.seconds() == 0
                ? 0
                : choice.machine()
                        .setupSeconds(
                                free(choice).family(), operation.operation().family());
    }

    /** An operation that does not hold its machine does not wait for it. */
    private Free free(Choice choice) {
        Free idle = new Free(now.getEpochSecond(), choice.machine().family());
        return !choice.holdsMachine()
                ? idle
                : machines.getOrDefault(choice.machine().id(), idle);
    }

    private boolean isDown(Choice choice) {
        return choice.seconds() > 0 && choice.machine().downAt(now);
    }
}
