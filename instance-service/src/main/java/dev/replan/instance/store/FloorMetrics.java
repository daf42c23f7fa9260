package dev.replan.instance.store;

import dev.replan.events.apply.worked.Stint;
import dev.replan.live.learning.FloorHistory;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;

/** What the shops deliver, all taken together. */
@Startup
@ApplicationScoped
class FloorMetrics {
    private final Counter onTime;
    private final Counter late;
    private final Counter incomplete;
    private final Counter undated;
    private final Counter lateness;
    private final Counter running;
    private final Counter settingUp;
    private final Counter asPlanned;
    private final Counter offPlan;

    FloorMetrics(MeterRegistry metrics) {
        onTime = metrics.counter("replan.orders.finished", "delivery", "on-time");
        late = metrics.counter("replan.orders.finished", "delivery", "late");
        incomplete = metrics.counter("replan.orders.finished", "delivery", "short");
        undated = metrics.counter("replan.orders.finished", "delivery", "undated");
        lateness = metrics.counter("replan.orders.lateness.seconds");
        running = metrics.counter("replan.work.seconds", "phase", "run");
        settingUp = metrics.counter("replan.work.seconds", "phase", "setup");
        asPlanned = metrics.counter("replan.starts", "plan", "followed");
        offPlan = metrics.counter("replan.starts", "plan", "departed");
    }

    void count(FloorHistory.Fact fact) {
        if (fact instanceof FloorHistory.Shipment shipment) {
            (shipment.due() == null
                            ? undated
                            : shipment.isOnTimeInFull() ? onTime : shipment.tardiness() > 0 ? late : incomplete)
                    .increment();
            lateness.increment((double) shipment.tardiness());
        } else if (fact instanceof FloorHistory.Start start) {
            (start.asPlanned() ? asPlanned : offPlan).increment();
        } else if (fact instanceof FloorHistory.Work work) {
            work.step().allStints().forEach(this::count);
        } else if (fact instanceof FloorHistory.Unfinished work) {
            work.stints().forEach(this::count);
        }
    }

    private void count(Stint stint) {
        running.increment((double) stint.runSeconds());
        settingUp.increment((double) stint.setupSeconds());
    }
}
