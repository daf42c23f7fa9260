package dev.replan.stack;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.message.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;

/** Creates the topics that are missing, and leaves the others as they are. */
final class TopicCreator {
    private static final int PARTITIONS = 4;
    private static final String LARGEST_RECORD = String.valueOf(64 << 20);
    private static final int PATIENCE_MILLIS = 3000;

    private TopicCreator() {}

    /** Returns what went wrong, if anything did. */
    static Optional<String> createMissing(String bootstrapServers) {
        Map<String, Object> settings = Map.of(
                AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers,
                AdminClientConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, 200,
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS,
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        try (Admin admin = Admin.create(settings)) {
            Set<String> existing = admin.listTopics().names().get();
            admin.createTopics(topics().stream()
                            .filter(topic -> !existing.contains(topic.name()))
                            .toList())
                    .all()
                    .get();
            return Optional.empty();
        } catch (ExecutionException | KafkaException e) {
            return Optional.of(
                    String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("interrupted");
        }
    }

    private static List<NewTopic> topics() {
        // Only closed segments are compacted or deleted, so the topics with large records close theirs often.
        String segment = millis(Duration.ofMinutes(10));
        Map<String, String> kept = Map.of(TopicConfig.RETENTION_MS_CONFIG, millis(Duration.ofDays(7)));
        Map<String, String> passing =
                Map.of(TopicConfig.RETENTION_MS_CONFIG, segment, TopicConfig.SEGMENT_MS_CONFIG, segment);
        return List.of(
                topic(Topics.EVENTS, kept),
                topic(Topics.REJECTED, kept),
                topic(Topics.CHANGES, kept),
                topic(
                        Topics.PLANS,
                        Map.of(
                                TopicConfig.CLEANUP_POLICY_CONFIG,
                                TopicConfig.CLEANUP_POLICY_COMPACT,
                                TopicConfig.SEGMENT_MS_CONFIG,
                                segment)),
                topic(Topics.INSTANCES, passing),
                topic(Topics.REQUESTS, passing),
                topic(Topics.PROPOSALS, passing),
                topic(Topics.RESULTS, passing),
                topic(Topics.PRACTICE, passing),
                topic(Topics.PRACTISED, passing),
                topic(Topics.QUOTES, passing),
                topic(Topics.QUOTED, passing));
    }

    private static NewTopic topic(String name, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, LARGEST_RECORD);
        return new NewTopic(name, Optional.of(PARTITIONS), Optional.empty()).configs(all);
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }
}
