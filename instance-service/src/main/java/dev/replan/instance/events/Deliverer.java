package dev.replan.instance.events;

import dev.replan.instance.shops.PlanMetrics;
import dev.replan.service.Logs;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Stores one shop's events, whatever goes wrong on the way. What the shop cannot take now is parked, so that it holds up no other. */
@ApplicationScoped
class Deliverer {
    private static final Logger LOG = Logger.getLogger(Deliverer.class);
    /** After this long a transaction takes no further record, and answers the ones it has. */
    private static final Duration LONGEST_TURN = Duration.ofSeconds(2);

    private final Outages outages;
    private final EventLog log;
    private final ParkedRecords parked;
    private final Trails trails;
    private final PlanMetrics metrics;

    Deliverer(Outages outages, EventLog log, ParkedRecords parked, Trails trails, PlanMetrics metrics) {
        this.outages = outages;
        this.log = log;
        this.parked = parked;
        this.trails = trails;
        this.metrics = metrics;
    }

    /** Returns the deliveries that are left for the shop's next turn. */
    List<Delivery> deliver(String shop, List<Delivery> deliveries) {
        boolean othersWait = outages.outlast(() -> parked.anyFor(shop));
        int done = othersWait
                ? 0
                : store(
                        shop,
                        deliveries,
                        failure -> LOG.warnf(
                                "Shop %s cannot take its events, which are parked until it can: %s",
                                Logs.quoted(shop), failure.toString()));
        if (done == 0) {
            outages.outlast(() -> parked.add(shop, deliveries));
            done = deliveries.size();
        }
        deliveries.subList(0, done).forEach(delivery -> delivery.whenStored().run());
        return deliveries.subList(done, deliveries.size());
    }

    /** Tries the shop's oldest parked records again, and returns whether it took any. Its read marks make a second delivery harmless. */
    boolean deliverParked(String shop) {
        ParkedRecords.Batch batch = outages.outlast(() -> parked.oldest(shop));
        int done = batch.deliveries().isEmpty()
                ? 0
                : store(shop, batch.deliveries(), failure -> LOG.debug("The shop is still stuck", failure));
        if (done > 0) {
            outages.outlast(() -> parked.remove(batch.numbers().subList(0, done)));
        }
        return done > 0;
    }

    /** Returns how many of the first deliveries are stored. If that is none, {@code stuck} hears why. */
    private int store(String shop, List<Delivery> deliveries, Consumer<Throwable> stuck) {
        List<String> senders = deliveries.stream()
                .flatMap(each -> each.arrivals().stream())
                .map(Arrival::trail)
                .filter(Objects::nonNull)
                .toList();
        AtomicInteger done = new AtomicInteger();
        try {
            trails.join(senders, "apply events", shop, () -> done.set(storeOrSplit(shop, deliveries, false)));
            metrics.answered(Instant.ofEpochMilli(deliveries.get(0).timestamp()));
        } catch (Outages.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException | StackOverflowError e) {
            stuck.accept(e);
        }
        return done.get();
    }

    /** If a fault spoils a batch, it is halved until the record that brings it out can be rejected alone. A second try tells such a fault from a passing one. */
    private int storeOrSplit(String shop, List<Delivery> deliveries, boolean secondTry) {
        try {
            return storeInOneTurn(shop, deliveries);
        } catch (RuntimeException | StackOverflowError e) {
            if (e instanceof Outages.Stopping || Outages.isDatabaseOutage(e)) {
                throw e;
            }
            if (deliveries.size() > 1) {
                return storeOrSplit(shop, deliveries.subList(0, deliveries.size() / 2), false);
            }
            if (!secondTry) {
                return storeOrSplit(shop, deliveries, true);
            }
            Delivery faulty = deliveries.get(0);
            int done = storeInOneTurn(shop, List.of(faulty.failedWith(e)));
            LOG.errorf(e, "Failed on offset %d of partition %d", faulty.offset(), faulty.partition());
            return done;
        }
    }

    private int storeInOneTurn(String shop, List<Delivery> deliveries) {
        AtomicInteger done = new AtomicInteger();
        log.record(shop, step -> {
            long deadline = System.nanoTime() + LONGEST_TURN.toNanos();
            Intake intake = new Intake(shop, step);
            intake.expect(deliveries.stream()
                    .flatMap(each -> each.arrivals().stream())
                    .toList());
            do {
                Delivery next = deliveries.get(done.getAndIncrement());
                if (step.readMarks().advance(next.partition(), next.offset(), next.timestamp())) {
                    next.arrivals().forEach(intake::take);
                }
            } while (done.get() < deliveries.size() && System.nanoTime() - deadline < 0);
            return intake.finish();
        });
        return done.get();
    }
}
