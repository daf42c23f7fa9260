package dev.replan.files.sheet.table;

import static java.util.Objects.requireNonNull;

import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Header;
import dev.replan.files.sheet.heading.HeadingRow;
import dev.replan.files.sheet.heading.Meaning;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet was understood, for a user to correct.
 *
 * @param lists such as "operations"; absent if the sheet is not read
 * @param meanings what a column of such a sheet can be assigned to
 */
public record SheetView(
        String name, @Nullable String lists, int rows, List<ColumnView> columns, List<Choice> meanings) {
    private static final int MOST_COLUMNS = 100;
    private static final int EXAMPLES = 3;
    private static final int LONGEST_EXAMPLE = 40;

    /**
     * One column.
     *
     * @param target what stands before the "=" of an assignment to it
     * @param meaning is absent if it is not read
     * @param unit is absent if neither the heading nor the user gives one
     */
    public record ColumnView(
            String heading,
            String target,
            @Nullable String meaning,
            @Nullable String unit,
            List<String> examples) {}

    /** A meaning, and whether a unit of time goes with it. */
    public record Choice(String title, boolean takesUnit) {}

    public static SheetView of(Tables.Source source) {
        HeadingRow headings = source.headings();
        Header header = source.header;
        List<Sheet.Row> rows = source.table == null ? headings.body() : source.table.rows;
        boolean isOfWork =
                header == null || source.table == null || header.kind().compareTo(TableKind.OPTIONS) <= 0;
        Set<Column> choices =
                (isOfWork ? TableKind.OPERATIONS : requireNonNull(header).kind()).columns();
        return new SheetView(
                headings.sheet().name(),
                source.table == null ? null : source.table.kind().inWords(),
                rows.size(),
                IntStream.range(0, Math.min(MOST_COLUMNS, headings.meanings().size()))
                        .mapToObj(index -> column(
                                headings,
                                index,
                                header == null ? null : header.columns().get(index),
                                rows))
                        .filter(column -> !column.heading().isEmpty()
                                || !column.examples().isEmpty())
                        .toList(),
                choices.stream()
                        .map(column -> new Choice(column.title(), column.takesUnit()))
                        .toList());
    }

    private static ColumnView column(HeadingRow headings, int index, @Nullable Meaning meaning, List<Sheet.Row> rows) {
        String heading = headings.text(index);
        boolean isUnique = Collections.frequency(headings.row().filled(), heading) == 1;
        // The names of files change from one export to the next, so only a workbook's sheets are named.
        String sheet = headings.sheet().name().replaceFirst("^.*/|(?i)^.*\\.(csv|tsv|txt)$", "");
        return new ColumnView(
                heading,
                (sheet.isEmpty() ? "" : sheet + "!") + (isUnique ? heading : "#" + Sheet.columnLetters(index)),
                meaning == null ? null : meaning.column().title(),
                meaning == null || meaning.unit() == null
                        ? null
                        : meaning.unit().symbol(),
                rows.stream()
                        .map(row -> row.text(index))
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .limit(EXAMPLES)
                        .map(text -> text.substring(0, Math.min(LONGEST_EXAMPLE, text.length())))
                        .toList());
    }
}
