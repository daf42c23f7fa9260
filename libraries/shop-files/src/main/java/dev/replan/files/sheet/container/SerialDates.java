package dev.replan.files.sheet.container;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;

/** Spreadsheets count time in days. */
public final class SerialDates {
    private static final long LAST_DAY = 2_958_465;

    private SerialDates() {}

    /** Empty beyond the years 1900 to 9999. */
    public static Optional<LocalDateTime> of(BigDecimal days, boolean from1904) {
        if (days.signum() < 0 || days.compareTo(BigDecimal.valueOf(LAST_DAY + 1)) >= 0) {
            return Optional.empty();
        }
        LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return Optional.of(dayZero.atStartOfDay().plusSeconds(seconds(days)));
    }

    private static long seconds(BigDecimal days) {
        return Math.round(days.doubleValue() * 86_400);
    }
}
