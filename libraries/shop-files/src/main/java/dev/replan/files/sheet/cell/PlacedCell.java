package dev.replan.files.sheet.cell;

import static java.util.Objects.requireNonNullElseGet;

import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.table.Table;
import org.jspecify.annotations.Nullable;

/** One cell, which knows where it is, and the unit of a bare number of time in it. */
public record PlacedCell(
        Table table,
        Sheet.Row row,
        int index,
        Sheet.Cell cell,
        @Nullable Unit unit) {
    public String text() {
        return cell.text();
    }

    public String heading() {
        return table.header.headings().text(index);
    }

    public String place() {
        return requireNonNullElseGet(
                cell.origin(), () -> table.header.headings().place(row, index));
    }

    /** The heading's place, for what holds for the whole column. */
    public String columnPlace() {
        return table.header.headings().place(index);
    }

    public PlacedCell withText(String text) {
        return new PlacedCell(table, row, index, cell.withText(text), unit);
    }
}
