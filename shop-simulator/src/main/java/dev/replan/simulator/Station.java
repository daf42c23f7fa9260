package dev.replan.simulator;

import static java.util.Objects.requireNonNull;

import dev.replan.model.event.EventType;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.time.WorkingTime;
import dev.replan.model.work.OpenOperation;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One machine's worker: sets up, runs and reports one operation after another. */
final class Station {
    /** A run that strays from its planned length by more than this is reported halfway. */
    private static final long NOTICEABLE_SECONDS = 600;

    private enum Phase {
        SETUP,
        FIRST_HALF,
        RUN
    }

    /** Work of {@code seconds} that began at {@code since}; {@code rest} follows a first half. */
    private record Task(OperationKey key, Phase phase, long since, long seconds, long rest) {}

    private final String machineId;
    private final Logbook logbook;
    private final ToDoubleFunction<OperationKey> pace;
    private @Nullable Task task;
    private long wakeAt = Floor.NEVER;

    /** {@code pace} gives an operation's real duration over its planned one. */
    Station(String machineId, Logbook logbook, ToDoubleFunction<OperationKey> pace) {
        this.machineId = machineId;
        this.logbook = logbook;
        this.pace = pace;
    }

    long wakeAt() {
        return wakeAt;
    }

    /** Reports a run that has reached its half or its end. */
    void finishWork(long now, WorkingTime time) {
        Machine machine = logbook.shop().machine(machineId).orElse(null);
        Task current = task;
        if (current == null
                || machine == null
                || open(current.key())
                        .filter(operation -> operation.taken() != null)
                        .isEmpty()) {
            task = null;
        } else if (current.phase() != Phase.SETUP && end(current, machine, time) <= now) {
            if (current.phase() == Phase.FIRST_HALF) {
                task = new Task(current.key(), Phase.RUN, now, current.rest(), 0);
                logbook.report(
                        EventType.OPERATION_PROGRESSED, current.key(), data -> data.put("remaining", current.rest()));
            } else {
                task = null;
                logbook.report(EventType.OPERATION_COMPLETED, current.key(), data -> {});
            }
        }
    }

    void beginWork(long now, WorkingTime time, Foreman foreman) {
        wakeAt = Floor.NEVER;
        Machine machine = logbook.shop().machine(machineId).orElse(null);
        if (machine == null) {
            return;
        }
        if (task == null) {
            adoptWorkInProgress();
        }
        if (task == null) {
            foreman.next(machine, candidates(), now).ifPresent(assignment -> begin(assignment, machine, now, time));
        } else if (task.phase() == Phase.SETUP && end(task, machine, time) <= now) {
            open(task.key()).ifPresent(operation -> runIfPossible(operation, machine, now, time));
        }
        if (task != null && (task.phase() != Phase.SETUP || end(task, machine, time) > now)) {
            wakeAt = end(task, machine, time);
        }
    }

    /** Work that the shop file or someone else says has begun. */
    private void adoptWorkInProgress() {
        for (OpenOperation operation : logbook.work().operations()) {
            OpenOperation.Choice taken = operation.taken();
            if (taken != null && taken.machine().id().equals(machineId)) {
                long since = requireNonNull(operation.progress()).reportedAt().getEpochSecond();
                task = operation.isRunning()
                        ? new Task(operation.key(), Phase.RUN, since, taken.seconds(), 0)
                        : new Task(
                                operation.key(),
                                Phase.SETUP,
                                since,
                                taken.machine()
                                        .setupSeconds(
                                                taken.machine().family(),
                                                operation.operation().family()),
                                0);
            }
        }
    }

    private void begin(Foreman.Assignment assignment, Machine machine, long now, WorkingTime time) {
        OpenOperation operation = assignment.operation();
        long setup = seconds(operation) == 0
                ? 0
                : machine.setupSeconds(machine.family(), operation.operation().family());
        long from = Math.max(now, assignment.from());
        long opens = setup == 0 ? from : time.finish(machine, from, 1, true).orElse(Floor.NEVER) - 1;
        if (opens > now) {
            wakeAt = opens;
        } else if (setup == 0) {
            runIfPossible(operation, machine, now, time);
        } else {
            task = new Task(operation.key(), Phase.SETUP, now, setup, 0);
            logbook.report(EventType.SETUP_STARTED, operation.key(), data -> data.put("machine", machineId));
        }
    }

    private void runIfPossible(OpenOperation operation, Machine machine, long now, WorkingTime time) {
        if (!operation.predecessors().isEmpty() || operation.order().held()) {
            return;
        }
        long planned = seconds(operation);
        long needed = operation.operation().interruptible() ? Math.min(1, planned) : planned;
        long start = time.finish(machine, Math.max(now, operation.readyAt()), needed, false)
                        .orElse(Floor.NEVER)
                - needed;
        if (start > now) {
            wakeAt = start;
            return;
        }
        long real = Math.round((double) planned * pace.applyAsDouble(operation.key()));
        task = Math.abs(real - planned) > NOTICEABLE_SECONDS
                ? new Task(operation.key(), Phase.FIRST_HALF, now, real / 2, real - real / 2)
                : new Task(operation.key(), Phase.RUN, now, real, 0);
        logbook.report(EventType.OPERATION_STARTED, operation.key(), data -> data.put("machine", machineId));
    }

    private List<OpenOperation> candidates() {
        return logbook.work().operations().stream()
                .filter(operation -> operation.taken() == null
                        && !operation.order().held()
                        && choice(operation).isPresent())
                .toList();
    }

    private Optional<OpenOperation> open(OperationKey key) {
        return logbook.work().operations().stream()
                .filter(operation -> operation.key().equals(key))
                .findFirst();
    }

    private Optional<OpenOperation.Choice> choice(OpenOperation operation) {
        return operation.choices().stream()
                .filter(choice -> choice.machine().id().equals(machineId))
                .findFirst();
    }

    private long seconds(OpenOperation operation) {
        return choice(operation)
                .orElseGet(() -> requireNonNull(operation.taken()))
                .seconds();
    }

    private static long end(Task task, Machine machine, WorkingTime time) {
        return time.finish(machine, task.since(), task.seconds(), true).orElse(Floor.NEVER);
    }
}
