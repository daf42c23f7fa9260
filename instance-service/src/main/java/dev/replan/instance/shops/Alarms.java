package dev.replan.instance.shops;

import dev.replan.service.Outages;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import org.jboss.logging.Logger;

/** Wakes the shops whose plan time has overtaken, or whose search is overdue. */
@ApplicationScoped
class Alarms {
    private static final Logger LOG = Logger.getLogger(Alarms.class);

    private final Shops shops;
    private final Outages outages;

    Alarms(Shops shops, Outages outages) {
        this.shops = shops;
        this.outages = outages;
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void wakeShops() {
        outages.outlast(() -> shops.dueToWake().forEach(this::wake));
    }

    private void wake(String shop) {
        try {
            shops.change(shop, step -> step.rescheduler().wake());
        } catch (RuntimeException e) {
            LOG.errorf(e, "Could not renew the plan of %s", shop);
        }
    }
}
