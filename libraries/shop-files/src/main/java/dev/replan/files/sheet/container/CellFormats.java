package dev.replan.files.sheet.container;

import static java.util.Objects.requireNonNullElse;

import dev.replan.files.sheet.cell.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a workbook's number as what its format shows it to be: a date, a time, an amount of time, or an id with leading zeros. */
public final class CellFormats {
    /** Spreadsheets keep 15 digits, and store binary noise after them. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final int MAX_EXPONENT = 30;
    private static final Pattern SHOWN_TEXT = Pattern.compile("[_*].|\"([^\"]*)\"|\\\\(.)");
    private static final Pattern LITERALS = Pattern.compile(SHOWN_TEXT + "|\\[(?!h+]|m+]|s+])[^]]*]|general|standard");
    private static final Pattern PADDED = Pattern.compile("0{2,}");

    private CellFormats() {}

    static Sheet.Cell cell(BigDecimal number, String format, boolean from1904) {
        return Math.abs(number.scale()) < MAX_EXPONENT
                ? new Sheet.Cell(shown(number, format.toLowerCase(Locale.ROOT), from1904), Sheet.Kind.VALUE)
                : Sheet.Cell.typed(number.toString());
    }

    static Sheet.Cell error(String shown) {
        return new Sheet.Cell("shows the error " + shown, Sheet.Kind.FAULT);
    }

    /** A fraction of a second matters in a time for each piece. From an hour on, it is the noise of a count in days. */
    public static String clock(BigDecimal exact) {
        BigDecimal rounded = exact.setScale(exact.doubleValue() < 3600 ? 3 : 0, RoundingMode.HALF_UP);
        long seconds = rounded.longValue();
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
                + rounded.remainder(BigDecimal.ONE)
                        .abs()
                        .stripTrailingZeros()
                        .toPlainString()
                        .substring(1);
    }

    public static String plain(BigDecimal number) {
        return number.round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    }

    private static String shown(BigDecimal number, String format, boolean from1904) {
        String code = LITERALS.matcher(format).replaceAll("").replaceFirst(";.*", "");
        boolean showsTime = code.matches(".*([hs]|\\[m+]).*");
        if (code.matches(".*([dy]|mmm).*")) {
            return SerialDates.of(number, from1904)
                    .map(time -> showsTime || !time.toLocalTime().equals(LocalTime.MIDNIGHT)
                            ? time.toString()
                            : time.toLocalDate().toString())
                    .orElse(plain(number));
        }
        if (showsTime && number.signum() >= 0) {
            return clock(Unit.DAYS.inSeconds(number));
        }
        String plain = plain(number);
        String text = SHOWN_TEXT
                .matcher(format.replaceFirst(";.*", ""))
                .results()
                .map(part -> requireNonNullElse(part.group(1), requireNonNullElse(part.group(2), "")))
                .collect(Collectors.joining());
        return withUnit(plain, text)
                .orElse(
                        PADDED.matcher(code).matches() && plain.matches("\\d+")
                                ? "0".repeat(Math.max(0, code.length() - plain.length())) + plain
                                : plain);
    }

    /** An m after a number is as likely metres as minutes. */
    static Optional<String> withUnit(String number, String shownText) {
        String name = shownText.strip().replaceFirst("\\.$", "");
        return Unit.named(name).filter(unit -> !name.equals("m")).map(unit -> number + " " + unit.symbol());
    }
}
