package dev.replan.stack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.access.KafkaSettings;
import dev.replan.events.message.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/** Creates the topics that are missing, with the best settings that the cluster allows, and checks them all. */
public final class TopicCreator {
    private static final int USUAL_PARTITIONS = 4;
    private static final int TIMEOUT_MILLIS = 5000;

    /** A solver reads a shop's requests of all kinds, which works only if these have the same number of partitions. */
    private static final List<String> READ_TOGETHER =
            List.of(Topics.INSTANCES, Topics.REQUESTS, Topics.PRACTICE, Topics.QUOTES);

    private static final Set<String> FOR_LARGE_RECORDS = Set.of(Topics.LARGE_PLANS, Topics.EVENT_PARTS, Topics.PARTS);

    /**
     * The size of new topics.
     *
     * @param partitions absent, as many as the existing topics have
     * @param replicas absent, the cluster's default
     */
    public record Layout(
            @Nullable Integer partitions, @Nullable Short replicas) {
        public static final Layout USUAL = new Layout(null, null);
    }

    private final Admin admin;
    private final Layout layout;
    private final List<String> warnings = new ArrayList<>();

    private TopicCreator(Admin admin, Layout layout) {
        this.admin = admin;
        this.layout = layout;
    }

    /**
     * Tries until the brokers answer. It throws {@link StackException} if they do not, if they refuse, or if a topic would
     * lose events.
     *
     * @param beforeEachTry may throw, to give up
     * @return warnings about the topics and the client's settings
     */
    public static List<String> await(String bootstrapServers, Layout layout, Duration timeout, Runnable beforeEachTry) {
        Map<String, Object> settings = KafkaSettings.forClient(
                bootstrapServers,
                Map.of(
                        AdminClientConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG,
                        200,
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        TIMEOUT_MILLIS));
        settings.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                settings.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        List<String> warnings = new ArrayList<>();
        KafkaSettings.warningFor(System.getenv(KafkaSettings.CLIENT_VARIABLE)).ifPresent(warnings::add);
        AtomicReference<Throwable> failure = new AtomicReference<>();
        boolean created = Polling.until(timeout, () -> {
            beforeEachTry.run();
            try (Admin admin = Admin.create(settings)) {
                warnings.addAll(new TopicCreator(admin, layout).createAndCheck());
                return true;
            } catch (KafkaException e) {
                failure.set(requireNonNullElse(e.getCause(), e));
                return false;
            }
        });
        if (!created) {
            throw new StackException("Cannot create the topics on Kafka at " + bootstrapServers + ": "
                    + requireNonNull(failure.get()).getMessage());
        }
        return warnings.stream().map(warning -> "Warning: " + warning).toList();
    }

    private List<String> createAndCheck() {
        Set<String> names = result(admin.listTopics().names());
        Map<String, TopicDescription> existing = result(
                admin.describeTopics(Topics.ALL.stream().filter(names::contains).toList())
                        .allTopicNames());
        Map<String, Integer> partitions = new TreeMap<>();
        existing.forEach(
                (name, topic) -> partitions.put(name, topic.partitions().size()));
        int forNewTopics = Optional.ofNullable(layout.partitions())
                .or(() -> Optional.ofNullable(partitions.get(Topics.REQUESTS)))
                .or(() -> Optional.ofNullable(partitions.get(Topics.EVENTS)))
                .orElse(USUAL_PARTITIONS);
        for (String name : Topics.ALL) {
            if (!existing.containsKey(name) && create(name, forNewTopics)) {
                partitions.put(name, forNewTopics);
            }
        }
        if (READ_TOGETHER.stream().map(partitions::get).distinct().count() > 1) {
            warnings.add(READ_TOGETHER.stream()
                            .map(name -> name + " has " + partitions.get(name))
                            .collect(Collectors.joining(", "))
                    + " partitions. Give them the same number, or several solvers search a shop twice.");
        }
        warnOfOthers(
                "partitions",
                layout.partitions(),
                existing.values(),
                topic -> topic.partitions().size());
        warnOfOthers(
                "replicas",
                layout.replicas(),
                existing.values(),
                topic -> topic.partitions().get(0).replicas().size());
        checkSettings(partitions.keySet());
        return warnings;
    }

    /** Returns whether the topic is there. */
    private boolean create(String name, int partitions) {
        String refusal = "";
        for (Map<String, String> settings : TopicSettings.candidates(name)) {
            NewTopic topic = new NewTopic(name, Optional.of(partitions), Optional.ofNullable(layout.replicas()))
                    .configs(settings);
            try {
                result(admin.createTopics(List.of(topic)).all());
                return true;
            } catch (TopicExistsException createdMeanwhile) {
                return true;
            } catch (AuthorizationException e) {
                return doWithout(
                        name,
                        "Kafka does not let this user create " + name
                                + ". It needs the rights Create and Describe on that topic.");
            } catch (InvalidReplicationFactorException brokersMayStillBeStarting) {
                throw brokersMayStillBeStarting;
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
                refusal = String.valueOf(e.getMessage());
            }
        }
        return doWithout(
                name,
                "Kafka refuses to create " + name + ": " + refusal
                        + " See --partitions and --replication-factor of replan topics.");
    }

    private boolean doWithout(String name, String cause) {
        if (!FOR_LARGE_RECORDS.contains(name)) {
            throw new StackException(cause);
        }
        warnings.add(cause + " Only records that are too large for their topic need it.");
        return false;
    }

    /** An option that names a size does not change the topics that exist. */
    private void warnOfOthers(
            String what,
            @Nullable Number asked,
            Collection<TopicDescription> existing,
            ToIntFunction<TopicDescription> count) {
        List<String> others = existing.stream()
                .filter(topic -> asked != null && count.applyAsInt(topic) != asked.intValue())
                .map(topic -> topic.name() + " has " + count.applyAsInt(topic))
                .sorted()
                .toList();
        if (!others.isEmpty()) {
            warnings.add("Existing topics keep their " + what + ": " + String.join(", ", others) + ".");
        }
    }

    private void checkSettings(Set<String> topics) {
        Map<ConfigResource, Config> described;
        try {
            described = result(admin.describeConfigs(topics.stream()
                            .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                            .toList())
                    .all());
        } catch (AuthorizationException | UnsupportedVersionException e) {
            warnings.add("The topics' settings were not checked. That needs the right DescribeConfigs on them.");
            return;
        }
        Map<String, Map<String, String>> settings = new TreeMap<>();
        described.forEach((topic, config) -> settings.put(
                topic.name(),
                config.entries().stream()
                        .filter(entry -> entry.value() != null)
                        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value))));
        List<String> faults = new ArrayList<>();
        settings.forEach((topic, own) -> {
            TopicSettings.fault(topic, own).ifPresent(faults::add);
            warnings.addAll(TopicSettings.warnings(topic, own));
        });
        if (!faults.isEmpty()) {
            throw new StackException(String.join("\n", faults));
        }
    }

    private static <T> T result(KafkaFuture<T> answer) {
        try {
            return answer.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException failure ? failure : e;
        }
    }
}
