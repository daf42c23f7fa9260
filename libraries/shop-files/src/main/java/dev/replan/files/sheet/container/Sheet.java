package dev.replan.files.sheet.container;

import dev.replan.files.sheet.heading.Words;
import dev.replan.model.shop.Limits;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of cells, from a workbook or a text file.
 *
 * @param name empty for a text file that comes alone
 * @param commaSeparated which tells that its numbers have a decimal point
 */
public record Sheet(String name, List<Row> rows, boolean commaSeparated, boolean hidden, List<Merge> merges) {
    /** As in Excel. */
    public static final int MOST_COLUMNS = 16_384;

    public static final int MOST_ROWS = 1_048_576;
    private static final int MOST_CELLS = 30_000_000;
    private static final Pattern RULE = Pattern.compile("-+|[-=]{3,}");

    public Sheet(String name, List<Row> rows, boolean commaSeparated) {
        this(name, rows, commaSeparated, false, List.of());
    }

    /** A cell that is merged with those below it, from one row's number to another's. */
    record Merge(int column, long first, long last) {}

    /** A row with something in it, by the number that a spreadsheet program shows. */
    public record Row(long number, List<Cell> cells) {
        static Row trimmed(long number, List<Cell> cells) {
            int length = cells.size();
            while (length > 0 && cells.get(length - 1).text().isEmpty()) {
                length--;
            }
            return new Row(number, List.copyOf(cells.subList(0, length)));
        }

        /** An empty row of the same width, above all others. */
        public Row blanked() {
            return new Row(0, Collections.nCopies(cells.size(), Cell.EMPTY));
        }

        public Cell cell(int column) {
            return column < cells.size() ? cells.get(column) : Cell.EMPTY;
        }

        public String text(int column) {
            return cell(column).text();
        }

        public Row with(int column, Cell cell) {
            return new Row(
                    number,
                    IntStream.range(0, Math.max(cells.size(), column + 1))
                            .mapToObj(at -> at == column ? cell : cell(at))
                            .toList());
        }

        public List<String> filled() {
            return cells.stream()
                    .map(Cell::text)
                    .filter(text -> !text.isEmpty())
                    .toList();
        }

        boolean isEmpty() {
            return cells.stream().allMatch(cell -> cell.text().isEmpty());
        }
    }

    /** What a cell's text is known to be. */
    public enum Kind {
        /** As a person typed it. */
        TEXT,
        /** A workbook's number, date or time, written in the one standard way. */
        VALUE,
        /** Why the cell has no value. */
        FAULT
    }

    /** One cell. It has an {@code origin} if it was copied here from a sheet of another shape. */
    public record Cell(String text, Kind kind, @Nullable String origin) {
        public static final Cell EMPTY = new Cell("", Kind.TEXT);

        public Cell(String text, Kind kind) {
            this(text, kind, null);
        }

        /** Without the spaces around it, which may be of any kind, and with each accent as one character with its letter. */
        public static Cell typed(String text) {
            return new Cell(
                    Normalizer.normalize(text, Normalizer.Form.NFC)
                            .replace('\u00a0', ' ')
                            .replace('\u202f', ' ')
                            .replace("\u200b", "")
                            .replace("\ufeff", "")
                            .strip(),
                    Kind.TEXT);
        }

        public Cell withText(String other) {
            return new Cell(other, kind, origin);
        }
    }

    /** As one of several files' sheets. */
    public Sheet inFile(String file) {
        return new Sheet(name.isEmpty() ? file : file + "/" + name, rows, commaSeparated, hidden, merges);
    }

    /** Without the lines of dashes with which SAP and others frame a list. */
    public Sheet unframed() {
        return withRows(rows.stream()
                .filter(row -> !row.filled().stream().allMatch(RULE.asMatchPredicate()))
                .toList());
    }

    /** With other texts in place of some. */
    public Sheet respelled(Map<String, String> spellings) {
        return spellings.isEmpty()
                ? this
                : withRows(rows.stream()
                        .map(row -> new Row(
                                row.number(),
                                row.cells().stream()
                                        .map(cell -> cell.withText(spellings.getOrDefault(cell.text(), cell.text())))
                                        .toList()))
                        .toList());
    }

    public Sheet withRows(List<Row> others) {
        return new Sheet(name, others, commaSeparated, hidden, merges);
    }

    /** The rows below the headings. A cell that is merged over several of them stands in each. */
    public List<Row> rowsBelow(long headings) {
        NavigableMap<Long, Row> below = new TreeMap<>();
        rows.stream().filter(row -> row.number() > headings).forEach(row -> below.put(row.number(), row));
        long filled = 0;
        for (Merge merge : merges) {
            Row top = below.get(merge.first());
            if (top != null
                    && merge.last() > merge.first()
                    && !top.text(merge.column()).isEmpty()) {
                for (Map.Entry<Long, Row> row :
                        below.subMap(merge.first(), false, merge.last(), true).entrySet()) {
                    Limits.require(++filled, Limits.VALUES, "merged cells");
                    row.setValue(row.getValue().with(merge.column(), top.cell(merge.column())));
                }
            }
        }
        return List.copyOf(below.values());
    }

    public void requireBoundedSize() {
        long width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        Limits.require(width * rows.size(), MOST_CELLS, "cells in one sheet, with the empty ones");
    }

    /** The letters of its own name, without a file's ending. */
    public String plainName() {
        return Words.joined(name.substring(name.lastIndexOf('/') + 1).replaceFirst("(?i)\\.(csv|tsv|txt)(\\.gz)?$", ""))
                .replaceAll("\\d", "");
    }

    public String place() {
        return name.isEmpty() ? "the file" : "sheet \"" + name + '"';
    }

    public String place(Row row) {
        return (name.isEmpty() ? "" : place() + ", ") + "row " + row.number();
    }

    public String place(Row row, int column) {
        return place(row) + ", column " + columnLetters(column);
    }

    public static String columnLetters(int column) {
        return (column < 26 ? "" : columnLetters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
