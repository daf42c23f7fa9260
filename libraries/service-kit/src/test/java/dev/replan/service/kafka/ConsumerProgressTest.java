package dev.replan.service.kafka;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.vertx.core.Vertx;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ConsumerProgressTest {
    @Test
    void theConnectorIsLeftAloneOnceTheServiceStops() throws InterruptedException {
        Semaphore looks = new Semaphore(0);
        KafkaClientService withoutChannels = (KafkaClientService) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {KafkaClientService.class}, (proxy, method, arguments) -> {
                    looks.release();
                    return Set.of();
                });
        Vertx vertx = Vertx.vertx();
        try {
            ConsumerProgress progress =
                    new ConsumerProgress(withoutChannels, Clock.systemUTC(), vertx, new SimpleMeterRegistry());
            assertThat(looks.tryAcquire(60, SECONDS)).isTrue();

            progress.stop(new ShutdownEvent());
            looks.drainPermits();

            assertThat(looks.tryAcquire(3, SECONDS)).isFalse();
        } finally {
            vertx.close();
        }
    }
}
