package dev.replan.stack;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What to start, and where.
 *
 * @param environment for the services, beyond this process's own
 * @param ownKafka the user's bootstrap servers; absent, a broker is started on {@code kafkaPort}
 * @param ownDatabase the user's database; absent, one is started on {@code databasePort}, where 0 is any free port
 */
public record StackSettings(
        Home home,
        Path data,
        @Nullable String ownKafka,
        int kafkaPort,
        @Nullable Database ownDatabase,
        int databasePort,
        Map<Service, Integer> servicePorts,
        Map<String, String> environment) {

    /** With a broker and a database of its own. */
    public static StackSettings onFreePorts(Home home, Path data, Map<String, String> environment) {
        Map<Service, Integer> ports = Arrays.stream(Service.values())
                .collect(Collectors.toMap(service -> service, service -> Ports.anyFree()));
        return new StackSettings(home, data, null, Ports.anyFree(), null, Ports.anyFree(), ports, environment);
    }
    /** How to reach PostgreSQL. */
    public record Database(String url, String user, String password) {
        @Override
        public String toString() {
            return url.replaceFirst("\\?.*", "");
        }
    }

    public String kafka() {
        return ownKafka != null ? ownKafka : Ports.LOOPBACK + ":" + kafkaPort;
    }

    public String address(Service service) {
        return "http://" + Ports.LOOPBACK + ":" + port(service);
    }

    int port(Service service) {
        return requireNonNull(servicePorts.get(service));
    }

    Path log(String name) {
        return data.resolve("logs").resolve(name + ".log");
    }
}
