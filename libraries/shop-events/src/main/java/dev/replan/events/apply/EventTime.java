package dev.replan.events.apply;

import static java.util.Objects.requireNonNullElse;

import dev.replan.events.envelope.Event;
import dev.replan.model.json.TimeText;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * When an event counts as having happened.
 *
 * @param exact with any fraction of a second
 * @param dated whether the sender's own time is used, rather than the shop's now
 * @param now the shop's now, once the event has arrived
 */
public record EventTime(Instant exact, boolean dated, Instant now) {
    /** A time that is further off than this comes from a reset clock or a mistyped year. */
    public static final Duration PLAUSIBLE = Duration.ofDays(366);
    /** How far the stamps of two terminals, or a booking and what it books, commonly lie apart. */
    public static final Duration BOOKING_SKEW = Duration.ofMinutes(15);

    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    static EventTime of(Event event, Shop shop, ZoneId zone, Instant wallClock, Consumer<String> notes) {
        Instant now = requireNonNullElse(shop.now(), wallClock);
        if (event.time() == null) {
            return undated(now);
        }
        Instant stated = stated(event.time(), zone, now);
        boolean eventsClock = shop.policy().clock() == Policy.TimeSource.EVENTS;
        if (eventsClock && shop.now() == null) {
            return new EventTime(stated, true, stated.truncatedTo(ChronoUnit.SECONDS));
        }
        if (stated.isBefore(now.minus(PLAUSIBLE))) {
            notes.accept("an event's time is over a year ago, and was taken as now; check the sender's clock");
            return undated(now);
        }
        if (!stated.isAfter(now)) {
            return new EventTime(stated, true, now);
        }
        if (!eventsClock) {
            // What is reported has happened, so it cannot lie in the future.
            if (stated.isAfter(now.plus(CLOCK_SKEW))) {
                notes.accept(
                        "an event's time is in the future and was taken as now; for replays, set policy.clock to \"events\"");
            }
            return undated(now);
        }
        if (stated.isAfter(now.plus(PLAUSIBLE))) {
            throw new InvalidInputException("time: " + stated + " is over a year after the shop's now, " + now
                    + "; if that is meant, send it as \"now\" in shop.configured first");
        }
        return new EventTime(stated, true, stated.truncatedTo(ChronoUnit.SECONDS));
    }

    public Instant second() {
        return exact.truncatedTo(ChronoUnit.SECONDS);
    }

    /**
     * Whether this event takes precedence over one with the time {@code stamp}. A stamp in the future comes from an
     * earlier clock, and does not count.
     */
    public boolean overrules(@Nullable Instant stamp) {
        return stamp == null || !dated || !stamp.isAfter(exact) || stamp.isAfter(now.plusSeconds(1));
    }

    /**
     * The time under which to log this event. An event without a time gets the shop's now, in whole seconds, but must
     * sort after the newest entry.
     */
    public Instant behind(@Nullable Instant newest) {
        return !dated && newest != null && newest.isAfter(exact) && newest.isBefore(exact.plusSeconds(1))
                ? newest
                : exact;
    }

    private static EventTime undated(Instant now) {
        return new EventTime(now, false, now);
    }

    /** For a date without a time, this is the moment of that day that is nearest to now. */
    private static Instant stated(String text, ZoneId zone, Instant now) {
        Instant first = TimeText.anyInstant(text, zone)
                .orElseThrow(() -> new InvalidInputException("time: not a date and time"));
        Instant last =
                TimeText.endOfDay(text, zone).map(end -> end.minusSeconds(1)).orElse(first);
        return now.isBefore(first) ? first : now.isAfter(last) ? last : now;
    }
}
