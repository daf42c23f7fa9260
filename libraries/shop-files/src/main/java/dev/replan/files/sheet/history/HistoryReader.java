package dev.replan.files.sheet.history;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.heading.HeadingRow;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.UnreadColumns;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes the entries of past work of sheets. Every sheet that has the columns for it is read. */
public final class HistoryReader {
    private HistoryReader() {}

    /** Throws {@link InvalidInputException} with the row and column of every problem. */
    public static ArrayNode read(List<Sheet> sheets, Hints hints, Shop shop, Consumer<String> notes) {
        Findings findings = new Findings(hints.answers());
        List<HistoryTable> tables = tables(sheets, hints.columns(), findings);
        List<Line> lines =
                tables.stream().flatMap(table -> table.lines().stream()).toList();
        if (lines.isEmpty()) {
            findings.conclude();
            throw new InvalidInputException(
                    tables.isEmpty()
                            ? "no list of past work: expected a row of headings such as Order, Product, Operation, Machine, Quantity, Start, End"
                            : "there are headings, but no rows below them");
        }
        ZoneId zone = requireNonNullElse(hints.timeZone(), shop.timeZone());
        WorkRows bookings = new WorkRows(shop, new Values(lines, hints, zone, findings), findings);
        List<WorkRow> all =
                tables.stream().flatMap(table -> bookings.of(table).stream()).toList();
        findings.conclude();
        ArrayNode work = PastLots.merge(all, findings);
        findings.notes().forEach(notes);
        return work;
    }

    private static List<HistoryTable> tables(List<Sheet> sheets, ColumnMapping mapping, Findings findings) {
        List<HistoryHeader> headers = new ArrayList<>();
        for (Sheet sheet : sheets.stream()
                .map(Sheet::unframed)
                .filter(each -> !each.rows().isEmpty())
                .toList()) {
            if (sheet.hidden()) {
                findings.note("Hidden sheets are not read", sheet.name());
            } else {
                sheet.requireBoundedSize();
                headers.add(HistoryHeader.find(sheet, mapping));
            }
        }
        UnreadColumns.reportAbsentAssignments(
                mapping,
                headers.stream().map(found -> found.header().headings()).toList(),
                findings);
        boolean hasLog = headers.stream().anyMatch(found -> found.problems().isEmpty());
        List<HistoryTable> tables = new ArrayList<>();
        for (HistoryHeader found : headers) {
            HeadingRow headings = found.header().headings();
            List<String> problems = found.problems();
            if (problems.isEmpty()) {
                tables.add(new HistoryTable(found, findings));
            } else if (hasLog) {
                findings.warn(headings.sheet().place() + " was not read: " + problems.get(0));
            } else {
                problems.forEach(problem -> findings.refuse(headings.sheet().place(headings.row()), problem));
            }
        }
        return tables;
    }
}
