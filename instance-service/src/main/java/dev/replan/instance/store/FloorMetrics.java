package dev.replan.instance.store;

import static java.util.Objects.requireNonNullElse;

import dev.replan.live.learning.FloorHistory;
import dev.replan.model.event.WorkRecord;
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
    private final Counter undated;
    private final Counter lateness;
    private final Counter running;
    private final Counter settingUp;
    private final Counter asPlanned;
    private final Counter offPlan;

    FloorMetrics(MeterRegistry metrics) {
        onTime = metrics.counter("replan.orders.finished", "delivery", "on-time");
        late = metrics.counter("replan.orders.finished", "delivery", "late");
        undated = metrics.counter("replan.orders.finished", "delivery", "undated");
        lateness = metrics.counter("replan.orders.lateness.seconds");
        running = metrics.counter("replan.work.seconds", "phase", "run");
        settingUp = metrics.counter("replan.work.seconds", "phase", "setup");
        asPlanned = metrics.counter("replan.starts", "plan", "followed");
        offPlan = metrics.counter("replan.starts", "plan", "departed");
    }

    /** Takes any record of a {@link FloorHistory}. */
    void count(Object record) {
        if (record instanceof FloorHistory.Shipment shipment) {
            (shipment.due() == null ? undated : shipment.tardiness() > 0 ? late : onTime).increment();
            lateness.increment((double) shipment.tardiness());
        } else if (record instanceof FloorHistory.Start start) {
            (start.asPlanned() ? asPlanned : offPlan).increment();
        } else if (record instanceof WorkRecord work) {
            running.increment((double) requireNonNullElse(work.runSeconds(), 0L));
            settingUp.increment((double) work.setupSeconds());
        }
    }
}
