package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOperation.Status;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.OpenOperation;
import java.time.Instant;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each operation by itself: its machine, its length, what it follows, and what the floor and its pin say. */
final class OperationRules {
    private final CheckContext context;
    private final OpenOperation operation;
    private final CheckedEntry entry;
    private final PlannedOperation place;
    private final long start;
    private final long end;

    private OperationRules(CheckContext context, CheckedEntry entry) {
        this.context = context;
        this.entry = entry;
        this.operation = entry.operation();
        this.place = entry.place();
        this.start = place.start().getEpochSecond();
        this.end = place.end().getEpochSecond();
    }

    static void check(CheckContext context) {
        for (OpenOperation operation : context.work.operations()) {
            if (context.scope.includes(operation.index())) {
                context.entries(operation).forEach(entry -> new OperationRules(context, entry).checkOperation());
            }
        }
    }

    private void checkOperation() {
        Commitments.Commitment commitment = context.commitments.of(operation.index());
        Status status = operation.isRunning()
                ? Status.RUNNING
                : operation.isPaused()
                        ? Status.PAUSED
                        : commitment != null && commitment.inSetup() ? Status.SETUP : Status.PLANNED;
        if (place.status() != status) {
            violation("has status " + place.status().label() + ", but is " + status.label());
        }
        OpenOperation.Choice choice = entry.choice();
        if (choice == null) {
            violation("is on " + place.machine() + ", but " + allowedMachines(commitment));
        } else if (place.setupStart().isAfter(place.start()) || start > end) {
            violation("its setupStart, start and end are not in that order");
        } else if (end > context.now + Limits.HORIZON.toSeconds()) {
            violation("ends beyond the horizon of " + Limits.HORIZON.toDays() + " days");
        } else if (status == Status.RUNNING) {
            checkRunning(requireNonNull(operation.progress()));
        } else {
            checkLength(requireNonNull(context.loadOf(entry)));
            checkEarliestStart(status);
            checkPin(choice);
            if (commitment != null && start < commitment.notBefore()) {
                violation("is frozen, but starts at " + place.start() + ", before its "
                        + Instant.ofEpochSecond(commitment.notBefore()));
            }
        }
    }

    private String allowedMachines(Commitments.@Nullable Commitment commitment) {
        if (commitment != null) {
            return "is " + (commitment.inSetup() ? "being set up" : operation.isPaused() ? "paused" : "frozen") + " on "
                    + commitment.choice().machine().id();
        }
        String machines = context.scope.choices(operation.index()).stream()
                .map(choice -> choice.machine().id())
                .distinct()
                .collect(Collectors.joining(" or "));
        return (operation.isRunning() ? "runs on " : "must run on ") + machines;
    }

    private void checkRunning(Progress progress) {
        if (!place.start().equals(progress.since())) {
            violation("starts at " + place.start() + ", but was started at " + progress.since());
        }
        long expected = context.commitments.started().end(operation);
        // Work that may lack people or tools may end later, as ResourceRules works out.
        boolean staffed = !requireNonNull(context.loadOf(entry)).needs().isEmpty() && expected > context.now;
        if (end != expected && !staffed) {
            violation("ends at " + place.end() + ", but its remaining work "
                    + (expected == OpenHours.NEVER ? "never ends" : "ends at " + Instant.ofEpochSecond(expected)));
        }
    }

    /** Work that needs people or tools is measured by {@link ResourceRules}. */
    private void checkLength(CheckedLoad load) {
        long seconds = load.seconds();
        long worked = seconds == 0
                ? end - entry.setupStart()
                : load.needs().isEmpty() ? context.hours(load.machine()).workBetween(start, end) : seconds;
        if (worked != seconds) {
            violation("has " + worked + " s of working time on " + place.machine() + ", but needs " + seconds + " s");
        } else if (!operation.operation().mayPause() && end - start != worked) {
            violation("must not be interrupted, but pauses between " + place.start() + " and " + place.end());
        }
    }

    private void checkEarliestStart(Status status) {
        Instant begins = status == Status.SETUP ? place.start() : place.setupStart();
        if (begins.getEpochSecond() < context.now) {
            violation("begins at " + begins + ", before now, " + Instant.ofEpochSecond(context.now));
        }
        if (start < operation.readyAt()) {
            violation("starts at " + place.start() + ", before its release or the wait after completed work ends at "
                    + Instant.ofEpochSecond(operation.readyAt()));
        }
        if (operation.isPaused() && start >= context.now && start < context.readyAt(operation)) {
            violation("goes on at " + place.start()
                    + ", and would end before it has the last part of the step that feeds it");
        }
        for (int index : operation.predecessors()) {
            OpenOperation predecessor = context.work.get(index);
            if (!context.isPlanned(predecessor) || FlowRules.transfers(predecessor, operation)) {
                continue;
            }
            long arrival = context.end(predecessor) + predecessor.waitSeconds();
            if (start < arrival) {
                String what = predecessor.waitSeconds() == 0 ? "" : "the wait after ";
                violation("starts at " + place.start() + ", before " + what + predecessor.key() + " ends at "
                        + Instant.ofEpochSecond(arrival));
            }
        }
    }

    private void checkPin(OpenOperation.Choice choice) {
        Pin pin = operation.pin();
        if (pin == null) {
            return;
        }
        boolean holds = pin.machine().equals(choice.machine().id())
                && (pin.start() == null || pin.start().equals(place.start()));
        if (pin.start() != null && place.start().isBefore(pin.start())) {
            violation("starts at " + place.start() + ", before its pin at " + pin.start());
        } else if (!holds && !context.plan.warnedAbout().contains(operation.key())) {
            violation("is not where it is pinned, and the plan does not warn of it");
        }
    }

    private void violation(String cause) {
        context.violation(operation.key(), cause);
    }
}
