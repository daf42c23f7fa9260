package dev.replan.files.sheet.history;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.cell.Dates;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.HeadingRow;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.Table;
import dev.replan.files.sheet.table.UnreadColumns;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows of a list of past work, whose start and end may each be spread over a date and a time of day. */
final class HistoryTable {
    /** Each is empty if the row lacks it, or if it cannot be read. */
    record Times(Optional<Instant> start, Optional<Instant> end) {}

    private final HistoryHeader header;
    private final Table table;
    private final Findings findings;

    HistoryTable(HistoryHeader header, Findings findings) {
        this.header = header;
        this.findings = findings;
        table = new Table(header.header(), findings);
        UnreadColumns.report(table, findings);
        UnreadColumns.reportUselessAssignments(table.header, findings);
    }

    /** A line's start and end are the cells with their dates, where it has such columns. */
    List<Line> lines() {
        return table.lines().stream().map(this::withDays).toList();
    }

    boolean hasClock(Column column) {
        return header.clocks().containsKey(column);
    }

    /** Whether the row has anything in the columns of its start. */
    boolean givesStart(Line line) {
        return line.givesAny(Column.FROM)
                || clock(line, Column.FROM)
                        .filter(entry -> !entry.text().isEmpty())
                        .isPresent();
    }

    void warnOfOtherZone(Values values) {
        for (int index : header.days().values()) {
            HeadingRow headings = table.header.headings();
            if (Words.of(headings.text(index)).contains("utc")
                    && !values.zone().normalized().equals(ZoneOffset.UTC)) {
                findings.warn(headings.place(index) + ": times without an offset are read in " + values.zone()
                        + ". If they are in UTC, say so with " + Hints.howToGive("timeZone", "UTC"));
            }
        }
    }

    Times times(Line line, Values values) {
        Optional<Instant> start = givesStart(line) ? time(line, Column.FROM, values) : Optional.empty();
        Optional<Instant> end = time(line, Column.TO, values);
        // With one date for both, an end before the start is a night's work.
        if (start.isPresent() && end.isPresent() && end.get().isBefore(start.get())) {
            if (!header.days().containsKey(Column.TO)) {
                end = end.map(time -> time.atZone(values.zone()).plusDays(1).toInstant());
            } else if (!header.days().containsKey(Column.FROM)) {
                start = start.map(
                        time -> time.atZone(values.zone()).minusDays(1).toInstant());
            }
        }
        return new Times(start, end);
    }

    private Line withDays(Line line) {
        Line dated = line;
        for (Map.Entry<Column, Integer> day : header.days().entrySet()) {
            dated = dated.with(day.getKey(), table.entry(line.row(), day.getValue()));
        }
        return dated;
    }

    private Optional<PlacedCell> clock(Line line, Column column) {
        return Optional.ofNullable(header.clocks().get(column)).map(index -> table.entry(line.row(), index));
    }

    private Optional<Instant> time(Line line, Column column, Values values) {
        PlacedCell clock = clock(line, column).orElse(null);
        if (clock == null) {
            return values.required(line, column).flatMap(entry -> values.instant(entry, column == Column.TO));
        }
        Optional<LocalDateTime> midnight = values.required(line, columnOfDay(column))
                .flatMap(entry -> values.instant(entry, false))
                .map(day -> day.atZone(values.zone()).toLocalDate().atStartOfDay());
        Optional<Integer> second = values.required(line.with(column, clock), column)
                .flatMap(entry -> values.read(entry, HistoryTable::secondOfDay));
        return midnight.flatMap(day -> second.map(day::plusSeconds))
                .map(time -> time.atZone(values.zone()).toInstant());
    }

    private Column columnOfDay(Column column) {
        if (header.days().containsKey(column)) {
            return column;
        }
        return table.has(Column.DATE) ? Column.DATE : column == Column.FROM ? Column.TO : Column.FROM;
    }

    /** SAP writes 06:30 as 063000. */
    private static int secondOfDay(String text) {
        return Dates.secondOfDay(text.replaceFirst("^(\\d\\d)(\\d\\d)(\\d\\d)$", "$1:$2:$3")
                .replaceFirst("(:\\d\\d:\\d\\d)[.,]\\d+", "$1"));
    }
}
