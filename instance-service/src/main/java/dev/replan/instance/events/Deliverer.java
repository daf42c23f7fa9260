package dev.replan.instance.events;

import dev.replan.instance.shops.PlanMetrics;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Stores one shop's events, whatever goes wrong on the way. */
@ApplicationScoped
class Deliverer {
    private static final Logger LOG = Logger.getLogger(Deliverer.class);

    private final Outages outages;
    private final EventLog log;
    private final Trails trails;
    private final PlanMetrics metrics;

    Deliverer(Outages outages, EventLog log, Trails trails, PlanMetrics metrics) {
        this.outages = outages;
        this.log = log;
        this.trails = trails;
        this.metrics = metrics;
    }

    void deliver(String shop, List<Delivery> deliveries) {
        List<String> senders = deliveries.stream()
                .map(each -> each.arrival().trail())
                .filter(Objects::nonNull)
                .toList();
        trails.join(senders, "apply events", shop, () -> storeOrSplit(shop, deliveries));
        metrics.answered(Instant.ofEpochMilli(deliveries.get(0).timestamp()));
        deliveries.forEach(delivery -> delivery.whenStored().run());
    }

    /** If a fault spoils a batch, it is halved until the event that brings it out can be rejected alone. */
    private void storeOrSplit(String shop, List<Delivery> deliveries) {
        if (tryToStore(shop, deliveries).isEmpty()) {
            return;
        }
        if (deliveries.size() > 1) {
            storeOrSplit(shop, deliveries.subList(0, deliveries.size() / 2));
            storeOrSplit(shop, deliveries.subList(deliveries.size() / 2, deliveries.size()));
        } else {
            // A second try tells a fault that the event brings out from a passing one.
            tryToStore(shop, deliveries).ifPresent(failure -> reject(shop, deliveries.get(0), failure));
        }
    }

    /** If not even the rejection can be stored, this shop waits and the others go on. */
    private void reject(String shop, Delivery delivery, Throwable failure) {
        LOG.errorf(failure, "Failed on offset %d of partition %d", delivery.offset(), delivery.partition());
        while (tryToStore(shop, List.of(delivery.failedWith(failure))).isPresent()) {
            outages.pause();
        }
    }

    private Optional<Throwable> tryToStore(String shop, List<Delivery> deliveries) {
        try {
            log.record(
                    shop,
                    step -> new Intake(shop, step)
                            .takeIn(deliveries.stream()
                                    .filter(each ->
                                            step.readMarks().advance(each.partition(), each.offset(), each.timestamp()))
                                    .map(Delivery::arrival)
                                    .toList()));
            return Optional.empty();
        } catch (Outages.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException | StackOverflowError e) {
            return Optional.of(e);
        }
    }
}
