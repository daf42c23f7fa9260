package dev.replan.files.sheet.cell;

import dev.replan.model.shop.Labelled;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit of time, by the names that people write for it. */
public enum Unit implements Labelled {
    SECONDS(1, "s|secs?|seconds?|sek|sekunden?|se[cg][ou]nd[eo]s?|秒"),
    MINUTES(60, "m|mins?|minutes?|minuten|minutos|minuti|分钟?"),
    HOURS(3600, "h|hrs?|hours?|std|stunden?|heures?|horas?|ore|小时"),
    DAYS(86_400, "d|days?|tage?|jours?|dias?|giorni|天");

    private final int seconds;
    private final Pattern names;

    Unit(int seconds, String names) {
        this.seconds = seconds;
        this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
    }

    public static Optional<Unit> named(String name) {
        return Arrays.stream(values())
                .filter(unit -> unit.names.matcher(name).matches())
                .findFirst();
    }

    /** As a heading names it. */
    public String symbol() {
        return this == MINUTES ? "min" : label().substring(0, 1);
    }

    public BigDecimal inSeconds(BigDecimal amount) {
        return amount.multiply(BigDecimal.valueOf(seconds));
    }
}
