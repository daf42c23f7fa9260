package dev.replan.access;

import dev.replan.model.shop.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Kafka properties file, such as the one with SASL and TLS settings that Kafka's own tools take. */
public final class KafkaSettings {
    public static final String CLIENT_VARIABLE = "REPLAN_KAFKA_CONFIG";

    /** The guarantees rest on Replan's own values for these, so a file that other programs share cannot change them. */
    private static final Set<String> FIXED = Set.of(
            "bootstrap.servers",
            "acks",
            "isolation.level",
            "auto.offset.reset",
            "allow.auto.create.topics",
            "enable.auto.commit",
            "group.id",
            "group.protocol",
            "transactional.id",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    private static final String DELIVERY_TIMEOUT = "delivery.timeout.ms";
    private static final long USUAL_REQUEST_MILLIS = 10_000;
    private static final long RETRY_MILLIS = 5000;

    private KafkaSettings() {}

    /** For a client of these servers, with the file that the environment names. */
    public static Map<String, Object> forClient(String bootstrapServers) {
        return forClient(bootstrapServers, Map.of());
    }

    /** As the other {@code forClient}, with values for what the file leaves out. */
    public static Map<String, Object> forClient(String bootstrapServers, Map<String, ?> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.putAll(ofClientFile(System.getenv(CLIENT_VARIABLE)));
        settings.put("bootstrap.servers", bootstrapServers);
        return settings;
    }

    /** What a client takes from this file. */
    public static Map<String, String> ofClientFile(@Nullable String file) {
        Map<String, String> settings = new HashMap<>(read(CLIENT_VARIABLE, file));
        settings.keySet().removeAll(FIXED);
        if (settings.containsKey("request.timeout.ms") || settings.containsKey("linger.ms")) {
            // A producer does not start unless a delivery may take longer than these two together.
            long longest =
                    millis(settings, "request.timeout.ms", USUAL_REQUEST_MILLIS) + millis(settings, "linger.ms", 0);
            settings.putIfAbsent(DELIVERY_TIMEOUT, String.valueOf(longest + RETRY_MILLIS));
        }
        return settings;
    }

    /** Names the file's settings that {@link #ofClientFile} leaves out. */
    public static Optional<String> warningFor(@Nullable String file) {
        return Optional.of(read(CLIENT_VARIABLE, file).keySet().stream()
                        .filter(FIXED::contains)
                        .sorted()
                        .collect(Collectors.joining(", ")))
                .filter(names -> !names.isEmpty())
                .map(names -> CLIENT_VARIABLE + ": Replan sets " + names
                        + " itself, and does not use the file's values."
                        + (names.contains("bootstrap.servers") ? " The brokers are those in REPLAN_KAFKA." : ""));
    }

    private static long millis(Map<String, String> settings, String name, long usual) {
        String text = settings.getOrDefault(name, String.valueOf(usual)).strip();
        if (!text.matches("\\d{1,9}")) {
            throw new InvalidInputException(
                    CLIENT_VARIABLE + ": " + name + ": expected milliseconds, found \"" + text + '"');
        }
        return Long.parseLong(text);
    }

    /** Reads the file that a variable names; without one, there are no settings. */
    public static Map<String, String> read(String variable, @Nullable String file) {
        if (file == null || file.isEmpty()) {
            return Map.of();
        }
        try (Reader text = Files.newBufferedReader(Path.of(file))) {
            Properties properties = new Properties();
            properties.load(text);
            return properties.stringPropertyNames().stream()
                    .collect(Collectors.toMap(name -> name, properties::getProperty));
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(variable + ": cannot read " + file + " as properties (" + e + ")");
        }
    }
}
