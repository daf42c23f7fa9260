package dev.replan.stack;

import static java.util.Objects.requireNonNull;

import dev.replan.access.KafkaSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The command lines and environments of the stack's JVMs. */
final class JvmCommands {
    private static final int FIRST_JDK_WITH_AOT = 25;

    private JvmCommands() {}

    static JavaProcess broker(StackSettings settings, DataFolder folder) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = List.of(
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                classPath,
                KafkaBroker.class.getName(),
                settings.data().resolve("kafka").toString(),
                String.valueOf(settings.kafkaPort()));
        return new JavaProcess("kafka", 0, arguments, files(), settings.log("kafka"), folder);
    }

    /** The password goes in the environment, since any user can read a command line. */
    static Replica service(
            Service service, int port, StackSettings settings, StackSettings.Database database, DataFolder folder) {
        String replica = "up-" + port;
        List<String> arguments = new ArrayList<>(service.javaOptions());
        arguments.addAll(Arrays.stream(System.getenv()
                        .getOrDefault("REPLAN_" + service.name() + "_JAVA_OPTS", "")
                        .split(" ", -1))
                .filter(option -> !option.isEmpty())
                .toList());
        Path jar = startable(settings.home().jar(service), folder.temporary().resolve(service.module()));
        if (Runtime.version().feature() >= FIRST_JDK_WITH_AOT && Files.exists(jar.resolveSibling("app.aot"))) {
            arguments.add("-XX:AOTCache=" + jar.resolveSibling("app.aot"));
        }
        // A static member takes its own place back at once, where a new one would wait for the old one to time out.
        arguments.addAll(List.of(
                "-Dmp.messaging.connector.smallrye-kafka.group.instance.id=" + replica, "-jar", jar.toString()));
        Map<String, String> environment = new HashMap<>(files());
        environment.putAll(settings.environment());
        environment.putAll(Map.of(
                "REPLAN_HOST", Ports.LOOPBACK,
                "REPLAN_PORT", String.valueOf(port),
                "REPLAN_REPLICA", replica,
                "REPLAN_KAFKA", settings.kafka(),
                "REPLAN_DATABASE_URL", database.url(),
                "REPLAN_DATABASE_USER", database.user(),
                "REPLAN_DATABASE_PASSWORD", database.password(),
                "REPLAN_INSTANCE_SERVICE", settings.address(Service.INSTANCE)));
        String name = service.module() + (port == settings.port(service) ? "" : "-" + port);
        return new Replica(
                new JavaProcess(name, service.niceness(), arguments, environment, settings.log(name), folder), port);
    }

    /** Quarkus takes a plus sign in its own path for a space, so such a service runs from a copy. */
    private static Path startable(Path jar, Path copy) {
        if (!jar.toString().contains("+")) {
            return jar;
        }
        if (copy.toString().contains("+")) {
            throw new StackException(
                    "The services cannot start from a path with a \"+\". Choose a folder without one for --data.");
        }
        try {
            if (!Files.exists(copy)) {
                FileUtils.copyDirectory(requireNonNull(jar.getParent()).toFile(), copy.toFile());
            }
        } catch (IOException e) {
            throw new StackException("Cannot copy " + jar.getParent() + " to " + copy + ": " + e, e);
        }
        return copy.resolve(jar.getFileName());
    }

    /** The processes run in another folder, so the files that the environment names need their whole paths. */
    private static Map<String, String> files() {
        return Stream.of("REPLAN_USERS", KafkaSettings.CLIENT_VARIABLE, KafkaBroker.SETTINGS_VARIABLE)
                .filter(variable -> !System.getenv().getOrDefault(variable, "").isEmpty())
                .collect(Collectors.toMap(
                        variable -> variable,
                        variable -> Path.of(System.getenv(variable))
                                .toAbsolutePath()
                                .toString()));
    }
}
