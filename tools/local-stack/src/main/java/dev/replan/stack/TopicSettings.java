package dev.replan.stack;

import dev.replan.events.message.Topics;
import dev.replan.model.shop.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;

/** The settings that each topic should have, what it can do without, and what it must not have. */
final class TopicSettings {
    private static final int LEAST_BYTES = 1_000_000;

    /** Replan's own limit, then the most that managed services are known to allow. */
    private static final List<Integer> SIZES = List.of(Limits.BYTES, 20 << 20, 8 << 20, 2 << 20);

    /** What a cluster may refuse, with the least useful first. */
    private static final List<Set<String>> DISPENSABLE = List.of(
            Set.of(),
            Set.of(TopicConfig.SEGMENT_MS_CONFIG),
            Set.of(TopicConfig.SEGMENT_MS_CONFIG, TopicConfig.RETENTION_MS_CONFIG),
            Set.of(TopicConfig.SEGMENT_MS_CONFIG, TopicConfig.COMPRESSION_TYPE_CONFIG),
            Set.of(
                    TopicConfig.SEGMENT_MS_CONFIG,
                    TopicConfig.COMPRESSION_TYPE_CONFIG,
                    TopicConfig.RETENTION_MS_CONFIG));

    private static final String AS_SENT = "producer";

    private TopicSettings() {}

    /** Settings to create the topic with, from the best down to what any cluster takes. */
    static List<Map<String, String>> candidates(String topic) {
        List<Map<String, String>> candidates = new ArrayList<>();
        for (int size = 0; size <= SIZES.size(); size++) {
            for (Set<String> without : DISPENSABLE) {
                Map<String, String> settings = wanted(topic);
                settings.keySet().removeAll(without);
                if (size < SIZES.size()) {
                    settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(SIZES.get(size)));
                }
                candidates.add(settings);
            }
        }
        return candidates.stream().distinct().toList();
    }

    /** Why Replan would lose events on a topic with these settings. */
    static Optional<String> fault(String topic, Map<String, String> settings) {
        return holdsEvents(topic) && has(settings, TopicConfig.CLEANUP_POLICY_COMPACT)
                ? Optional.of(compactedByMistake(topic))
                : Optional.empty();
    }

    /** What works less well on a topic with these settings. */
    static List<String> warnings(String topic, Map<String, String> settings) {
        List<String> warnings = new ArrayList<>();
        if (!isCompacted(topic) && has(settings, TopicConfig.CLEANUP_POLICY_COMPACT)) {
            warnings.add(compactedByMistake(topic));
        }
        if (isCompacted(topic) && has(settings, TopicConfig.CLEANUP_POLICY_DELETE)) {
            warnings.add(
                    topic + " deletes old records, so a quiet shop's plan expires. Set its cleanup.policy to compact.");
        }
        String compression = settings.getOrDefault(TopicConfig.COMPRESSION_TYPE_CONFIG, AS_SENT);
        if (!compression.equals(AS_SENT) && !compression.equals("gzip")) {
            warnings.add(topic + " stores records as " + compression
                    + ", so fewer fit or readers need a native library. Set its compression.type to producer.");
        }
        if (maxBytes(settings) < LEAST_BYTES) {
            warnings.add(topic + " takes records of " + maxBytes(settings) + " bytes. Raise its max.message.bytes to "
                    + LEAST_BYTES + " at least.");
        } else if (topic.equals(Topics.PLANS) && maxBytes(settings) < Limits.BYTES) {
            warnings.add(topic + " takes records of " + maxBytes(settings)
                    + " bytes. A plan that is larger once compressed is announced on " + Topics.LARGE_PLANS
                    + " instead.");
        }
        return warnings;
    }

    private static Map<String, String> wanted(String topic) {
        Map<String, String> settings = new HashMap<>();
        // A broker's default could unpack the records, or pack them with a codec that a reader lacks.
        settings.put(TopicConfig.COMPRESSION_TYPE_CONFIG, AS_SENT);
        settings.put(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                isCompacted(topic) ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE);
        if (!isCompacted(topic)) {
            settings.put(
                    TopicConfig.RETENTION_MS_CONFIG,
                    String.valueOf(retention(topic).toMillis()));
        }
        if (isCompacted(topic) || topic.startsWith("solve.")) {
            // Only closed segments are compacted or deleted, so the topics with large records close theirs often.
            settings.put(
                    TopicConfig.SEGMENT_MS_CONFIG,
                    String.valueOf(Duration.ofMinutes(10).toMillis()));
        }
        return settings;
    }

    private static Duration retention(String topic) {
        if (topic.equals(Topics.PARTS)) {
            // The page reads large plans from there, also after it has been down for a while.
            return Duration.ofHours(1);
        }
        return topic.startsWith("solve.") ? Duration.ofMinutes(10) : Duration.ofDays(7);
    }

    private static String compactedByMistake(String topic) {
        return topic
                + " is compacted, so Kafka may delete records before they are read. Set its cleanup.policy to delete.";
    }

    private static boolean holdsEvents(String topic) {
        return topic.equals(Topics.EVENTS) || topic.equals(Topics.EVENT_PARTS);
    }

    private static boolean isCompacted(String topic) {
        return topic.equals(Topics.PLANS) || topic.equals(Topics.LARGE_PLANS);
    }

    private static boolean has(Map<String, String> settings, String cleanupPolicy) {
        return settings.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "").contains(cleanupPolicy);
    }

    private static long maxBytes(Map<String, String> settings) {
        return Long.parseLong(
                settings.getOrDefault(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Limits.BYTES)));
    }
}
