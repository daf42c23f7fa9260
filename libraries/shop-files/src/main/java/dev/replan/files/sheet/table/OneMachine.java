package dev.replan.files.sheet.table;

import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Header;
import dev.replan.files.sheet.heading.HeadingRow;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A list of jobs that has times and no column of machines is for one machine, or for those that the user lists. */
final class OneMachine {
    private static final String NAME = "machine";

    private OneMachine() {}

    /** The sheet with a column for that machine. Empty unless the user has named it, or nothing in the sheet or the shop hints at others. */
    static Optional<Sheet> added(Header header, Set<String> knownMachines, Findings findings) {
        if (!fits(header)) {
            return Optional.empty();
        }
        HeadingRow headings = header.headings();
        List<Sheet.Row> jobs = Totals.leaveOut(header, findings);
        int order = header.indexOf(Column.ORDER).orElse(-1);
        boolean isEvident = order >= 0
                && knownMachines.size() <= 1
                && !header.has(Column.OPERATION)
                && !header.has(Column.SEQUENCE)
                && jobs.stream().map(job -> job.text(order)).distinct().count() == jobs.size()
                && !WideTables.mayHideMachines(header);
        return findings.answers
                .to(Answers.Topic.ONLY_MACHINE)
                .or(() -> isEvident
                        ? knownMachines.stream()
                                .findFirst()
                                .or(() -> Optional.of(NAME))
                                .map(Literals::writeInList)
                        : Optional.empty())
                .map(name -> {
                    findings.note(
                            "No column names a machine, so all jobs are planned on " + Unreadable.quoted(name) + ".");
                    int column = headings.sheet().rows().stream()
                            .mapToInt(row -> row.cells().size())
                            .max()
                            .orElse(0);
                    Set<Long> numbers = jobs.stream().map(Sheet.Row::number).collect(Collectors.toSet());
                    return headings.sheet()
                            .withRows(headings.sheet().rows().stream()
                                    .map(row ->
                                            row.cells().equals(headings.row().cells())
                                                    ? row.with(column, Sheet.Cell.typed(Column.MACHINE.title()))
                                                    : numbers.contains(row.number())
                                                            ? row.with(column, Sheet.Cell.typed(name))
                                                            : row)
                                    .toList());
                });
    }

    static boolean fits(Header header) {
        return header.kind().listsOperations() && header.missing().equals(List.of(Column.MACHINE));
    }
}
