package dev.replan.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Writes and reads the one form in which Replan itself states times, such as {@code 2027-01-04T06:00:00Z}. A plan has
 * three for each operation, and the JDK's general formatter takes ten times as long.
 */
final class UtcSeconds {
    private static final String FORM = "0000-00-00T00:00:00Z";
    private static final int DAY = 86_400;

    private UtcSeconds() {}

    /** Writes the same as {@link Instant#toString}. */
    static void write(Instant instant, JsonGenerator out) throws IOException {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(instant.getEpochSecond(), DAY));
        if (instant.getNano() != 0 || date.getYear() < 0 || date.getYear() > 9999) {
            out.writeString(instant.toString());
            return;
        }
        int second = Math.floorMod(instant.getEpochSecond(), DAY);
        char[] text = FORM.toCharArray();
        put(text, 0, date.getYear() / 100);
        put(text, 2, date.getYear() % 100);
        put(text, 5, date.getMonthValue());
        put(text, 8, date.getDayOfMonth());
        put(text, 11, second / 3600);
        put(text, 14, second / 60 % 60);
        put(text, 17, second % 60);
        out.writeString(text, 0, text.length);
    }

    /** Empty for a text of any other form, or before the year 1. */
    static Optional<Instant> read(String text) {
        if (text.length() != FORM.length()) {
            return Optional.empty();
        }
        for (int i = 0; i < FORM.length(); i++) {
            char found = text.charAt(i);
            if (FORM.charAt(i) == '0' ? found < '0' || found > '9' : found != FORM.charAt(i)) {
                return Optional.empty();
            }
        }
        int year = 100 * pair(text, 0) + pair(text, 2);
        try {
            return year == 0
                    ? Optional.empty()
                    : Optional.of(LocalDateTime.of(
                                    year, pair(text, 5), pair(text, 8), pair(text, 11), pair(text, 14), pair(text, 17))
                            .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static void put(char[] text, int at, int twoDigits) {
        text[at] = (char) ('0' + twoDigits / 10);
        text[at + 1] = (char) ('0' + twoDigits % 10);
    }

    private static int pair(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
