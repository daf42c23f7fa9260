package dev.replan.stack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The folder with a stack's data. One stack at a time holds it, and notes there which processes it has started. */
final class DataFolder implements AutoCloseable {
    private static final long MAX_LOG = 20_000_000;

    private final Path processes;
    private final Path logs;
    private final Path temporary;
    private final FileChannel lock;

    DataFolder(Path folder) {
        processes = folder.resolve("run");
        logs = folder.resolve("logs");
        temporary = folder.resolve("replan-tmp").toAbsolutePath();
        try {
            Files.createDirectories(processes);
            Files.createDirectories(logs);
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new StackException(
                        "Another replan up is using " + folder + ". Stop it, or choose another folder with --data.");
            }
            // A process that was killed leaves its files behind.
            FileUtils.deleteDirectory(temporary.toFile());
            Files.createDirectories(temporary);
        } catch (IOException e) {
            throw new StackException(
                    "Cannot use " + folder + " for data (" + e + "). Choose another folder with --data.", e);
        }
    }

    Path temporary() {
        return temporary;
    }

    /**
     * Records a process by its id and its start time, since by the next run the id alone may belong to another process.
     */
    void remember(String name, ProcessHandle process) {
        try {
            Files.writeString(
                    processes.resolve(name + ".pid"),
                    process.pid() + "\n" + process.info().startInstant().orElse(Instant.EPOCH) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The processes of an earlier run that are still alive. */
    List<ProcessHandle> leftovers() {
        try (Stream<Path> notes = Files.list(processes)) {
            List<ProcessHandle> alive = new ArrayList<>();
            for (Path note : notes.toList()) {
                List<String> lines = Files.readAllLines(note);
                if (lines.size() == 2) {
                    Processes.startedAt(Long.parseLong(lines.get(0)), Instant.parse(lines.get(1)))
                            .ifPresent(alive::add);
                }
            }
            return alive;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Moves a long log's content aside. The processes append, so they go on at the beginning of the emptied file. */
    void trimLogs(Consumer<String> warnings) {
        try (Stream<Path> files = Files.list(logs)) {
            for (Path log : files.filter(file ->
                            file.toString().endsWith(".log") && file.toFile().length() > MAX_LOG)
                    .toList()) {
                Files.copy(log, log.resolveSibling(log.getFileName() + ".old"), StandardCopyOption.REPLACE_EXISTING);
                Files.write(log, new byte[0]);
            }
        } catch (IOException e) {
            warnings.accept("Could not trim the logs: " + e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
