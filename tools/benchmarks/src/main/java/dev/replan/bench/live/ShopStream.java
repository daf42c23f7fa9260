package dev.replan.bench.live;

import dev.replan.events.envelope.Event;

/** One shop's valid events, without end. */
interface ShopStream {
    String id();

    /** The first event. */
    Event configuration();

    /** The events so far, the configuration included, which is the revision that they lead to. */
    long count();
}
