package dev.replan.stack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds and ends processes that a stack has started. */
final class Processes {
    /** Linux derives start times from the boot time, which moves a little as the clock is adjusted. */
    private static final Duration START_TOLERANCE = Duration.ofSeconds(3);

    private static final Duration TIMEOUT = Duration.ofSeconds(12);

    private Processes() {}

    static Optional<ProcessHandle> startedAt(long pid, Instant start) {
        return ProcessHandle.of(pid)
                .filter(Processes::isRunning)
                .filter(process -> process.info()
                        .startInstant()
                        .filter(actual -> Duration.between(start, actual).abs().compareTo(START_TOLERANCE) <= 0)
                        .isPresent());
    }

    /** An orphan that has exited counts as alive until someone reaps it, which in a container may be never. */
    static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && !isZombie(process);
    }

    /** Asks them all to stop, and kills those that have not after a while. */
    static void stop(List<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroy);
        if (!awaitExit(processes)) {
            kill(processes);
        }
    }

    static void kill(List<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroyForcibly);
        awaitExit(processes);
    }

    /** Java itself sends only SIGTERM and SIGKILL. */
    static void signal(String name, List<ProcessHandle> processes) {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "kill -s \"$0\" \"$@\"", name));
        processes.forEach(process -> command.add(String.valueOf(process.pid())));
        try {
            new ProcessBuilder(command).start().onExit().join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean awaitExit(List<ProcessHandle> processes) {
        return Polling.until(TIMEOUT, () -> processes.stream().noneMatch(Processes::isRunning));
    }

    private static boolean isZombie(ProcessHandle process) {
        try {
            String status = Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status"));
            return status.contains("State:\tZ") && status.contains("Threads:\t1\n");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
