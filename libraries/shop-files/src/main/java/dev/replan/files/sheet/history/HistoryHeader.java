package dev.replan.files.sheet.history;

import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.heading.Header;
import dev.replan.files.sheet.heading.HeadingRow;
import dev.replan.files.sheet.heading.Meaning;
import dev.replan.files.sheet.heading.Vocabulary;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.files.sheet.table.UnreadColumns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The headings of a list of past work.
 *
 * @param days for the start and the end, the index of the column with its date, which may have the time too
 * @param clocks for the start and the end, the index of the column that has only its time of day
 */
record HistoryHeader(Header header, Map<Column, Integer> days, Map<Column, Integer> clocks) {
    private static final Pattern CLOCK =
            Pattern.compile("(?i)\\d\\d?([:.]\\d\\d(:\\d\\d([.,]\\d+)?)? ?([ap]m)?| ?[ap]m)|\\d{6}");
    private static final int SAMPLE = 200;

    /** From this rank on, a heading such as "Time" may be a time of day, unless it has a unit. */
    private static final int NEEDS_UNIT = 4;

    /** The row in which most headings are known. */
    static HistoryHeader find(Sheet sheet, ColumnMapping mapping) {
        HistoryHeader best = Collections.max(
                HeadingRow.candidates(sheet, mapping).stream()
                        .map(HistoryHeader::of)
                        .toList(),
                Comparator.<HistoryHeader>comparingInt(
                        found -> found.header.columns().size()));
        HeadingRow row = best.header.headings();
        boolean isData = mapping.isByLetters()
                && best.header
                        .indexOf(Column.TO)
                        .filter(index -> row.text(index).matches("\\d.*"))
                        .isPresent();
        if (!isData) {
            return best;
        }
        return of(new HeadingRow(sheet, row.row().blanked(), null, row.meanings(), row.assigned()));
    }

    /** Which columns are missing, and how to assign them. */
    List<String> problems() {
        List<Column> missing = new ArrayList<>(header.missing());
        if (days.isEmpty() && !clocks.isEmpty() && !header.has(Column.DATE)) {
            missing.add(Column.DATE);
        }
        return missing.stream()
                .map(column -> "the list of past work has no column \"" + title(column) + '"'
                        + (column == Column.FROM ? " or \"Run\"" : "") + ". "
                        + UnreadColumns.headingsOf(header.headings()) + " Say which one it is with "
                        + ColumnMapping.howToGive("HEADING", title(column)))
                .toList();
    }

    private static String title(Column column) {
        return switch (column) {
            case FROM -> "Start";
            case TO -> "End";
            default -> column.title();
        };
    }

    private static HistoryHeader of(HeadingRow row) {
        List<List<Meaning>> meanings = new ArrayList<>();
        Map<Column, Integer> clocks = new EnumMap<>(Column.class);
        Map<Column, Meaning> ofClocks = new EnumMap<>(Column.class);
        for (int index = 0; index < row.meanings().size(); index++) {
            List<Meaning> own = meaningsOf(row, index);
            Meaning time = own.stream()
                    .filter(meaning -> meaning.column() == Column.FROM || meaning.column() == Column.TO)
                    .findFirst()
                    .orElse(null);
            if (time != null && holdsClocks(row, index)) {
                Meaning other = ofClocks.get(time.column());
                if (other == null || time.rank() < other.rank()) {
                    ofClocks.put(time.column(), time);
                    clocks.put(time.column(), index);
                }
                // It is no rival of the column with the date.
                own = List.of();
            }
            meanings.add(own);
        }
        Header header = Header.of(
                new HeadingRow(row.sheet(), row.row(), row.units(), meanings, row.assigned()), TableKind.PAST_WORK);
        if (clocks.isEmpty() && !header.has(Column.FROM) && !header.has(Column.TO)) {
            header.columns()
                    .replaceAll((index, meaning) -> meaning.column() == Column.DATE ? meaning.as(Column.TO) : meaning);
        }
        Map<Column, Integer> days = new EnumMap<>(Column.class);
        List.of(Column.FROM, Column.TO)
                .forEach(column -> header.indexOf(column).ifPresent(index -> days.put(column, index)));
        if (days.keySet().containsAll(clocks.keySet())) {
            header.columns().values().removeIf(meaning -> meaning.column() == Column.DATE);
            header.rivals().values().removeIf(holder -> !header.columns().containsKey(holder));
        }
        clocks.forEach((column, index) -> header.columns().put(index, new Meaning(column, null, 1)));
        return new HistoryHeader(header, days, clocks);
    }

    private static List<Meaning> meaningsOf(HeadingRow row, int index) {
        String assignment = row.assigned().get(index);
        if (assignment == null) {
            return Vocabulary.meaningsInPastWork(headingOf(row, index)).stream()
                    .filter(meaning -> meaning.column() != Column.DURATION
                            || meaning.rank() < NEEDS_UNIT
                            || meaning.unit() != null)
                    .toList();
        }
        return ColumnMapping.meaningsOf(assignment).stream()
                .map(meaning -> switch (meaning.column()) {
                    case QUANTITY_DONE -> meaning.as(Column.QUANTITY);
                    case STARTED -> meaning.as(Column.FROM);
                    default -> meaning;
                })
                .toList();
    }

    /** A row of units may repeat the unit that the heading has. */
    private static String headingOf(HeadingRow row, int index) {
        Optional<Unit> own = Vocabulary.unitIn(row.text(index));
        Sheet.Row units = row.units();
        boolean isRepeated =
                units != null && own.isPresent() && own.equals(Vocabulary.unitIn("in " + units.text(index)));
        return isRepeated ? row.text(index) : row.textWithUnit(index);
    }

    /** Only its cells tell whether "Start time" has the date too. Most of them decide, so that a bad one is named. */
    private static boolean holdsClocks(HeadingRow row, int index) {
        List<String> texts = row.sheet().rows().stream()
                .filter(each -> each.number() > row.row().number())
                .map(each -> each.text(index))
                .filter(text -> text.chars().anyMatch(Character::isDigit))
                .limit(SAMPLE)
                .toList();
        return !texts.isEmpty()
                && 2 * texts.stream().filter(CLOCK.asMatchPredicate()).count() >= texts.size();
    }
}
