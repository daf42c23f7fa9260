package dev.replan.simulator;

import static java.util.Objects.requireNonNull;

import dev.replan.events.envelope.EventType;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One machine's worker: sets up, runs and reports one operation after another. */
final class WorkStation implements Station {
    /** A run that strays from its planned length by more than this is reported halfway. */
    private static final long NOTICEABLE_SECONDS = 600;

    private static final long PAUSE_SECONDS = 1800;
    private static final long INSPECTION_SECONDS = 120;

    private enum Phase {
        SETUP,
        FIRST_HALF,
        RUN,
        INSPECTION,
        REWORK
    }

    /** Work of {@code seconds} that began at {@code since}; {@code rest} follows a first half. */
    private record Task(OperationKey key, Phase phase, long since, long seconds, long rest) {}

    private final String machineId;
    private final FloorLog floorLog;
    private final ToDoubleFunction<OperationKey> pace;
    private final Function<OperationKey, WorkPattern> patterns;
    private final boolean eager;
    private @Nullable Task task;
    /** Work that was stopped halfway, and goes on no sooner than its {@code since}. */
    private @Nullable Task setAside;

    private long wakeAt = Floor.NEVER;

    /**
     * {@code pace} gives an operation's real duration over its planned one. An {@code eager} worker starts as soon as
     * the parts are there.
     */
    WorkStation(
            String machineId,
            FloorLog floorLog,
            ToDoubleFunction<OperationKey> pace,
            Function<OperationKey, WorkPattern> patterns,
            boolean eager) {
        this.patterns = patterns;
        this.eager = eager;
        this.machineId = machineId;
        this.floorLog = floorLog;
        this.pace = pace;
    }

    @Override
    public long wakeAt() {
        return wakeAt;
    }

    @Override
    public boolean isIdle() {
        return task == null || !isBeyondCompletion(task);
    }

    /** Reports a run that has reached its half or its end. */
    @Override
    public void finishWork(long now, WorkingTime time) {
        Machine machine = floorLog.shop().machine(machineId).orElse(null);
        Task current = task;
        if (current == null
                || machine == null
                || (!isBeyondCompletion(current)
                        && open(current.key())
                                .filter(operation -> operation.taken() != null)
                                .isEmpty())) {
            task = null;
        } else if (current.phase() != Phase.SETUP && end(current, machine, time) <= now && !waitsForParts(current)) {
            task = afterwards(current, now);
        }
    }

    /** Reports the end of a task, and returns the one that follows from it. */
    private @Nullable Task afterwards(Task done, long now) {
        OperationKey key = done.key();
        WorkPattern pattern = patterns.apply(key);
        if (done.phase() == Phase.INSPECTION) {
            floorLog.report(
                    EventType.OPERATION_STARTED,
                    key,
                    data -> data.put("machine", machineId).put("remaining", done.rest()));
            return new Task(key, Phase.REWORK, now, done.rest(), 0);
        }
        if (done.phase() != Phase.FIRST_HALF) {
            floorLog.report(EventType.OPERATION_COMPLETED, key, data -> {});
            return pattern == WorkPattern.REWORK && done.phase() == Phase.RUN
                    ? new Task(key, Phase.INSPECTION, now, INSPECTION_SECONDS, 1 + done.seconds() / 3)
                    : null;
        }
        if (pattern.stopsHalfway() && setAside == null) {
            floorLog.report(EventType.OPERATION_PAUSED, key, data -> data.put("remaining", done.rest()));
            setAside = new Task(key, Phase.RUN, now + PAUSE_SECONDS, done.rest(), 0);
            return null;
        }
        floorLog.report(EventType.OPERATION_PROGRESSED, key, data -> data.put("remaining", done.rest()));
        return new Task(key, Phase.RUN, now, done.rest(), 0);
    }

    @Override
    public void beginWork(long now, WorkingTime time, DispatchPolicy policy) {
        wakeAt = Floor.NEVER;
        Machine machine = floorLog.shop().machine(machineId).orElse(null);
        if (machine == null) {
            return;
        }
        if (task == null) {
            adoptWorkInProgress();
        }
        if (task == null && setAside != null && !resumeOrWait(setAside, machine, now, time)) {
            return;
        }
        if (task == null) {
            policy.next(machine, candidates(), now).ifPresent(assignment -> begin(assignment, machine, now, time));
        } else if (task.phase() == Phase.SETUP && end(task, machine, time) <= now) {
            open(task.key()).ifPresent(operation -> runIfPossible(operation, machine, now, time));
        }
        if (task != null && (task.phase() != Phase.SETUP || end(task, machine, time) > now)) {
            wakeAt = waitsForParts(task) ? Floor.NEVER : end(task, machine, time);
        } else if (task == null && setAside != null) {
            wakeAt = Math.min(wakeAt, opensAt(machine, Math.max(now, setAside.since()), time));
        }
    }

