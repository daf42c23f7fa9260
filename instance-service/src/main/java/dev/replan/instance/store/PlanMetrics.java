package dev.replan.instance.store;

import static java.util.Objects.requireNonNull;

import dev.replan.live.PublicationState;
import dev.replan.model.plan.Plan;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** How soon plans come, and how good they are. */
@Startup
@ApplicationScoped
public class PlanMetrics {
    private static final Duration[] DELAYS = LongStream.of(
                    25, 50, 100, 250, 500, 1000, 2500, 5000, 6000, 8000, 10_000, 15_000, 30_000, 60_000, 300_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final Clock clock;
    private final Map<Plan.Stage, Counter> published = new EnumMap<>(Plan.Stage.class);
    private final Counter faults;
    private final Timer firstDelay;
    private final Timer finalDelay;
    private final DistributionSummary gain;
    private final DistributionSummary idleGain;
    private final DistributionSummary gap;

    PlanMetrics(MeterRegistry metrics, Clock clock) {
        this.clock = clock;
        for (Plan.Stage stage : Plan.Stage.values()) {
            published.put(stage, metrics.counter("replan.plans.published", "stage", stage.label()));
        }
        faults = metrics.counter("replan.planning.faults");
        firstDelay = Timer.builder("replan.plan.delay")
                .tag("until", "first")
                .serviceLevelObjectives(DELAYS)
                .register(metrics);
        finalDelay = Timer.builder("replan.plan.delay")
                .tag("until", "final")
                .serviceLevelObjectives(DELAYS)
                .register(metrics);
        gain = metrics.summary("replan.plan.gain");
        idleGain = metrics.summary("replan.plan.idle.gain");
        gap = metrics.summary("replan.plan.gap");
    }

    /** Records that a batch of events has its plan. The oldest of them was sent at {@code sentAt}. */
    public void answered(Instant sentAt) {
        firstDelay.record(Duration.between(sentAt, clock.instant()));
    }

    void improvedWhenIdle(double share) {
        idleGain.record(share);
    }

    void planningFailed() {
        faults.increment();
    }

    void published(Plan plan, PublicationState.@Nullable Awaited search) {
        requireNonNull(published.get(plan.stage())).increment();
        if (plan.stage() == Plan.Stage.FINAL && search != null) {
            finalDelay.record(Duration.between(search.since(), clock.instant()));
            gain.record(shareBelow(plan.score().cost(), search.repairedCost()));
            gap.record(shareBelow(plan.score().lowerBound(), plan.score().cost()));
        }
    }

    private static double shareBelow(double value, double base) {
        return base > value ? 1 - value / base : 0;
    }
}
