package dev.replan.files.sheet.table;

import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a table with a job in each column and a machine in each row by a quarter, so that it is read like any wide one. */
final class JobsAcross {
    private static final Pattern JOB = Pattern.compile("(?i)(j|job|order|auftrag)[-_ ]?\\d+");

    private JobsAcross() {}

    /** Any other sheet comes back as it is. */
    static Sheet turned(Sheet sheet) {
        Sheet.Row first = sheet.rows().get(0);
        boolean fits = first.cells().size() > 2
                && sheet.rows().size() < Sheet.MOST_COLUMNS
                && first.cells().stream()
                        .skip(1)
                        .allMatch(cell -> JOB.matcher(cell.text()).matches());
        if (!fits) {
            return sheet;
        }
        List<Sheet.Row> rows = IntStream.range(0, first.cells().size())
                .mapToObj(column -> new Sheet.Row(
                        column + 1L,
                        sheet.rows().stream()
                                .map(row -> column == 0 && row.equals(first)
                                        ? Sheet.Cell.typed(Column.ORDER.title())
                                        : new Sheet.Cell(
                                                row.text(column),
                                                row.cell(column).kind(),
                                                sheet.place(row, column)))
                                .toList()))
                .toList();
        return new Sheet(sheet.name(), rows, sheet.commaSeparated());
    }
}
