package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Progress;
import dev.replan.rules.work.OpenOperation.Choice;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** When running work ends, and when paused work can go on. Times are epoch seconds. */
public final class StartedWork {
    private static final long NOT_STARTED = -MachineClock.NEVER;

    /** For paused work, the end is the soonest possible. */
    private record Times(long resumesAt, long end, boolean overdue) {}

    /** Operations that are started on a batch machine within this time of the first are one batch. */
    private static final Duration LOADING_TIME = Duration.ofMinutes(15);

    private final OpenWork work;
    private final Staffing staffing;
    private final List<StartedRun> runs = new ArrayList<>();
    private final MachineClock clock;
    private final long now;
    private final long tolerance;
    private final Map<Integer, Times> times = new HashMap<>();

    public StartedWork(Scope scope, MachineClock clock, Instant now) {
        this.work = scope.work();
        this.staffing = scope.staffing();
        this.clock = clock;
        this.now = now.getEpochSecond();
        this.tolerance = Durations.wholeSeconds(work.shop().policy().tolerance());
        List<OpenOperation> running = new ArrayList<>();
        for (OpenOperation operation : work.reported()) {
            if (operation.isRunning() && scope.includes(operation.index())) {
                times.put(operation.index(), running(operation));
                running.add(operation);
            } else if (operation.isPaused() && scope.includes(operation.index())) {
                times.put(
                        operation.index(),
                        paused(operation, scope.choices(operation.index()).get(0)));
            }
        }
        findRuns(running);
    }

    /** The running work, the earliest start first. */
    public List<StartedRun> runs() {
        return runs;
    }

    private void findRuns(List<OpenOperation> running) {
        Function<OpenOperation, Instant> since =
                operation -> requireNonNull(operation.progress()).since();
        Map<String, StartedRun> loading = new HashMap<>();
        running.sort(Comparator.comparing(since));
        for (OpenOperation operation : running) {
            Choice choice = operation.choices().get(0);
            boolean batches = choice.machine().runsBatches() && choice.seconds() > 0;
            StartedRun run = batches ? loading.get(choice.machine().id()) : null;
            if (run == null || since.apply(run.leader()).plus(LOADING_TIME).isBefore(since.apply(operation))) {
                run = new StartedRun(new ArrayList<>());
                runs.add(run);
            }
            run.members().add(operation);
            if (batches) {
                loading.put(choice.machine().id(), run);
            }
        }
        for (StartedRun run : runs) {
            Times longest = run.members().stream()
                    .map(member -> requireNonNull(times.get(member.index())))
                    .max(Comparator.comparingLong(Times::end))
                    .orElseThrow();
            run.members().forEach(member -> times.put(member.index(), longest));
        }
    }

    /** Of a running operation, if it has its people and tools from now on; {@link MachineClock#NEVER} if that is beyond the horizon. */
    public long end(OpenOperation running) {
        return requireNonNull(times.get(running.index())).end();
    }

    /** From when an operation that is not running may start, as far as its dates and its feeders go. */
    public long readyAt(OpenOperation operation) {
        Times paused = operation.isPaused() ? times.get(operation.index()) : null;
        return paused == null ? operation.readyAt() : paused.resumesAt();
    }

    /** The latest start of an unstarted operation that keeps the {@code maxWait} of completed and running work. */
    long startBy(OpenOperation operation) {
        return operation.latestStart(
                work,
                before -> before.isRunning() && times.containsKey(before.index()) ? end(before) : MachineClock.NEVER);
    }

    /** Work that should have ended by now is assumed to need the tolerance more. */
    private Times running(OpenOperation operation) {
        Choice choice = operation.choices().get(0);
        Progress progress = requireNonNull(operation.progress());
        long started = progress.since().getEpochSecond();
        long end = clock.finishStarted(
                choice.machine(),
                started,
                progress.reportedAt().getEpochSecond(),
                choice.seconds()
                        + staffing.unattendedSeconds(choice.machine(), Need.forRun(choice.needs()), progress, now));
        end = Math.max(end, lastPartDone(operation, choice, started));
        boolean overdue = end < now;
        return new Times(
                now,
                overdue
                        ? clock.finishStarted(choice.machine(), started, now, choice.seconds() == 0 ? 0 : tolerance)
                        : end,
                overdue);
    }

    private Times paused(OpenOperation operation, Choice choice) {
        long lastPartDone = lastPartDone(operation, choice, NOT_STARTED);
        long resumesAt = Math.max(now, lastPartDone - choice.seconds());
        return new Times(resumesAt, clock.finish(choice.machine(), resumesAt, choice.seconds(), true), false);
    }

    /**
     * A feeder that is overdue has most likely ended unreported, so it holds the step up by no more than the tolerance.
     */
    private long lastPartDone(OpenOperation operation, Choice choice, long started) {
        long done = NOT_STARTED;
        for (int index : operation.overlap().feeders()) {
            Times feeder = times.get(index);
            if (feeder != null && feeder.end() < MachineClock.NEVER) {
                long arrives =
                        feeder.end() + (feeder.overdue() ? 0 : work.get(index).waitSeconds());
                long seconds = feeder.overdue()
                        ? Math.min(tolerance, operation.overlap().unitSeconds())
                        : operation.overlap().unitSeconds();
                done = Math.max(done, clock.finishStarted(choice.machine(), started, arrives, seconds));
            }
        }
        return done;
    }
}
