package dev.replan.model.shop;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A time in which a machine cannot work. Without {@code until} it lasts until the machine is reported up. */
public record Downtime(@Required Instant from, @Nullable Instant until) {
    /** A live shop forgets downtime that ended longer ago. */
    public static final Duration MEMORY = Duration.ofDays(7);

    public boolean covers(Instant instant) {
        return !from.isAfter(instant) && (until == null || until.isAfter(instant));
    }

    /** The end to plan with at {@code now}. */
    public Instant assumedUntil(Instant now, Policy policy) {
        return until != null
                ? until
                : (from.isAfter(now) ? from : now).plusSeconds(Durations.wholeSeconds(policy.assumedRepair()));
    }
}
