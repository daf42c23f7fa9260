package dev.replan.model.shop;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;

/** The changeover from one family to another. Either may be {@link #ANY}. */
public record SetupRule(
        @Required String from,
        @Required String to,
        @Required Duration duration,
        @JsonInclude(NON_DEFAULT) double price) {
    /** A changeover without a price. */
    public SetupRule(String from, String to, Duration duration) {
        this(from, to, duration, 0);
    }

    public static final String ANY = "*";
}
