package dev.replan.instance.events;

/**
 * An event on its way from its partition into the database.
 *
 * @param whenStored to be run once the database has its effect
 */
record Delivery(int partition, long offset, long timestamp, Arrival arrival, Runnable whenStored) {

    Delivery failedWith(Throwable failure) {
        return new Delivery(partition, offset, timestamp, arrival.failedWith(failure), whenStored);
    }
}
