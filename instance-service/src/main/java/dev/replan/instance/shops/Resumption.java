package dev.replan.instance.shops;

import dev.replan.instance.outbox.Positions;
import dev.replan.instance.outbox.TopicReader;
import dev.replan.model.message.KafkaHeaders;
import dev.replan.model.message.Topics;
import dev.replan.service.Logs;
import dev.replan.service.Outages;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Default;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Makes sure at start-up that no version on {@code shop.plans} is used again. Only a database that was restored or
 * replaced can be unaware of one, but nothing else tells that it was, so the end of the topic is always read.
 */
@ApplicationScoped
@Readiness
@Default
class Resumption implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Resumption.class);
    private static final int ATTEMPTS_PER_WARNING = 10;

    private final TopicReader topics;
    private final Outages outages;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();

    Resumption(TopicReader topics, Outages outages) {
        this.topics = topics;
        this.outages = outages;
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
                    } catch (Outages.Stopping stopping) {
                        LOG.debug("Stopped before Kafka answered", stopping);
                    }
                },
                "resumption");
        thread.setDaemon(true);
        thread.start();
    }

    void await() {
        while (!over.isDone()) {
            outages.pause();
        }
    }

    private void resumeIfBehind(String shop, long version, BiConsumer<String, Long> resume) {
        try {
            if (outages.outlast(() -> QuarkusTransaction.requiringNew()
                            .call(() -> ShopRow.count("id = ?1 and version >= ?2", shop, version)))
                    == 0) {
                LOG.warnf(
                        "The database is behind shop.plans; shop %s goes on above version %d",
                        Logs.quoted(shop), version);
                outages.outlast(() -> resume.accept(shop, version));
            }
        } catch (Outages.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException e) {
            LOG.errorf(e, "Shop %s could not be resumed", Logs.quoted(shop));
        }
    }

    private Map<String, Long> publishedVersions() {
        Map<Integer, Long> known =
                outages.outlast(() -> QuarkusTransaction.requiringNew().call(() -> Positions.of(Topics.PLANS)));
        Map<String, Long> versions = new HashMap<>();
        for (int attempt = 1; ; attempt++) {
            try {
                topics.readBeyond(Topics.PLANS, known, letter -> {
                    String version = letter.headerTexts().getOrDefault(KafkaHeaders.VERSION, "");
                    if (letter.keyText() != null && version.matches("\\d{1,18}")) {
                        versions.merge(letter.keyText(), Long.valueOf(version), Math::max);
                    }
                });
                return versions;
            } catch (KafkaException e) {
                if (attempt % ATTEMPTS_PER_WARNING == 0) {
                    LOG.warnf("Waiting for Kafka: %s", e.getMessage());
                }
                outages.pause();
            }
        }
    }
}
