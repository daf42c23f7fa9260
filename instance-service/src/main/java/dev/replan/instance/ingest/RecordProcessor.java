package dev.replan.instance.ingest;

import dev.replan.instance.eventlog.EventApplier;
import dev.replan.instance.eventlog.EventLog;
import dev.replan.instance.eventlog.IncomingEvent;
import dev.replan.instance.store.PlanMetrics;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.Logs;
import dev.replan.service.TraceContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Applies one shop's records and handles every failure. Records that the shop cannot take now are parked in the
 * database, so that they hold up no other shop.
 */
@Singleton
record RecordProcessor(
        DatabaseRetry database, EventLog log, ParkedRecords parked, TraceContext traces, PlanMetrics metrics) {
    private static final Logger LOG = Logger.getLogger(RecordProcessor.class);
    /** After this long, a transaction takes no further record and commits the ones that it has. */
    private static final Duration MAX_TRANSACTION_TIME = Duration.ofSeconds(2);

    /** Returns the deliveries that did not fit into this transaction. */
    List<Delivery> deliver(String shop, List<Delivery> deliveries) {
        boolean othersWait = database.untilAvailable(() -> parked.anyFor(shop));
        int done = othersWait
                ? 0
                : store(
                        shop,
                        deliveries,
                        failure -> LOG.warnf(
                                "Shop %s cannot take its events, which are parked until it can: %s",
                                Logs.quoted(shop), failure.toString()));
        if (done == 0) {
            database.untilAvailable(() -> parked.add(shop, deliveries));
            done = deliveries.size();
        }
        deliveries.subList(0, done).forEach(delivery -> delivery.whenStored().run());
        return deliveries.subList(done, deliveries.size());
    }

    /**
     * Tries the shop's oldest parked records again, and returns whether it applied any. The shop's offsets make a
     * second delivery harmless.
     */
    boolean deliverParked(String shop) {
        ParkedRecords.Batch batch = database.untilAvailable(() -> parked.oldest(shop));
        int done = batch.deliveries().isEmpty()
                ? 0
                : store(shop, batch.deliveries(), failure -> LOG.debug("The shop is still stuck", failure));
        if (done > 0) {
            database.untilAvailable(() -> parked.remove(batch.numbers().subList(0, done)));
        }
        return done > 0;
    }

    /** Returns how many of the first deliveries are stored. If none is, {@code stuck} gets the cause. */
    private int store(String shop, List<Delivery> deliveries, Consumer<Throwable> stuck) {
        List<String> traceparents = deliveries.stream()
                .flatMap(each -> each.events().stream())
                .map(IncomingEvent::traceparent)
                .filter(Objects::nonNull)
                .toList();
        AtomicInteger done = new AtomicInteger();
        try {
            traces.join(traceparents, "apply events", shop, () -> done.set(storeOrSplit(shop, deliveries, false)));
            metrics.answered(Instant.ofEpochMilli(deliveries.get(0).timestamp()));
        } catch (DatabaseRetry.Stopping stopping) {
            throw stopping;
        } catch (RuntimeException | StackOverflowError e) {
            stuck.accept(e);
        }
        return done.get();
    }

    /**
     * If a batch fails, it is halved until the record that causes the failure can be rejected alone. That record gets a
     * second try, in case the failure was temporary.
     */
    private int storeOrSplit(String shop, List<Delivery> deliveries, boolean secondTry) {
        try {
            return storeInOneTransaction(shop, deliveries);
        } catch (RuntimeException | StackOverflowError e) {
            if (e instanceof DatabaseRetry.Stopping || DatabaseRetry.isDatabaseOutage(e)) {
                throw e;
            }
            if (deliveries.size() > 1) {
                return storeOrSplit(shop, deliveries.subList(0, deliveries.size() / 2), false);
            }
            if (!secondTry) {
                return storeOrSplit(shop, deliveries, true);
            }
            Delivery faulty = deliveries.get(0);
            int done = storeInOneTransaction(shop, List.of(faulty.failedWith(e)));
            LOG.errorf(e, "Failed on offset %d of partition %d", faulty.offset(), faulty.partition());
            return done;
        }
    }

    private int storeInOneTransaction(String shop, List<Delivery> deliveries) {
        AtomicInteger done = new AtomicInteger();
        log.record(shop, transaction -> {
            long deadline = System.nanoTime() + MAX_TRANSACTION_TIME.toNanos();
            EventApplier applier = new EventApplier(shop, transaction);
            applier.prefetch(
                    deliveries.stream().flatMap(each -> each.events().stream()).toList());
            do {
                Delivery next = deliveries.get(done.getAndIncrement());
                if (transaction.offsets().advance(next.partition(), next.offset(), next.timestamp())) {
                    next.events().forEach(applier::take);
                }
            } while (done.get() < deliveries.size() && System.nanoTime() - deadline < 0);
            return applier.finish();
        });
        return done.get();
    }
}
