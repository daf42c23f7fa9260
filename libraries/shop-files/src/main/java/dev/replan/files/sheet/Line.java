package dev.replan.files.sheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table, as a list of one thing to a row would have it.
 *
 * @param derived entries that a table of another shape has elsewhere, such as a machine in a heading
 * @param joined a row of another table that gives what this one lacks
 */
record Line(
        Table table,
        Sheet.Row row,
        Map<Column, Entry> derived,
        @Nullable Line joined) {
    /** Empty if the column is not there, or the cell is blank. */
    Optional<Entry> get(Column column) {
        return at(column)
                .filter(entry -> !entry.text().isEmpty())
                .or(() -> joined == null ? Optional.empty() : joined.get(column));
    }

    String text(Column column) {
        return get(column).map(Entry::text).orElse("");
    }

    /** The first filled cell under a heading whose letters match, whatever that column means. */
    String textUnder(Pattern letters) {
        return table.indexesOf(letters).stream()
                .map(row::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    boolean has(Column column) {
        return at(column).isPresent() || (joined != null && joined.has(column));
    }

    boolean givesAny(Column... columns) {
        return Arrays.stream(columns).anyMatch(column -> get(column).isPresent());
    }

    String place(Column column) {
        return at(column)
                .map(Entry::place)
                .orElseGet(() -> joined != null && joined.has(column)
                        ? joined.place(column)
                        : table.header.sheet().place(row));
    }

    Line with(Column column, Entry entry) {
        Map<Column, Entry> more = new HashMap<>(derived);
        more.put(column, entry);
        return new Line(table, row, more, joined);
    }

    private Optional<Entry> at(Column column) {
        return Optional.ofNullable(derived.get(column)).or(() -> table.entry(row, column));
    }
}
