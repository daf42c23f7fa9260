package dev.replan.instance.events;

import dev.replan.instance.outbox.Letter;
import java.util.List;

/**
 * A record on its way from its partition into one shop.
 *
 * @param arrivals its events for that shop
 * @param whenStored to be run once the database has its effect, or has parked it
 */
record Delivery(
        int partition, long offset, long timestamp, Letter letter, List<Arrival> arrivals, Runnable whenStored) {
    Delivery failedWith(Throwable failure) {
        return new Delivery(
                partition,
                offset,
                timestamp,
                letter,
                arrivals.stream().map(arrival -> arrival.failedWith(failure)).toList(),
                whenStored);
    }
}
