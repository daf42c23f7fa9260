package dev.replan.stack;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to start, and where.
 *
 * @param home the folder in which the services were built
 * @param ownKafka the user's bootstrap servers; absent, a broker is started on {@code kafkaPort}
 * @param ownDatabase the user's database; absent, one is started on {@code databasePort}, where 0 is any free port
 */
public record StackSettings(
        Path home,
        Path data,
        @Nullable String ownKafka,
        int kafkaPort,
        @Nullable Database ownDatabase,
        int databasePort,
        Map<Service, Integer> servicePorts) {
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
