package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.rules.work.Commitments.Commitment;
import dev.replan.rules.work.OpenOperation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each machine's sequence: one load at a time, the right setups, and committed work first. */
final class MachineRules {
    private final CheckContext context;
    private final Machine machine;
    private final OpenHours hours;
    private final Deque<Commitment> committed;
    private final boolean pricesSetups;
    private @Nullable String family;
    private @Nullable CheckedEntry holder;

    private MachineRules(CheckContext context, Machine machine, List<Commitment> committed) {
        this.context = context;
        this.machine = machine;
        this.hours = context.hours(machine);
        this.committed = new ArrayDeque<>(committed);
        this.pricesSetups = machine.setups().stream().anyMatch(rule -> rule.price() != 0);
        this.family = machine.family();
    }

    static void check(CheckContext context) {
        Map<String, List<CheckedLoad>> loads = new HashMap<>();
        for (CheckedLoad load : context.loads) {
            if (load.first().work().holdsMachine()) {
                loads.computeIfAbsent(load.machine().id(), id -> new ArrayList<>())
                        .add(load);
            } else if (load.seconds() > 0
                    && !load.isRunning()
                    && load.first().setupStart() != load.first().start()) {
                context.violation(
                        load.first().operation().key(),
                        "has a setup, but " + load.machine().id() + " is unlimited");
            }
        }
        Map<String, List<Commitment>> queues = context.commitments.queues();
        for (Machine machine : context.shop.machines()) {
            new MachineRules(context, machine, queues.getOrDefault(machine.id(), List.of()))
                    .checkSequence(loads.getOrDefault(machine.id(), List.of()));
        }
    }

    private void checkSequence(List<CheckedLoad> loads) {
        record Turn(CheckedLoad load, boolean isWaiting, long start) {}
        List<CheckedLoad> sequence = loads.stream()
                .map(load -> new Turn(load, !load.isRunning(), load.first().start()))
                .sorted(Comparator.comparing(Turn::isWaiting).thenComparingLong(Turn::start))
                .map(Turn::load)
                .toList();
        for (CheckedLoad load : sequence) {
            // The floor may report two operations running at once; that is a fact, and no fault of the plan.
            if (!load.isRunning()) {
                Commitment commitment = takeTurn(load);
                boolean inSetup = commitment != null && commitment.inSetup();
                checkOverlap(load.first(), inSetup);
                checkSetup(load, inSetup);
                if (commitment != null && !inSetup) {
                    checkSlip(load, commitment);
                }
            }
            CheckedEntry last = load.members.get(load.members.size() - 1);
            family = last.operation().operation().family();
            if (holder == null || last.end() > holder.end()) {
                holder = last;
            }
        }
    }

    /** Returns the commitment whose turn it is, if the load has it. A batch may hold several, and others may ride along. */
    private @Nullable Commitment takeTurn(CheckedLoad load) {
        Commitment due = committed.peek();
        if (due == null) {
            return null;
        }
        Set<Integer> members =
                load.members.stream().map(member -> member.operation().index()).collect(Collectors.toSet());
        if (!members.contains(due.operation())) {
            violation(
                    load.first(),
                    "is put before " + context.work.get(due.operation()).key() + ", which is "
                            + (due.inSetup() ? "being set up" : "frozen or paused"));
            committed.clear();
            return null;
        }
        committed.removeIf(commitment -> members.contains(commitment.operation()));
        return due;
    }

    private void checkOverlap(CheckedEntry entry, boolean inSetup) {
        if (holder != null && (inSetup ? entry.start() : entry.setupStart()) < holder.end()) {
            violation(
                    entry,
                    "overlaps " + holder.operation().key() + ", which ends at "
                            + holder.place().end());
        }
    }

    /** A setup may be over before the start if the floor has begun it, or if it needs people or tools. */
    private void checkSetup(CheckedLoad load, boolean inSetup) {
        CheckedEntry entry = inSetup
                ? load.members.stream()
                        .filter(member -> member.operation()
                                .equals(requireNonNull(load.run).leader()))
                        .findFirst()
                        .orElseThrow()
                : load.first();
        String next = entry.operation().operation().family();
        long needed = machine.setupSeconds(family, next);
        long given = (inSetup ? context.hoursOfStarted(machine, entry.setupStart(), entry.setupStart()) : hours)
                .workBetween(entry.setupStart(), entry.start());
        boolean mayEndEarly = inSetup || (needed > 0 && load.needs().stream().anyMatch(Need::duringSetup));
        if (mayEndEarly ? given < needed : given != needed) {
            violation(entry, "has " + given + " s of setup, but needs " + needed + " s");
        }
        if (inSetup
                && !entry.place()
                        .setupStart()
                        .equals(requireNonNull(entry.operation().progress()).since())) {
            violation(entry, "has another setupStart than the floor reported");
        }
        load.setupSeconds = inSetup ? 0 : needed;
        load.setupPrice = inSetup || !pricesSetups ? 0 : machine.setupPrice(family, next);
    }

    /** Only for work that depends on nothing but its machine and its part. */
    private void checkSlip(CheckedLoad load, Commitment commitment) {
        OpenOperation operation = load.first().operation();
        if (!load.needs().isEmpty()
                || machine.runsBatches()
                || !operation.lot().consumes().isEmpty()
                || operation.operation().maxWait() != null) {
            return;
        }
        long free = holder == null ? context.now : Math.max(context.now, holder.end());
        long from = Math.max(
                hours.finish(free, load.setupSeconds, true),
                Math.max(commitment.notBefore(), context.readyAt(operation)));
        if (load.first().end() > hours.finish(from, load.seconds(), load.mayPause())) {
            violation(
                    load.first(),
                    "is " + (operation.isPaused() ? "paused" : "frozen")
                            + ", but slips further than the facts force it to");
        }
    }

    private void violation(CheckedEntry entry, String cause) {
        context.violation(entry.operation().key() + " on " + machine.id(), cause);
    }
}
