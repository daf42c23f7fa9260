package dev.replan.instance.ingest;

import dev.replan.instance.eventlog.IncomingEvent;
import dev.replan.service.kafka.RawRecord;
import java.util.List;

/**
 * A record on its way from its partition into one shop.
 *
 * @param events its events for that shop
 * @param whenStored to be run once the database has its effect, or has parked it
 */
record Delivery(
        int partition, long offset, long timestamp, RawRecord raw, List<IncomingEvent> events, Runnable whenStored) {
    Delivery failedWith(Throwable failure) {
        return new Delivery(
                partition,
                offset,
                timestamp,
                raw,
                events.stream().map(incoming -> incoming.failedWith(failure)).toList(),
                whenStored);
    }
}
