package dev.replan.files.sheet.cell;

import static java.util.Objects.requireNonNullElse;

import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.Hints.DateOrder;
import dev.replan.files.sheet.container.SerialDates;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates and times of day. Where day and month could be either way round, the file's other dates decide. */
public final class Dates {
    private static final String WANTED = "a date such as 2027-01-04, with or without a time such as 14:00";
    private static final Pattern PARTS = Pattern.compile(
            "(?:\\p{L}{2,9}\\.?,? )??(\\d{1,4}|\\p{L}{3,9})([-/. ]) ?(\\d{1,2}|\\p{L}{3,9})[-/., ]{1,2}(\\d{1,4})\\.?(?:(?:T|,? +)(.+))?");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2})(?:[:.](\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?)? ?(am|pm)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile("(20\\d\\d)(\\d\\d)(\\d\\d)");
    /** The days of a spreadsheet's own count that lie between 1982 and 2173. */
    private static final Pattern SERIAL = Pattern.compile("[3-9]\\d{4}([.,]\\d{1,20})?");

    private static final int DAY = 86_400;

    /** A day, and a second of it up to 24:00 if a time was given. */
    public record Moment(LocalDate day, OptionalInt second) {}

    private final @Nullable DateOrder order;

    public Dates(@Nullable DateOrder stated, Stream<String> all) {
        Set<DateOrder> seen = EnumSet.noneOf(DateOrder.class);
        all.map(PARTS::matcher)
                .filter(Matcher::matches)
                .filter(Dates::isAllNumbers)
                .forEach(parts -> {
                    boolean dayFirst = Integer.parseInt(parts.group(1)) > 12;
                    if (dayFirst != Integer.parseInt(parts.group(3)) > 12) {
                        seen.add(dayFirst ? DateOrder.DMY : DateOrder.MDY);
                    }
                });
        order = stated != null ? stated : seen.size() == 1 ? seen.iterator().next() : null;
    }

    /** Whether a bare number can be a date. */
    public static boolean isDayNumber(String text) {
        return SERIAL.matcher(text).matches() || COMPACT.matcher(text).matches();
    }

    public static Optional<LocalDateTime> ofSerial(String text) {
        return SERIAL.matcher(text).matches()
                ? SerialDates.of(new BigDecimal(text.replace(',', '.')), false)
                : Optional.empty();
    }

    public Moment read(String written) {
        String text = written.replaceFirst("^(\\d{4})年(\\d+)月(\\d+)日", "$1-$2-$3");
        LocalDateTime time = ofSerial(text).orElse(null);
        if (time != null) {
            int second = time.toLocalTime().toSecondOfDay();
            return new Moment(time.toLocalDate(), second == 0 ? OptionalInt.empty() : OptionalInt.of(second));
        }
        Matcher parts = PARTS.matcher(
                COMPACT.matcher(text).matches() ? COMPACT.matcher(text).replaceFirst("$1-$2-$3") : text);
        if (!parts.matches()) {
            throw Unreadable.expected(WANTED, text);
        }
        try {
            return new Moment(
                    day(parts),
                    parts.group(5) == null ? OptionalInt.empty() : OptionalInt.of(secondOfDay(parts.group(5))));
        } catch (DateTimeException | NumberFormatException e) {
            throw Unreadable.expected(
                    order == null || !isAllNumbers(parts) ? WANTED : "a date in the order " + order.label(), text);
        }
    }

    /** From 0 to 24:00. */
    public static int secondOfDay(String text) {
        Matcher parts = TIME.matcher(text);
        if (parts.matches()) {
            int hour = Integer.parseInt(parts.group(1));
            int minute = Integer.parseInt(requireNonNullElse(parts.group(2), "0"));
            int second = Integer.parseInt(requireNonNullElse(parts.group(3), "0"));
            String half = parts.group(4);
            int total = 3600 * (half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0))
                    + 60 * minute
                    + second;
            if (minute < 60 && second < 60 && total <= DAY && (half == null || hour <= 12)) {
                return total;
            }
        }
        throw Unreadable.expected("a time of day such as 06:00", text);
    }

    private LocalDate day(Matcher parts) {
        String first = parts.group(1);
        int last = Integer.parseInt(parts.group(4));
        if (first.matches("\\d{4}")) {
            return LocalDate.of(Integer.parseInt(first), month(parts.group(3)), last);
        }
        if (parts.group(4).length() % 2 == 1) {
            throw new DateTimeException("a year has two digits or four");
        }
        int year = parts.group(4).length() == 2 ? 2000 + last : last;
        return isDayFirst(parts)
                ? LocalDate.of(year, month(parts.group(3)), Integer.parseInt(first))
                : LocalDate.of(year, month(first), Integer.parseInt(parts.group(3)));
    }

    private boolean isDayFirst(Matcher parts) {
        if (!isAllNumbers(parts)) {
            return Character.isDigit(parts.group(1).charAt(0));
        }
        if (order != null) {
            return order == DateOrder.DMY;
        }
        int first = Integer.parseInt(parts.group(1));
        int second = Integer.parseInt(parts.group(3));
        // Where dates are written with dots, the day comes first.
        if (first > 12 || second > 12 || first == second || parts.group(2).equals(".")) {
            return second <= 12;
        }
        throw new Unreadable("the day and the month of \"" + parts.group()
                + "\" could be either way round; say which with " + Hints.howToGive("dates", "dmy or mdy"));
    }

    private static boolean isAllNumbers(Matcher parts) {
        return parts.group(1).matches("\\d{1,2}") && parts.group(3).matches("\\d+");
    }

    private static Month month(String text) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseGet(() -> Month.of(Integer.parseInt(text)));
    }
}
