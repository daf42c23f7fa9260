package dev.replan.instance.store;

import dev.replan.events.message.Topics;
import dev.replan.instance.outbox.OffsetStore;
import dev.replan.instance.outbox.PlanPartitions;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.Logs;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.RawRecord;
import dev.replan.service.kafka.TopicReader;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Default;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Makes sure at start-up that no plan version is published twice. A restored database may not know the latest versions
 * on {@code shop.plans}. A restore cannot be detected otherwise, so the end of the topic is read at every start.
 */
@ApplicationScoped
@Readiness
@Default
class VersionRecovery implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(VersionRecovery.class);
    private static final int ATTEMPTS_PER_WARNING = 10;

    private final TopicReader topics;
    private final DatabaseRetry database;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();

    VersionRecovery(TopicReader topics, DatabaseRetry database) {
        this.topics = topics;
        this.database = database;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Published versions known")
                .status(over.isDone())
                .build();
    }

    /** Calls {@code resume} with each shop whose published version is above its stored one. */
    void begin(BiConsumer<String, Long> resume) {
        Thread thread = new Thread(
                () -> {
                    try {
                        publishedVersions().forEach((shop, version) -> resumeIfBehind(shop, version, resume));
                        over.complete(true);
                    } catch (DatabaseRetry.Stopping stopping) {
                        LOG.debug("Stopped before Kafka answered", stopping);
                    }
                },
                "resumption");
        thread.setDaemon(true);
        thread.start();
    }

    void await() {
        while (!over.isDone()) {
            database.pause();
        }
    }

    private void resumeIfBehind(String shop, long version, BiConsumer<String, Long> resume) {
        try {
            if (database.untilAvailable(() -> QuarkusTransaction.requiringNew()
                            .call(() -> ShopRow.count("id = ?1 and version >= ?2", shop, version)))
                    == 0) {
                LOG.warnf(
                        "The database is behind shop.plans; shop %s goes on above version %d",
                        Logs.quoted(shop), version);
                database.untilAvailable(() -> resume.accept(shop, version));
            }
        } catch (DatabaseRetry.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException e) {
            LOG.errorf(e, "Shop %s could not be resumed", Logs.quoted(shop));
        }
    }

    private Map<String, Long> publishedVersions() {
        Map<String, Long> versions = new HashMap<>();
        for (int attempt = 1; ; attempt++) {
            try {
                readNewPlans(Topics.PLANS, versions);
                if (!topics.partitions(Topics.LARGE_PLANS).isEmpty()) {
                    readNewPlans(Topics.LARGE_PLANS, versions);
                }
                return versions;
            } catch (KafkaException e) {
                if (attempt % ATTEMPTS_PER_WARNING == 0) {
                    LOG.warnf("Waiting for Kafka: %s", e.getMessage());
                }
                database.pause();
            }
        }
    }

    /** Reads the plans that the database knows nothing of, and tells it where they are. */
    private void readNewPlans(String topic, Map<String, Long> versions) {
        Map<Integer, Long> known =
                database.untilAvailable(() -> QuarkusTransaction.requiringNew().call(() -> OffsetStore.of(topic)));
        Set<PlanPartitions.Place> places = new HashSet<>();
        topics.readBeyond(topic, known, record -> {
            RawRecord raw = RawRecord.of(record);
            String shop = raw.keyText();
            OptionalLong version = KafkaRecords.versionOf(record);
            if (shop != null && version.isPresent()) {
                versions.merge(shop, version.getAsLong(), Math::max);
                PlanPartitions.Place place =
                        new PlanPartitions.Place(shop, new TopicPartition(topic, record.partition()));
                if (raw.value() == null) {
                    places.remove(place);
                } else {
                    places.add(place);
                }
            }
        });
        database.untilAvailable(() -> QuarkusTransaction.requiringNew().run(() -> PlanPartitions.add(places)));
    }
}
