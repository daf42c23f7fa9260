package dev.replan.stack;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The command lines and environments of the stack's JVMs. */
final class Launches {
    private Launches() {}

    static JavaProcess broker(StackSettings settings, DataFolder folder) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = List.of(
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                classPath,
                KafkaBroker.class.getName(),
                settings.data().resolve("kafka").toString(),
                String.valueOf(settings.kafkaPort()));
        return new JavaProcess("kafka", arguments, Map.of(), settings.log("kafka"), folder);
    }

    /** The password goes in the environment, since any user can read a command line. */
    static JavaProcess service(
            Service service, StackSettings settings, StackSettings.Database database, DataFolder folder) {
        Path jar = settings.home().resolve(service.module()).resolve("target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(jar)) {
            throw new StackException(
                    service.module() + " is not built. Run mvn package -DskipTests in " + settings.home() + ".");
        }
        String replica = "up-" + settings.port(service);
        List<String> arguments = new ArrayList<>(service.javaOptions());
        // A static member takes its own place back at once, where a new one would wait for the old one to time out.
        arguments.addAll(List.of(
                "-Dmp.messaging.connector.smallrye-kafka.group.instance.id=" + replica, "-jar", jar.toString()));
        Map<String, String> environment = Map.of(
                "REPLAN_HOST", Ports.LOOPBACK,
                "REPLAN_PORT", String.valueOf(settings.port(service)),
                "REPLAN_REPLICA", replica,
                "REPLAN_KAFKA", settings.kafka(),
                "REPLAN_DATABASE_URL", database.url(),
                "REPLAN_DATABASE_USER", database.user(),
                "REPLAN_DATABASE_PASSWORD", database.password(),
                "REPLAN_INSTANCE_SERVICE", settings.address(Service.INSTANCE));
        return new JavaProcess(service.module(), arguments, environment, settings.log(service.module()), folder);
    }
}
