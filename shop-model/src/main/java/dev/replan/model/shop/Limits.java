package dev.replan.model.shop;

import java.time.Duration;

/** The largest values that Replan accepts. They keep every time in a plan within an {@code int} of seconds. */
public final class Limits {
    /** Nothing is planned further ahead than this, and no duration is longer. */
    public static final Duration HORIZON = Duration.ofDays(3650);

    public static final Duration TIME_LIMIT = Duration.ofHours(1);
    public static final int ID_LENGTH = 200;

    /** For weights and quantities. */
    public static final long NUMBER = 1_000_000_000;

    private Limits() {}
}
