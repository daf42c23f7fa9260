package dev.replan.service.kafka;

import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A service is ready only when each of its consumers has joined its group, since records would wait until then. */
@Readiness
@ApplicationScoped
public class GroupsJoined implements HealthCheck {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private final KafkaClientService kafka;
    private final Set<String> joined = ConcurrentHashMap.newKeySet();

    GroupsJoined(KafkaClientService kafka) {
        this.kafka = kafka;
    }

    @Override
    public HealthCheckResponse call() {
        Set<String> channels = kafka.getConsumerChannels();
        channels.stream()
                .filter(channel -> !joined.contains(channel) && hasJoined(channel))
                .forEach(joined::add);
        return HealthCheckResponse.named("Consumer groups joined")
                .status(!channels.isEmpty() && joined.containsAll(channels))
                .build();
    }

    private boolean hasJoined(String channel) {
        return kafka.getConsumer(channel)
                .runOnPollingThread(consumer -> consumer.groupMetadata().generationId() >= 0)
                .ifNoItem()
                .after(TIMEOUT)
                .recoverWithItem(false)
                .onFailure()
                .recoverWithItem(false)
                .await()
                .indefinitely();
    }
}
