package dev.replan.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.events.message.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real broker that has a managed service's rules. */
@Tag("slow")
class TopicCreatorTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    @TempDir
    static Path folder;

    private static Process broker;
    private static String servers;
    private static Admin admin;

    /** Allows 8 MiB, and no segment.ms. */
    public static final class ManagedPolicy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.configs().containsKey("segment.ms")
                    || Integer.parseInt(topic.configs().getOrDefault("max.message.bytes", "0")) > 8 << 20
                    || Objects.equals(topic.numPartitions(), 99)) {
                throw new PolicyViolationException("Not on this plan.");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() throws IOException {
        int port = Ports.anyFree();
        servers = Ports.LOOPBACK + ":" + port;
        Path settings =
                Files.writeString(folder.resolve("broker.properties"), """
                create.topic.policy.class.name=%s
                authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
                allow.everyone.if.no.acl.found=true
                compression.type=zstd
                """.formatted(ManagedPolicy.class.getName()));
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KafkaBroker.class.getName(),
                        folder.resolve("kafka").toString(),
                        String.valueOf(port))
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "managed-broker.log").toFile());
        command.environment().put(KafkaBroker.SETTINGS_VARIABLE, settings.toString());
        broker = command.start();
        admin = Admin.create(Map.of("bootstrap.servers", servers));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        admin.close(Duration.ZERO);
        broker.destroyForcibly().waitFor();
    }

    @AfterEach
    void empty() throws Exception {
        admin.deleteAcls(List.of(AclBindingFilter.ANY)).all().get();
        assertThat(Polling.until(TIMEOUT, () -> {
                    Set<String> names = admin.listTopics()
                            .names()
                            .toCompletionStage()
                            .toCompletableFuture()
                            .join();
                    admin.deleteTopics(names);
                    return names.isEmpty();
                }))
                .isTrue();
    }

    private static List<String> create(Integer partitions, Short replicas) {
        return TopicCreator.await(servers, new TopicCreator.Layout(partitions, replicas), TIMEOUT, () -> {});
    }

    private static void given(String topic, int partitions, Map<String, String> settings) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(settings)))
                .all()
                .get();
        assertThat(Polling.until(
                        TIMEOUT,
                        () -> admin.listTopics()
                                .names()
                                .toCompletionStage()
                                .toCompletableFuture()
                                .join()
                                .contains(topic)))
                .isTrue();
    }

    private static void allowOnly(AclOperation... operations) throws Exception {
        ResourcePattern topics = new ResourcePattern(ResourceType.TOPIC, "s", PatternType.PREFIXED);
        ResourcePattern cluster = new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL);
        admin.createAcls(Stream.concat(
                                Stream.of(operations).map(operation -> allowed(topics, operation)),
                                Stream.of(
                                        allowed(cluster, AclOperation.ALTER),
                                        allowed(cluster, AclOperation.CLUSTER_ACTION)))
                        .toList())
                .all()
                .get();
        assertThat(Polling.until(
                        TIMEOUT,
                        () -> admin.describeAcls(AclBindingFilter.ANY)
                                        .values()
                                        .toCompletionStage()
                                        .toCompletableFuture()
                                        .join()
                                        .size()
                                >= operations.length + 2))
                .isTrue();
    }

    private static AclBinding allowed(ResourcePattern resource, AclOperation operation) {
        return new AclBinding(resource, new AccessControlEntry("User:*", "*", operation, AclPermissionType.ALLOW));
    }

    @Test
    void topicsGetTheMostThatTheClusterAllows() throws Exception {
        assertThat(create(null, (short) 1))
                .singleElement()
                .asString()
                .contains("shop.plans takes records of 8388608", Topics.LARGE_PLANS);

        ConfigResource plans = new ConfigResource(ConfigResource.Type.TOPIC, Topics.PLANS);
        Config settings = admin.describeConfigs(List.of(plans)).all().get().get(plans);
        assertThat(settings.get("cleanup.policy").value()).isEqualTo("compact");
        assertThat(settings.get("compression.type").value()).isEqualTo("producer");
        assertThat(admin.listTopics().names().get()).containsExactlyInAnyOrderElementsOf(Topics.ALL);
    }

    @Test
    void newTopicsFollowTheOldOnesWhoseSettingsAreChecked() throws Exception {
        given(Topics.REQUESTS, 2, Map.of("compression.type", "producer"));
        given(Topics.INSTANCES, 3, Map.of("compression.type", "producer"));
        given(Topics.PLANS, 2, Map.of());
        given(Topics.CHANGES, 2, Map.of("cleanup.policy", "compact", "max.message.bytes", "100000"));

        assertThat(String.join("\n", create(null, null)))
                .contains(
                        "solve.instances has 3, solve.requests has 2, solve.practice has 2, solve.quotes has 2 partitions",
                        "shop.plans deletes old records",
                        "shop.changes is compacted",
                        "shop.changes takes records of 100000 bytes",
                        "shop.plans stores records as zstd");
        assertThat(create(2, null)).contains("Warning: Existing topics keep their partitions: solve.instances has 3.");
    }

    @Test
    void aTopicThatWouldLoseEventsIsRefused() throws Exception {
        given(Topics.EVENTS, 1, Map.of("cleanup.policy", "compact,delete"));

        assertThatThrownBy(() -> create(null, null))
                .isInstanceOf(StackException.class)
                .hasMessageContaining("shop.events is compacted");
    }

    @Test
    void aRefusalNamesItsCause() throws Exception {
        assertThatThrownBy(() -> create(99, null)).hasMessageContainingAll("shop.events", "Not on this plan.");
        assertThatThrownBy(() -> TopicCreator.await(
                        servers, new TopicCreator.Layout(1, (short) 3), Duration.ofSeconds(1), () -> {}))
                .hasMessageContaining("replication factor of 3");

        allowOnly(AclOperation.DESCRIBE);
        assertThatThrownBy(() -> create(1, null)).hasMessageContaining("rights Create and Describe");
        allowOnly(AclOperation.DESCRIBE, AclOperation.CREATE);
        assertThat(create(1, null)).singleElement().asString().contains("DescribeConfigs");
    }

    @Test
    void anOlderInstallationGoesOnWithoutTheRightToCreate() throws Exception {
        for (String topic : Topics.ALL.subList(0, Topics.ALL.indexOf(Topics.LARGE_PLANS))) {
            given(topic, 1, Map.of());
        }
        allowOnly(AclOperation.DESCRIBE, AclOperation.DESCRIBE_CONFIGS);

        assertThat(create(null, null))
                .filteredOn(warning -> warning.contains("does not let this user create"))
                .hasSize(3);
    }
}
