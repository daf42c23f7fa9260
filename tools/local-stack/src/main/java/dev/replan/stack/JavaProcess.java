package dev.replan.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A service or the broker, in a JVM of its own. */
final class JavaProcess implements ManagedProcess {

    private static final int LOG_LINES_SHOWN = 15;

    /**
     * Ctrl-C reaches every process of the terminal. These ignore it, so that they can be stopped in the right order.
     */
    private static final List<String> IGNORE_SIGINT = List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "replan");

    private final String name;
    private final Path log;
    private final DataFolder folder;
    private final ProcessBuilder builder;
    private volatile @Nullable Process process;

    JavaProcess(
            String name,
            int niceness,
            List<String> arguments,
            Map<String, String> environment,
            Path log,
            DataFolder folder) {
        this.name = name;
        this.log = log;
        this.folder = folder;
        List<String> command = new ArrayList<>(IGNORE_SIGINT);
        command.addAll(niceness == 0 ? List.of() : List.of("nice", "-n", String.valueOf(niceness)));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.net.preferIPv4Stack=true",
                // Snappy, zstd and LZ4 unpack their native libraries there, and many hosts mount /tmp as noexec.
                "-Djava.io.tmpdir=" + folder.temporary()));
        command.addAll(arguments);
        builder = new ProcessBuilder(command)
                .directory(log.toFile().getParentFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void start() {
        try {

            Process started = builder.start();
            process = started;
            folder.remember(name, started.toHandle());
        } catch (IOException e) {
            throw new StackException("Could not start " + name + ": " + e.getMessage(), e);
        }
    }

    @Override
    public boolean isRunning() {
        Process current = process;
        return current != null && current.isAlive();
    }

    @Override
    public void stop() {
        Processes.stop(handles());
    }

    @Override
    public void kill() {
        Processes.kill(handles());
    }

    @Override
    public void freeze() {
        Processes.signal("STOP", handles());
    }

    @Override
    public void thaw() {
        Processes.signal("CONT", handles());
    }

    long pid() {
        return requireNonNull(process).pid();
    }

    /** Throws, with the end of the log, if the process has died. */
    void requireRunning() {
        if (!isRunning()) {
            throw new StackException(name + " stopped while starting. The end of " + log + ":\n" + endOfLog());
        }
    }

    private List<ProcessHandle> handles() {
        return Stream.ofNullable(process).map(Process::toHandle).toList();
    }

    private String endOfLog() {
        try {
            List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                    .lines()
                    .filter(line -> !line.matches("\\s+(at |\\.\\.\\. ).*"))
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()));
        } catch (IOException e) {
            return "(unreadable: " + e.getMessage() + ")";
        }
    }
}
