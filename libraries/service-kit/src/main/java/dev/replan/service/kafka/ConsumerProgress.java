package dev.replan.service.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.health.api.Wellness;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.jboss.logging.Logger;

/**
 * Reports a consumer that has records before it and does not move, as at a record whose compression cannot be read. The
 * connector would try again for ever, and call that healthy. This is not a readiness check, as the routes still answer.
 */
@Startup
@Wellness
@ApplicationScoped
public class ConsumerProgress implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(ConsumerProgress.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
    private static final Duration STALLED_TOO_LONG = Duration.ofSeconds(30);

    /** A partition with records that wait, and since when its position has been the same. */
    private record Stall(TopicPartition partition, long position, Instant since) {}

    private record Look(Instant time, List<Stall> stalls) {}

    private final KafkaClientService kafka;
    private final Clock clock;
    private final Vertx vertx;
    private final long timer;
    private final Map<String, Look> looks = new ConcurrentHashMap<>();

    ConsumerProgress(KafkaClientService kafka, Clock clock, Vertx vertx, MeterRegistry metrics) {
        this.kafka = kafka;
        this.clock = clock;
        this.vertx = vertx;
        Gauge.builder(
                        "replan.consumer.stalled",
                        () -> looks.values().stream()
                                .mapToLong(look -> stalledFor(look).toSeconds())
                                .max()
                                .orElse(0))
                .baseUnit("seconds")
                .register(metrics);
        timer = vertx.setPeriodic(
                LOOK_EVERY.toMillis(), id -> kafka.getConsumerChannels().forEach(this::look));
    }

    /** Vert.x outlives the Kafka connector, and a look in between would log an error. */
    void stop(@Observes ShutdownEvent event) {
        vertx.cancelTimer(timer);
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response =
                HealthCheckResponse.named("Consumers make progress").up();
        looks.forEach((channel, look) -> {
            if (stalledFor(look).compareTo(STALLED_TOO_LONG) > 0) {
                response.down().withData(channel, describe(look));
            }
        });
        return response.build();
    }

    /** A consumer that does not even answer has been stalled since the next look was due. */
    private Duration stalledFor(Look look) {
        Instant now = clock.instant();
        return Duration.between(
                Stream.concat(
                                Stream.of(now, look.time().plus(LOOK_EVERY)),
                                look.stalls().stream().map(Stall::since))
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                now);
    }

    private static String describe(Look look) {
        return look.stalls().stream()
                .min(Comparator.comparing(Stall::since))
                .map(stall ->
                        "stands at offset " + stall.position() + " of " + stall.partition() + "; the log has the cause")
                .orElse("does not answer");
    }

    private void look(String channel) {
        Look before = looks.computeIfAbsent(channel, first -> new Look(clock.instant(), List.of()));
        kafka.getConsumer(channel)
                .runOnPollingThread(consumer -> {
                    return look(consumer, before);
                })
                .subscribe()
                .with(look -> looks.put(channel, look), failure -> LOG.debugf(failure, "No look at %s", channel));
    }

    /** The connector pauses a consumer whose listener takes nothing more, and its lag is then out of date. */
    private Look look(Consumer<?, ?> consumer, Look before) {
        Instant now = clock.instant();
        List<Stall> stalls = new ArrayList<>();
        for (TopicPartition partition : consumer.assignment()) {
            if (consumer.paused().contains(partition)
                    || consumer.currentLag(partition).orElse(0) > 0) {
                long position = consumer.position(partition, Duration.ZERO);
                stalls.add(before.stalls().stream()
                        .filter(stall -> stall.partition().equals(partition) && stall.position() == position)
                        .findFirst()
                        .orElse(new Stall(partition, position, now)));
            }
        }
        return new Look(now, stalls);
    }
}
