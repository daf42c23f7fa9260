package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One {@code replan up} for all system tests, on free ports. It uses containers where Docker runs, else its own servers. */
final class RunningReplan {
    static final Path HOME = Path.of("..").toAbsolutePath().normalize();
    static final Duration PATIENCE = Duration.ofMinutes(3);
    static final Duration HOLD = Duration.ofSeconds(8);

    private static RunningReplan shared;

    final Path data;
    final Map<String, Integer> ports = new LinkedHashMap<>();

    private final List<String> serverOptions = new ArrayList<>();
    private final Map<String, String> environment =
            new HashMap<>(Map.of("REPLAN_EVENTS_HOLD", HOLD.toString(), "REPLAN_KNOWLEDGE_PRACTICE", "PT0.2S"));
    private final String kafka;
    private Process process;
    private Path output;

    private RunningReplan() throws IOException {
        data = Files.createTempDirectory(
                Files.createDirectories(Path.of("target")).toAbsolutePath(), "replan data ");
        List<ServerSocket> reserved = new ArrayList<>();
        for (String name : List.of("kafka", "gantt", "instance", "knowledge", "solver")) {
            reserved.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            ports.put(name, reserved.get(reserved.size() - 1).getLocalPort());
        }
        for (ServerSocket socket : reserved) {
            socket.close();
        }
        kafka = DockerClientFactory.instance().isDockerAvailable()
                ? startContainers()
                : "127.0.0.1:" + ports.get("kafka");
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    }

    static synchronized RunningReplan get() {
        try {
            shared = shared != null ? shared : new RunningReplan();
            if (shared.process == null || !shared.process.isAlive()) {
                shared.start();
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String kafka() {
        return kafka;
    }

    boolean usesOwnServers() {
        return serverOptions.isEmpty();
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    /** The services' and servers' processes, by the names of their pid files. */
    Map<String, ProcessHandle> processes() throws IOException {
        Map<String, ProcessHandle> processes = new TreeMap<>();
        try (Stream<Path> notes = Files.list(data.resolve("run"))) {
            for (Path note : Stream.concat(notes, Stream.of(data.resolve("postgres/postmaster.pid")))
                    .filter(Files::exists)
                    .toList()) {
                ProcessHandle.of(Long.parseLong(Files.readAllLines(note).get(0)))
                        .ifPresent(found ->
                                processes.put(note.getFileName().toString().replace(".pid", ""), found));
            }
        }
        return processes;
    }

    ProcessBuilder up(Path folder) {
        List<String> arguments = new ArrayList<>(List.of("up", "--no-demo", "--data", folder.toString()));
        ports.forEach((name, port) -> arguments.addAll(List.of("--" + name + "-port", port.toString())));
        arguments.addAll(serverOptions);
        ProcessBuilder builder = command(arguments);
        builder.environment().putAll(environment);
        return builder;
    }

    static ProcessBuilder command(List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(HOME.resolve("replan").toString()), arguments.stream())
                                .toList())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("REPLAN_"));
        return builder;
    }

    /** Sends SIGTERM, and returns the exit code. */
    int stop() {
        process.destroy();
        return process.onExit().join().exitValue();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    private void start() throws IOException {
        output = Files.createTempFile(data.getParent(), "up", ".log");
        process = up(data).redirectOutput(output.toFile()).start();
        await().atMost(PATIENCE).until(() -> !process.isAlive() || output().contains("Replan is ready"));
        assertThat(output()).contains("\nReplan is ready");
    }

    private String startContainers() {
        KafkaContainer broker = new KafkaContainer("apache/kafka:4.1.2");
        PostgreSQLContainer database = new PostgreSQLContainer("postgres:17");
        broker.start();
        database.start();
        String servers = broker.getBootstrapServers().replaceFirst(".*://", "");
        serverOptions.addAll(List.of("--kafka", servers, "--database", database.getJdbcUrl()));
        environment.putAll(Map.of(
                "REPLAN_DATABASE_USER", database.getUsername(), "REPLAN_DATABASE_PASSWORD", database.getPassword()));
        return servers;
    }
}
