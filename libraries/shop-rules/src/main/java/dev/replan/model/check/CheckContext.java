package dev.replan.model.check;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import dev.replan.rules.work.Scope;
import dev.replan.rules.work.Staffing;
import dev.replan.rules.work.StartedRun;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shop and a plan that are being checked, and the violations found so far. */
final class CheckContext implements MachineClock {
    final Shop shop;
    final StatedPlan plan;
    final long now;
    final OpenWork work;
    final Scope scope;
    final Commitments commitments;
    final EntryMatching matching;
    final List<CheckedLoad> loads = new ArrayList<>();

    private final Map<String, OpenHours> hours = new HashMap<>();
    private final Map<String, OpenHours> hoursOfResources = new HashMap<>();
    private final Map<Machine, OpenHours> hoursByValue = new HashMap<>();
    private final List<List<CheckedEntry>> entries = new ArrayList<>();
    private final IdentityHashMap<CheckedEntry, CheckedLoad> loadOf;
    private final List<String> violations = new ArrayList<>();

    /** With {@code lacksReference}, the plan was made from a reference plan that the shop no longer has. */
    CheckContext(OpenWork work, StatedPlan plan, Instant now, boolean lacksReference) {
        this.shop = work.shop();
        this.plan = plan;
        this.now = now.getEpochSecond();

        this.work = work;
        this.loadOf = new IdentityHashMap<>(plan.operations().size());
        this.matching = new EntryMatching(work, plan.operations());
        Set<OperationKey> listed = new HashSet<>(plan.unscheduled());
        Map<OperationKey, String> leftOut = new HashMap<>();
        for (OpenOperation operation : listed.isEmpty() ? List.<OpenOperation>of() : work.operations()) {
            if (listed.contains(operation.key()) && matching.of(operation).isEmpty()) {
                leftOut.put(operation.entryKey(), "the plan lists it as unscheduled");
            }
        }
        this.scope = new Scope(
                work,
                (machine, seconds, interruptible) ->
                        hours(machine).finish(now.getEpochSecond(), seconds, interruptible) != OpenHours.NEVER,
                new Staffing(shop, this, now),
                leftOut);
        this.commitments = new Commitments(scope, this, now, lacksReference ? this::isPlannedInSetup : null);
        work.operations().forEach(operation -> entries.add(entriesOf(operation)));
        findLoads();
    }

    private boolean isPlannedInSetup(int operation) {
        return matching.of(work.get(operation)).stream()
                .anyMatch(place -> place.status() == PlannedOperation.Status.SETUP);
    }

    private List<CheckedEntry> entriesOf(OpenOperation operation) {
        Commitments.Commitment commitment = commitments.of(operation.index());
        List<OpenOperation.Choice> allowed =
                commitment != null ? List.of(commitment.choice()) : scope.choices(operation.index());
        List<PlannedOperation> places = matching.of(operation);
        List<CheckedEntry> own = new ArrayList<>(places.size());
        for (PlannedOperation place : places) {
            BigDecimal part = places.size() > 1 ? place.quantity() : null;
            own.add(new CheckedEntry(
                    operation,
                    place,
                    EntryMatching.choiceOf(place, allowed)
                            .map(choice -> part == null ? choice : choice.forUnits(part))
                            .orElse(null)));
        }
        return own;
    }

    /** The floor's reports say which running operations are one batch, and the plan says it of the others. */
    private void findLoads() {
        for (StartedRun run : commitments.started().runs()) {
            CheckedLoad load = new CheckedLoad();
            load.run = run;
            run.members().forEach(member -> entries(member).forEach(entry -> addTo(load, entry)));
        }
        Map<List<String>, CheckedLoad> batches = new HashMap<>();
        for (OpenOperation operation : work.operations()) {
            for (CheckedEntry entry : operation.isRunning() || !scope.includes(operation.index())
                    ? List.<CheckedEntry>of()
                    : entries(operation)) {
                String batch = entry.choice() != null
                                && entry.work().machine().runsBatches()
                                && entry.work().seconds() > 0
                        ? entry.place().batch()
                        : null;
                CheckedLoad load = batch == null
                        ? new CheckedLoad()
                        : batches.computeIfAbsent(List.of(entry.place().machine(), batch), unused -> new CheckedLoad());
                Commitments.Commitment commitment = commitments.of(operation.index());
                load.run = commitment != null && commitment.inSetup() ? new StartedRun(List.of(operation)) : load.run;
                addTo(load, entry);
            }
        }
    }

    private void addTo(CheckedLoad load, CheckedEntry entry) {
        if (entry.choice() != null) {
            if (load.members.isEmpty()) {
                loads.add(load);
            }
            load.members.add(entry);
            loadOf.put(entry, load);
        }
    }

    @Override
    public long[] open(Machine machine, long from, long until) {
        return hoursByValue(machine).openBetween(from, until);
    }

    OpenHours hours(Resource resource) {
        return hoursOfResources.computeIfAbsent(resource.id(), id -> hoursByValue(resource.hours()));
    }

    /** Machines and people with the same calendar and downtime share their hours. */
    private OpenHours hoursByValue(Machine machine) {
        return hoursByValue.computeIfAbsent(
                Machine.builder(shop.hasOwnOvertime(machine.id()) ? machine.id() : "")
                        .calendar(machine.calendar())
                        .downtime(machine.downtime())
                        .build(),
                hoursOnly -> new OpenHours(shop, hoursOnly, Instant.ofEpochSecond(now)));
    }

    OpenHours hours(Machine machine) {
        return hours.computeIfAbsent(machine.id(), id -> hoursByValue(machine));
    }

    /** For work that the floor started at {@code started}, from {@code from} on. */
    OpenHours hoursOfStarted(Machine machine, long started, long from) {
        boolean mayBeOvertime = machine.calendar() != null && from - started < Progress.LONGEST_OVERTIME.toSeconds();
        return mayBeOvertime ? OpenHours.ofStarted(shop, machine, Instant.ofEpochSecond(now), started) : hours(machine);
    }

    @Override
    public long finish(Machine machine, long from, long seconds, boolean interruptible) {
        return hours(machine).finish(from, seconds, interruptible);
    }

    @Override
    public long finishStarted(Machine machine, long started, long from, long seconds) {
        return hoursOfStarted(machine, started, from).finish(from, seconds, true);
    }

    /** The earliest first. Only a split lot has more than one. */
    List<CheckedEntry> entries(OpenOperation operation) {
        return entries.get(operation.index());
    }

    boolean isPlanned(OpenOperation operation) {
        return !entries(operation).isEmpty();
    }

    /** Of a planned operation's last part. */
    long end(OpenOperation operation) {
        long end = Long.MIN_VALUE;
        for (CheckedEntry entry : entries(operation)) {
            end = Math.max(end, entry.end());
        }
        return end;
    }

    /** Is absent if the entry may not be where it is. */
    @Nullable
    CheckedLoad loadOf(CheckedEntry entry) {
        return loadOf.get(entry);
    }

    /** From when the operation's order, predecessors and their waits let it start, without transfer lots. */
    long readyAt(OpenOperation operation) {
        long ready = Math.max(now, commitments.started().readyAt(operation));
        for (int index : operation.predecessors()) {
            OpenOperation before = work.get(index);
            if (isPlanned(before)) {
                ready = Math.max(ready, end(before) + before.waitSeconds());
            }
        }
        return ready;
    }

    void violation(Object place, String cause) {
        violations.add(place + ": " + cause);
    }

    List<String> violations() {
        return List.copyOf(violations);
    }
}
