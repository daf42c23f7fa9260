package dev.replan.instance.upkeep;

import dev.replan.access.Exposure;
import dev.replan.instance.events.ParkedRecords;
import dev.replan.instance.shops.Shops;
import dev.replan.service.Outages;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.health.api.Wellness;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;

/**
 * Names the shops that take no events or get no new plan. This is no matter of readiness, since the replica still serves the others
 * and a restart would not help.
 */
@Startup
@Wellness
@ApplicationScoped
class StuckShops implements HealthCheck {
    private static final Duration PARKED_TOO_LONG = Duration.ofSeconds(5);
    private static final Duration OVERDUE_TOO_LONG = Duration.ofSeconds(30);
    private static final int MOST_NAMED = 20;

    private final ParkedRecords parked;
    private final Shops shops;
    private final Outages outages;
    private final Clock clock;
    private final Exposure exposure;
    private final MultiGauge gauge;
    private volatile Map<String, Instant> stuckSince = Map.of();

    StuckShops(
            ParkedRecords parked,
            Shops shops,
            Outages outages,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "replan.exposure") Exposure exposure) {
        this.parked = parked;
        this.shops = shops;
        this.outages = outages;
        this.clock = clock;
        this.exposure = exposure;
        this.gauge = MultiGauge.builder("replan.shop.stuck").baseUnit("seconds").register(metrics);
        report(clock.instant());
    }

    /** Health is open to all, so where users must log in, only the metric has the names. */
    @Override
    public HealthCheckResponse call() {
        List<String> names = longestStuck();
        HealthCheckResponseBuilder response = HealthCheckResponse.named("No shop is stuck")
                .status(names.isEmpty())
                .withData("stuck", stuckSince.size());
        return (names.isEmpty() || exposure == Exposure.GUARDED
                        ? response
                        : response.withData("shops", String.join(", ", names)))
                .build();
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void measure() {
        outages.unlessAway(() -> {
            Instant now = clock.instant();
            Map<String, Instant> since = new HashMap<>(parked.since());
            since.values().removeIf(now.minus(PARKED_TOO_LONG)::isBefore);
            shops.overdue(now.minus(OVERDUE_TOO_LONG)).forEach(since::putIfAbsent);
            stuckSince = Map.copyOf(since);
            report(now);
        });
    }

    /** The series without a shop is always 0, so that the metric is there before any shop is stuck. */
    private void report(Instant now) {
        Map<String, Long> seconds = new HashMap<>(Map.of("", 0L));
        longestStuck()
                .forEach(shop -> seconds.put(
                        shop,
                        Duration.between(stuckSince.getOrDefault(shop, now), now)
                                .toSeconds()));
        gauge.register(
                seconds.entrySet().stream()
                        .<MultiGauge.Row<?>>map(
                                shop -> MultiGauge.Row.of(Tags.of("shop", shop.getKey()), shop.getValue()))
                        .toList(),
                true);
    }

    private List<String> longestStuck() {
        return stuckSince.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_NAMED)
                .map(Map.Entry::getKey)
                .toList();
    }
}
