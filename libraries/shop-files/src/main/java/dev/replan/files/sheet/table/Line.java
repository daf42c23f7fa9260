package dev.replan.files.sheet.table;

import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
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
public record Line(
        Table table,
        Sheet.Row row,
        Map<Column, PlacedCell> derived,
        @Nullable Line joined) {
    /** Empty if the column is not there, or the cell is blank. */
    public Optional<PlacedCell> get(Column column) {
        return at(column)
                .filter(entry -> !entry.text().isEmpty())
                .or(() -> joined == null ? Optional.empty() : joined.get(column));
    }

    public String text(Column column) {
        return get(column).map(PlacedCell::text).orElse("");
    }

    /** The first filled cell under a heading whose letters match, whatever that column means. */
    public String textUnder(Pattern letters) {
        return table.indexesOf(letters).stream()
                .map(row::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    public boolean has(Column column) {
        return at(column).isPresent() || (joined != null && joined.has(column));
    }

    public boolean givesAny(Column... columns) {
        return Arrays.stream(columns).anyMatch(column -> get(column).isPresent());
    }

    public String place(Column column) {
        return at(column)
                .map(PlacedCell::place)
                .orElseGet(() -> joined != null && joined.has(column)
                        ? joined.place(column)
                        : table.header.sheet().place(row));
    }

    public Line with(Column column, PlacedCell entry) {
        Map<Column, PlacedCell> more = new HashMap<>(derived);
        more.put(column, entry);
        return new Line(table, row, more, joined);
    }

    private Optional<PlacedCell> at(Column column) {
        return Optional.ofNullable(derived.get(column)).or(() -> table.entry(row, column));
    }
}
