package dev.replan.files.export;

import dev.replan.files.board.Board;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes times as a shop's own clocks show them. Seconds are shown only in a plan so short that they matter. */
final class LocalTimes {
    private final DateTimeFormatter full;
    private final DateTimeFormatter day;
    private final DateTimeFormatter timeOfDay;

    LocalTimes(Board board) {
        String time = board.plan().score().makespan() < Duration.ofHours(2).toSeconds() ? "HH:mm:ss" : "HH:mm";
        full = DateTimeFormatter.ofPattern("EEE d MMM uuuu " + time, Locale.ENGLISH)
                .withZone(board.zone());
        day = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH).withZone(board.zone());
        timeOfDay = DateTimeFormatter.ofPattern(time, Locale.ENGLISH).withZone(board.zone());
    }

    String full(@Nullable Instant time) {
        return time == null ? "" : full.format(time);
    }

    String withoutYear(@Nullable Instant time) {
        return time == null ? "" : day.format(time) + " " + timeOfDay.format(time);
    }

    /** The day at midnight, and otherwise the time. */
    String tick(Instant time) {
        return timeOfDay.format(time).matches("[0:]+") ? day.format(time) : timeOfDay.format(time);
    }
}
