package dev.replan.model.shop;

import java.time.Duration;

/** The changeover from one family to another. Either may be {@link #ANY}. */
public record SetupRule(
        @Required String from,
        @Required String to,
        @Required Duration duration,
        @Default double price) {
    /** A changeover without a price. */
    public SetupRule(String from, String to, Duration duration) {
        this(from, to, duration, 0);
    }

    public static final String ANY = "*";
}
