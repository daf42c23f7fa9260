package dev.replan.events.apply.machine;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The logs of things that are reported down and up: machines, or people and tools. */
public interface DowntimeBook {

    /** The logs of this many things that the shop lacks wait for them to be configured. */
    int MAX_UNKNOWN = 100;

    MachineLog log(String id);

    /** Says so if the shop lacks it. */
    void noteIfUnknown(String id);

    /** Stores a log, and works out anew the downtime and the progress that depend on it. */
    void putAndSettle(String id, MachineLog log);

    static void forgetOldestUnknown(Map<String, MachineLog> logs, Predicate<String> known) {
        List<String> unknown = logs.entrySet().stream()
                .filter(entry -> !known.test(entry.getKey()))
                .sorted(Comparator.comparing(
                        entry -> requireNonNullElse(entry.getValue().newest(), Instant.MIN)))
                .map(Map.Entry::getKey)
                .toList();
        unknown.subList(0, Math.max(0, unknown.size() - MAX_UNKNOWN)).forEach(logs::remove);
    }
}
