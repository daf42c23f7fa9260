package dev.replan.instance.shops;

import dev.replan.service.Lanes;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Instant;

/** Wakes the shops whose plan time has overtaken, or whose search is overdue. */
@ApplicationScoped
class Alarms {
    private static final int THREADS = 2;

    private final Outages outages;
    private final Clock clock;
    private final Lanes<Instant> lanes;

    Alarms(Shops shops, Outages outages, Trails trails, Clock clock) {
        this.outages = outages;
        this.clock = clock;
        this.lanes = new Lanes<>(
                "alarms",
                THREADS,
                (shop, times) -> trails.follow(
                        null,
                        "renew plan",
                        shop,
                        () -> outages.unlessAway(() ->
                                shops.change(shop, step -> step.rescheduler().wake()))));
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void wakeShops() {
        Instant now = clock.instant();
        outages.unlessAway(() -> QuarkusTransaction.requiringNew()
                .call(() -> ShopRow.dueAt(now))
                .forEach(shop -> lanes.replace(shop, now, earlier -> true)));
    }

    void stop(@Observes ShutdownEvent event) {
        lanes.close();
    }
}