    /** Returns false if the worker is away for a pause. */
    private boolean resumeOrWait(Task rest, Machine machine, long now, WorkingTime time) {
        long resumesAt = opensAt(machine, Math.max(now, rest.since()), time);
        if (open(rest.key()).filter(OpenOperation::isPaused).isEmpty()) {
            setAside = null;
        } else if (resumesAt <= now) {
            setAside = null;
            task = new Task(rest.key(), Phase.RUN, now, rest.seconds(), 0);
            floorLog.report(EventType.OPERATION_RESUMED, rest.key(), data -> data.put("machine", machineId));
        } else if (patterns.apply(rest.key()) == WorkPattern.PAUSE) {
            wakeAt = resumesAt;
            return false;
        }
        return true;
    }

    /** Work that the shop file or someone else says has begun. */
    private void adoptWorkInProgress() {
        for (OpenOperation operation : floorLog.work().operations()) {
            OpenOperation.Choice taken = operation.taken();
            if (taken != null && taken.machine().id().equals(machineId)) {
                long since = requireNonNull(operation.progress()).reportedAt().getEpochSecond();
                Machine machine = taken.machine();
                long setup = machine.setupSeconds(
                        machine.family(), operation.operation().family());
                task = operation.isRunning()
                        ? new Task(operation.key(), Phase.RUN, since, taken.seconds(), 0)
                        : new Task(operation.key(), Phase.SETUP, since, setup, 0);
            }
        }
    }

    private void begin(DispatchPolicy.Assignment assignment, Machine machine, long now, WorkingTime time) {
        OpenOperation operation = assignment.operation();
        if (setAside != null && !hasParts(operation)) {
            return;
        }
        long setup = seconds(operation) == 0
                ? 0
                : machine.setupSeconds(machine.family(), operation.operation().family());
        long from = eager && hasParts(operation) ? now : Math.max(now, assignment.from());
        long opens = setup == 0 ? from : opensAt(machine, from, time);
        if (opens > now) {
            wakeAt = opens;
        } else if (setup == 0) {
            runIfPossible(operation, machine, now, time);
        } else {
            task = new Task(operation.key(), Phase.SETUP, now, setup, 0);
            floorLog.report(EventType.SETUP_STARTED, operation.key(), data -> data.put("machine", machineId));
        }
    }

    private void runIfPossible(OpenOperation operation, Machine machine, long now, WorkingTime time) {
        if (!hasParts(operation) || operation.order().held()) {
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
                        || (patterns.apply(operation.key()).stopsHalfway() && real > PAUSE_SECONDS)
                ? new Task(operation.key(), Phase.FIRST_HALF, now, real / 2, real - real / 2)
                : new Task(operation.key(), Phase.RUN, now, real, 0);
        floorLog.report(EventType.OPERATION_STARTED, operation.key(), data -> data.put("machine", machineId));
    }

    private boolean hasParts(OpenOperation operation) {
        return operation.predecessors().isEmpty()
                || (patterns.apply(operation.key()) == WorkPattern.OVERLAP
                        && setAside == null
                        && operation.predecessors().stream()
                                .map(floorLog.work()::get)
                                .allMatch(feeder -> feeder.isRunning()
                                        && feeder.orderIndex() == operation.orderIndex()
                                        && patterns.apply(feeder.key()) == WorkPattern.TIDY));
    }

    /** A step that overlaps its feeder cannot end before it. */
    private boolean waitsForParts(Task current) {
        return current.phase() == Phase.RUN
                && patterns.apply(current.key()) == WorkPattern.OVERLAP
                && open(current.key())
                        .filter(operation -> !operation.overlap().feeders().isEmpty())
                        .isPresent();
    }

    private static boolean isBeyondCompletion(Task task) {
        return task.phase() == Phase.INSPECTION || task.phase() == Phase.REWORK;
    }

    private static long opensAt(Machine machine, long from, WorkingTime time) {
        return time.finish(machine, from, 1, true).orElse(Floor.NEVER) - 1;
    }

    private List<OpenOperation> candidates() {
        return floorLog.work().operations().stream()
                .filter(operation -> operation.taken() == null
                        && !operation.order().held()
                        && choice(operation).isPresent()
                        && (setAside == null || !setAside.key().equals(operation.key())))
                .toList();
    }

    private Optional<OpenOperation> open(OperationKey key) {
        return floorLog.open(key).findFirst();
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
