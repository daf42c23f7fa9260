package dev.replan.events.message;

import java.util.List;

/** Every topic is keyed by shop. */
public final class Topics {
    public static final String EVENTS = "shop.events";
    public static final String REJECTED = "shop.events.rejected";
    public static final String PLANS = "shop.plans";
    public static final String CHANGES = "shop.changes";
    public static final String INSTANCES = "solve.instances";
    public static final String REQUESTS = "solve.requests";
    public static final String PROPOSALS = "solve.proposals";
    public static final String RESULTS = "solve.results";

    public static final String PRACTICE = "solve.practice";
    public static final String PRACTISED = "solve.practised";

    public static final String QUOTES = "solve.quotes";
    public static final String QUOTED = "solve.quoted";

    /** Announces the plans that are too large for {@link #PLANS}. */
    public static final String LARGE_PLANS = "shop.plans.large";

    /** Holds the events that are too large for {@link #EVENTS}, in parts. */
    public static final String EVENT_PARTS = "shop.events.parts";

    /** Holds any other value that is too large for its topic, in parts. */
    public static final String PARTS = "solve.parts";

    public static final List<String> ALL = List.of(
            EVENTS,
            REJECTED,
            PLANS,
            CHANGES,
            INSTANCES,
            REQUESTS,
            PROPOSALS,
            RESULTS,
            PRACTICE,
            PRACTISED,
            QUOTES,
            QUOTED,
            LARGE_PLANS,
            EVENT_PARTS,
            PARTS);

    private Topics() {}
}
