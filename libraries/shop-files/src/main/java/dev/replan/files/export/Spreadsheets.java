package dev.replan.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.sheet.shop.Grid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes grids so that no cell becomes a formula. */
final class Spreadsheets {
    private static final Pattern READ_AS_FORMULA = Pattern.compile("\\s*[=+\\-@＝＋－＠].*|[\\t\\r].*", Pattern.DOTALL);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int NARROWEST = 10;
    private static final int WIDEST = 70;

    private Spreadsheets() {}

    /** With a byte-order mark, without which Excel takes UTF-8 for a code page. */
    static byte[] csv(Grid grid) {
        StringBuilder csv = new StringBuilder("\ufeff");
        // Quoting all texts keeps one with a semicolon whole where that is the separator that a program expects.
        CSVFormat format =
                CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
        Stream.concat(Stream.of(Grid.words(grid.headings().toArray(String[]::new))), grid.rows().stream())
                .forEach(row -> csv.append(format.format(
                                row.stream().map(Spreadsheets::forCsv).toArray()))
                        .append("\r\n"));
        return csv.toString().getBytes(UTF_8);
    }

    static byte[] xlsx(List<Grid> grids) {
        return xlsx(grids, List.of());
    }

    static byte[] xlsx(List<Grid> grids, List<Grid> hidden) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "Replan", null)) {
            grids.forEach(grid -> fill(workbook.newWorksheet(grid.name()), grid));
            for (Grid grid : hidden) {
                Worksheet sheet = workbook.newWorksheet(grid.name());
                sheet.setVisibilityState(VisibilityState.HIDDEN);
                fill(sheet, grid);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void fill(Worksheet sheet, Grid grid) {
        sheet.freezePane(0, 1);
        for (int column = 0; column < grid.headings().size(); column++) {
            sheet.value(0, column, grid.headings().get(column));
            sheet.style(0, column).bold().fillColor("E9EDF2").set();
            int width = Math.max(NARROWEST, grid.headings().get(column).length());
            for (int row = 1; row <= grid.rows().size(); row++) {
                List<Grid.Value> values = grid.rows().get(row - 1);
                Grid.Value value = column < values.size() ? values.get(column) : Grid.BLANK;
                put(sheet, row, column, value);
                width = Math.max(width, forCsv(value).toString().length());
            }
            sheet.width(column, Math.min(WIDEST, width + 2));
        }
    }

    private static void put(Worksheet sheet, int row, int column, Grid.Value value) {
        if (value instanceof Grid.Amount amount) {
            sheet.value(row, column, amount.number());
        } else if (value instanceof Grid.Moment moment) {
            sheet.value(row, column, moment.time());
            sheet.style(row, column).format("yyyy-mm-dd hh:mm").set();
        } else if (value instanceof Grid.Label words && !words.text().isEmpty()) {
            // Formatted as text, it stays text even when someone edits the cell.
            sheet.value(row, column, words.text());
            sheet.style(row, column).format("@").set();
        }
    }

    private static Object forCsv(Grid.Value value) {
        if (value instanceof Grid.Label words) {
            return READ_AS_FORMULA.matcher(words.text()).matches() ? "'" + words.text() : words.text();
        }
        return value instanceof Grid.Moment moment ? TIME.format(moment.time()) : ((Grid.Amount) value).number();
    }
}
