package dev.replan.instance.events;

import dev.replan.service.Lanes;
import dev.replan.service.Outages;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;

/** Offers stuck shops their parked records again and again. Any replica may, since a shop's lock keeps the order. */
@ApplicationScoped
class Unparking {
    private static final int THREADS = 2;

    private final ParkedRecords parked;
    private final Deliverer deliverer;
    private final Outages outages;
    private final Lanes<String> lanes = new Lanes<>("parked", THREADS, (shop, offers) -> deliver(shop));

    Unparking(ParkedRecords parked, Deliverer deliverer, Outages outages) {
        this.parked = parked;
        this.deliverer = deliverer;
        this.outages = outages;
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void offerAll() {
        outages.unlessAway(() -> parked.since().keySet().forEach(this::offer));
    }

    void stop(@Observes ShutdownEvent event) {
        lanes.close();
    }

    private void offer(String shop) {
        lanes.replace(shop, shop, earlier -> true);
    }

    private void deliver(String shop) {
        if (deliverer.deliverParked(shop)) {
            offer(shop);
        }
    }
}
