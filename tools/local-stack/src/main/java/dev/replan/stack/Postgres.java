package dev.replan.stack;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A durable PostgreSQL server from Maven artifacts. It detaches from its parent, so it is found by its pid file. */
final class Postgres implements ManagedProcess {
    private static final String USER = "postgres";

    private final StackSettings settings;
    private final Path folder;
    private final int port;
    private @Nullable EmbeddedPostgres server;

    Postgres(StackSettings settings) {
        this.settings = settings;
        this.folder = settings.data().resolve("postgres");
        this.port = settings.databasePort() != 0 ? settings.databasePort() : Ports.anyFree();
    }

    StackSettings.Database database() {
        return new StackSettings.Database("jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres", USER, "");
    }

    @Override
    public String name() {
        return "PostgreSQL";
    }

    @Override
    public synchronized void start() {
        stop();
        File log = settings.log("postgres").toFile();
        try {
            // No server is running here, and a stale file would make the new one think so.
            Files.deleteIfExists(folder.resolve("postmaster.pid"));
            server = EmbeddedPostgres.builder()
                    .setDataDirectory(folder)
                    .setOverrideWorkingDirectory(settings.home()
                            .cache(settings.data())
                            .resolve("postgres-binaries")
                            .toFile())
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(port)
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    // A large shop writes megabytes with each event, and would wait for log buffers and zeroed files.
                    .setServerConfig("wal_buffers", "32MB")
                    .setServerConfig("wal_init_zero", "off")
                    .setServerConfig("listen_addresses", Ports.LOOPBACK)
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("max_connections", "100")
                    .setPGStartupWait(Duration.ofSeconds(60))
                    .setOutputRedirector(ProcessBuilder.Redirect.appendTo(log))
                    .setErrorRedirector(ProcessBuilder.Redirect.appendTo(log))
                    .start();
        } catch (IOException | RuntimeException e) {
            throw new StackException(
                    "PostgreSQL did not start (" + e.getMessage() + "). See " + log
                            + ", or use your own server with --database.",
                    e);
        }
    }

    @Override
    public boolean isRunning() {
        return postmaster().isPresent();
    }

    /** Also ends a server that an earlier run left behind. */
    @Override
    public synchronized void stop() {
        List<ProcessHandle> running = postmaster().stream().toList();
        try {
            if (server != null) {
                server.close();
                server = null;
            } else {
                // SIGINT is PostgreSQL's fast shutdown; on SIGTERM it would wait for its clients.
                Processes.signal("INT", running);
            }
        } catch (IOException e) {
            Processes.stop(running);
        }
        if (!Processes.awaitExit(running)) {
            Processes.kill(running);
        }
    }

    /** Its workers too, or they would hold on to the shared memory that the next server needs. */
    @Override
    public synchronized void kill() {
        Processes.kill(withWorkers());
    }

    @Override
    public void freeze() {
        Processes.signal("STOP", withWorkers());
    }

    @Override
    public void thaw() {
        Processes.signal("CONT", withWorkers());
    }

    private List<ProcessHandle> withWorkers() {
        return postmaster().stream()
                .flatMap(main -> Stream.concat(Stream.of(main), main.children()))
                .toList();
    }

    /** The pid file's first line is the process id, and its third the start in epoch seconds. */
    private Optional<ProcessHandle> postmaster() {
        try {
            List<String> lines = Files.readAllLines(folder.resolve("postmaster.pid"));
            return Processes.startedAt(
                    Long.parseLong(lines.get(0).strip()),
                    Instant.ofEpochSecond(Long.parseLong(lines.get(2).strip())));
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException noServer) {
            return Optional.empty();
        }
    }
}
