package dev.replan.events.apply.worked;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.order.StepTimes;
import dev.replan.model.shop.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one step's bookings, and lists the stretches for which it had each machine. */
final class Stints {
    private static final class Open {
        final Instant since;

        @Nullable
        Instant runningSince;

        @Nullable
        Instant countedAt;

        Open(Instant since) {
            this.since = since;
        }
    }

    private final StepTimes times;
    private final Function<String, Option> optionOn;
    private final Map<String, Open> open = new LinkedHashMap<>();
    private final List<Stint> closed = new ArrayList<>();

    Stints(StepTimes times, Function<String, Option> optionOn) {
        this.times = times;
        this.optionOn = optionOn;
    }

    /** Those that have ended, and the others as if they ended at {@code time}. */
    List<Stint> until(Instant time) {
        List<Stint> all = new ArrayList<>(closed);
        open.forEach((machine, stint) -> all.add(ended(machine, stint, time)));
        return all;
    }

    /** As {@link #until} the {@code end}, with the last one cut off at an earlier time. */
    List<Stint> withLastEndingAt(Instant time, Instant end) {
        List<Stint> all = until(end);
        Stint last = all.remove(all.size() - 1);
        long cut = times.worked(last.machine(), optionOn.apply(last.machine()), time, last.until());
        all.add(new Stint(
                last.machine(), last.from(), time, last.setupSeconds(), Math.max(0, last.runSeconds() - cut)));
        return all;
    }

    boolean isRunning() {
        return open.values().stream().anyMatch(stint -> stint.runningSince != null);
    }

    boolean isSettingUp() {
        return !open.isEmpty() && !isRunning();
    }

    void setUp(String machine, Instant at) {
        leaveOthers(machine, at);
        open.putIfAbsent(machine, new Open(at));
    }

    /** A second start after a count begins a new sitting, so the time between the two was not worked. */
    void start(String machine, Instant at) {
        Open known = open.get(machine);
        if (known != null
                && known.runningSince != null
                && known.countedAt != null
                && known.countedAt.isAfter(known.runningSince)) {
            stop(machine, known.countedAt);
        }
        setUp(machine, at);
        Open stint = requireNonNull(open.get(machine));
        stint.runningSince = requireNonNullElse(stint.runningSince, at);
    }

    /** A count shows that the run has begun, if only just. */
    void count(String machine, Instant at) {
        setUp(machine, at);
        Open stint = requireNonNull(open.get(machine));
        stint.runningSince = requireNonNullElse(stint.runningSince, at);
        stint.countedAt = at;
    }

    void stop(String machine, Instant at) {
        leaveOthers(machine, at);
        Open stint = open.remove(machine);
        if (stint != null) {
            closed.add(ended(machine, stint, at));
        }
    }

    void stopAll(Instant at) {
        open.forEach((machine, stint) -> closed.add(ended(machine, stint, at)));
        open.clear();
    }

    /** The machines that it has now, or else this one. */
    List<String> machinesOr(@Nullable String likely) {
        return open.isEmpty() ? Stream.ofNullable(likely).toList() : List.copyOf(open.keySet());
    }

    /** A lot that may not be split has one machine at a time. */
    private void leaveOthers(String machine, Instant at) {
        if (!times.maySplit() && !open.containsKey(machine)) {
            stopAll(at);
        }
    }

    private Stint ended(String machine, Open stint, Instant at) {
        Instant until = at.isBefore(stint.since) ? stint.since : at;
        Instant run = requireNonNullElse(stint.runningSince, until);
        return new Stint(
                machine,
                stint.since,
                until,
                times.open(machine, stint.since, run),
                times.worked(machine, optionOn.apply(machine), run, until));
    }
}
