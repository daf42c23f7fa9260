package dev.replan.files.sheet.cell;

import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.Hints.DecimalMark;
import dev.replan.files.sheet.container.Sheet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads numbers with either decimal mark. Where one could be read both ways, the file's other numbers decide. */
final class Numbers {
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d(?:[.,]\\d{1,20})?[eE][+-]?\\d{1,2}");

    /** Scientific notation, or digits that may be grouped, with at most a few marks among them. */
    static final String WRITTEN = SCIENTIFIC.pattern() + "|[.,]?\\d(?:[\\d.,' ]{0,40}\\d)?";

    private static final Pattern ANY = Pattern.compile(WRITTEN);
    private static final Pattern WITH_POINT = Pattern.compile("(\\d*|[1-9]\\d{0,2}([,' ]\\d{3})+)(\\.\\d+)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d+)?");
    private static final int MAX_DECIMALS = 30;

    private final @Nullable DecimalMark mark;

    Numbers(@Nullable DecimalMark stated, Stream<PlacedCell> all) {
        Set<DecimalMark> seen = EnumSet.noneOf(DecimalMark.class);
        all.filter(entry -> entry.cell().kind() == Sheet.Kind.TEXT)
                .forEach(entry -> ANY.matcher(entry.text()).results().forEach(number -> {
                    boolean point = WITH_POINT.matcher(number.group()).matches();
                    if (point != WITH_COMMA.matcher(number.group()).matches()) {
                        seen.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
                    }
                }));
        mark = stated != null ? stated : seen.size() == 1 ? seen.iterator().next() : null;
    }

    /** Reads the whole of an entry's text, or a part of it. */
    BigDecimal read(String text, PlacedCell within) {
        BigDecimal number =
                SCIENTIFIC.matcher(text).matches() ? new BigDecimal(text.replace(',', '.')) : plain(text, within);
        return number.setScale(MAX_DECIMALS, RoundingMode.HALF_UP).stripTrailingZeros();
    }

    private BigDecimal plain(String text, PlacedCell within) {
        boolean point = WITH_POINT.matcher(text).matches();
        boolean comma = WITH_COMMA.matcher(text).matches();
        if (!ANY.matcher(text).matches() || (!point && !comma)) {
            throw Unreadable.expected("a number that is not negative", text);
        }
        BigDecimal byPoint = point ? new BigDecimal(text.replaceAll("[,' ]", "")) : BigDecimal.ZERO;
        BigDecimal byComma = comma ? new BigDecimal(text.replaceAll("[.' ]", "").replace(',', '.')) : BigDecimal.ZERO;
        if (point && comma && byPoint.compareTo(byComma) != 0) {
            point = markFor(text, within)
                            .orElseThrow(() -> new Unreadable('"' + text + "\" could be "
                                    + byPoint.stripTrailingZeros().toPlainString() + " or "
                                    + byComma.stripTrailingZeros().toPlainString() + "; say which with "
                                    + Hints.howToGive("decimal", "point or comma")))
                    == DecimalMark.POINT;
        }
        return point ? byPoint : byComma;
    }

    private Optional<DecimalMark> markFor(String text, PlacedCell within) {
        boolean mustBePoint = within.cell().kind() == Sheet.Kind.VALUE
                || (mark == null && within.table().header.sheet().commaSeparated() && text.contains("."));
        return mustBePoint ? Optional.of(DecimalMark.POINT) : Optional.ofNullable(mark);
    }
}
