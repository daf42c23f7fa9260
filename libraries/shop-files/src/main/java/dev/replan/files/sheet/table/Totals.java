package dev.replan.files.sheet.table;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the rows that add up others. */
public final class Totals {
    public static final Pattern LABEL = Pattern.compile(
            "(?iu)(grand |sub-?)?totals?\\b.*|.*\\btotal|(sum|summe|gesamt(summe|ergebnis)?|ergebnis|totale|итого|合计|总计|小计):?|\\*+");

    /** Odoo heads a group of rows with its name and their number. */
    private static final Pattern GROUP_LABEL = Pattern.compile(".* \\(\\d+\\)");

    private static final Pattern FIGURE = Pattern.compile("-?[\\d.,:' ]+(\\p{L}{1,3})?");

    private Totals() {}

    /** Returns the other rows. */
    static List<Sheet.Row> leaveOut(Header header, Findings findings) {
        List<Sheet.Row> rows = new ArrayList<>();
        List<Sheet.Row> totals = new ArrayList<>();
        boolean mayHaveTotals = header.kind().compareTo(TableKind.OPTIONS) <= 0 || header.kind() == TableKind.PAST_WORK;
        for (Sheet.Row row : header.headings().body()) {
            (mayHaveTotals && (isLabelled(header, row) || addsUp(header, row, rows)) ? totals : rows).add(row);
        }
        if (!totals.isEmpty()) {
            findings.note(header.sheet().place(totals.get(0)) + ": a row of totals, and not read"
                    + (totals.size() > 1 ? "; so are " + (totals.size() - 1) + " more" : ""));
        }
        return rows;
    }

    private static boolean isLabelled(Header header, Sheet.Row row) {
        List<String> texts = row.filled();
        String label = texts.get(0);
        boolean namesMachine = header.indexOf(Column.MACHINE)
                .map(row::text)
                .filter(text -> !text.isEmpty() && (!text.equals(label) || namesWork(header, row)))
                .isPresent();
        boolean isLabel = LABEL.matcher(label).matches()
                || (header.has(Column.MACHINE) && GROUP_LABEL.matcher(label).matches() && label.equals(row.text(0)));
        return isLabel
                && !namesMachine
                && texts.stream()
                        .skip(1)
                        .allMatch(text -> FIGURE.matcher(text).matches()
                                || Unit.named(text).isPresent());
    }

    /** Beside an order or an operation, a cell such as "Press (2)" is a machine and no label. */
    private static boolean namesWork(Header header, Sheet.Row row) {
        return Stream.of(Column.ORDER, Column.OPERATION, Column.SEQUENCE)
                .flatMap(column -> header.indexOf(column).stream())
                .anyMatch(index -> !row.text(index).isEmpty());
    }

    /** A total without a label has nothing but figures, and its duration is the sum of those above. */
    private static boolean addsUp(Header header, Sheet.Row row, List<Sheet.Row> above) {
        int index = header.indexOf(Column.DURATION).orElse(-1);
        if (index < 0
                || above.size() < 2
                || Stream.of(Column.ORDER, Column.OPERATION, Column.MACHINE, Column.GROUP)
                        .flatMap(column -> header.indexOf(column).stream())
                        .anyMatch(key -> !row.text(key).isEmpty())) {
            return false;
        }
        double own = figure(row.text(index));
        return own > 0
                && Math.abs(above.stream()
                                        .mapToDouble(each -> figure(each.text(index)))
                                        .sum()
                                - own)
                        <= own / 1000;
    }

    private static double figure(String text) {
        return text.matches("\\d{1,15}([.,]\\d{1,15})?") ? Double.parseDouble(text.replace(',', '.')) : 0;
    }
}
