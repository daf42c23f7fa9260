package dev.replan.files.sheet.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One row of past work. Unless it is a setup, it has a {@code start}, a {@code run} or both.
 *
 * @param isSetup whether all of its time was spent on setting up, and is in {@code setup}
 */
record WorkRow(
        String place,
        LotKey lot,
        String product,
        boolean isSetup,
        @Nullable BigDecimal quantity,
        @Nullable Instant start,
        Instant end,
        @Nullable Duration run,
        @Nullable Duration setup) {
    /** What the rows of one lot share. The {@code sequence} parts two steps that have one name. */
    record LotKey(@Nullable String order, String operation, String sequence, String machine) {}

    /** Its run time, or else the time from its start to its end. */
    Duration length() {
        return run != null ? run : Duration.between(requireNonNull(start), end);
    }
}
