package dev.replan.files.sheet.frepple;

import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One sheet of a frePPLe workbook, whose first row has its fields' names. */
record FrePPLeSheet(Sheet sheet, Map<String, Integer> columns) {
    /** One row. It equals only itself, since comparing whole sheets would be slow. */
    static final class Item {
        private final FrePPLeSheet owner;
        private final Sheet.Row row;

        private Item(FrePPLeSheet owner, Sheet.Row row) {
            this.owner = owner;
            this.row = row;
        }

        /** By the first of these names that the sheet has. The cell remembers its place. */
        Sheet.Cell cell(String... names) {
            return Arrays.stream(names)
                    .filter(owner.columns::containsKey)
                    .findFirst()
                    .map(owner.columns::get)
                    .map(index -> new Sheet.Cell(
                            row.text(index),
                            row.cell(index).kind(),
                            owner.sheet.place(row, index) + " ("
                                    + owner.sheet.rows().get(0).text(index) + ")"))
                    .orElse(Sheet.Cell.EMPTY);
        }

        String text(String... names) {
            return cell(names).text();
        }

        /** False where the cell says so, and true where it is empty. */
        boolean isSet(String name) {
            return !text(name).matches("(?i)false|0|no");
        }
    }

    static Optional<FrePPLeSheet> named(String pattern, List<Sheet> sheets) {
        return sheets.stream()
                .filter(sheet -> !sheet.hidden()
                        && !sheet.rows().isEmpty()
                        && sheet.plainName().matches("(" + pattern + ")s?"))
                .findFirst()
                .map(sheet -> {
                    Map<String, Integer> columns = new HashMap<>();
                    Sheet.Row headings = sheet.rows().get(0);
                    IntStream.range(0, headings.cells().size())
                            .forEach(index -> columns.putIfAbsent(
                                    Words.joined(headings.text(index)).replaceFirst("(?<=.)id$", ""), index));
                    return new FrePPLeSheet(sheet, columns);
                });
    }

    List<Item> items() {
        return sheet.rowsBelow(sheet.rows().get(0).number()).stream()
                .map(row -> new Item(this, row))
                .toList();
    }
}
