package dev.replan.files.sheet.container;

import dev.replan.files.sheet.heading.Header;
import dev.replan.files.sheet.heading.HeadingRow;
import dev.replan.files.sheet.heading.Vocabulary;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads text whose cells are parted by commas, semicolons, tabs or bars. */
public final class CsvSheets {
    private static final String SEPARATORS = ",;\t|";

    /** A separator within quotation marks is none. */
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private CsvSheets() {}

    /** The separator is the one with which most headings are known. Empty if there is no header with any. */
    public static Optional<Sheet> read(String text) {
        return readIf(text, CsvSheets::knownHeadings);
    }

    /** Whatever its headings are. Empty unless its first lines have equally many cells. */
    public static Optional<Sheet> readAny(String text) {
        return readIf(text, CsvSheets::evenWidth);
    }

    public static Sheet readOneColumn(String text) {
        return parse(text, ',');
    }

    private static long knownHeadings(List<List<String>> rows) {
        return rows.stream()
                .mapToLong(row -> row.stream()
                        .filter(heading -> Vocabulary.isKnown(heading.replace("\"", "")))
                        .count())
                .max()
                .orElse(0);
    }

    private static long evenWidth(List<List<String>> rows) {
        Map<Integer, Long> counts = rows.stream().collect(Collectors.groupingBy(List::size, Collectors.counting()));
        return counts.entrySet().stream()
                .filter(width -> 2 * width.getValue() > rows.size())
                .mapToLong(Map.Entry::getKey)
                .findFirst()
                .orElse(0);
    }

    private static Optional<Sheet> readIf(String text, ToLongFunction<List<List<String>>> fit) {
        Limits.require(
                text.chars()
                        .filter(c -> c == '\n' || c == '\r' || SEPARATORS.indexOf(c) >= 0)
                        .count(),
                Limits.VALUES,
                "cells and lines");
        List<String> firstLines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(HeadingRow.MOST_ROWS_ABOVE)
                .map(line -> QUOTED.matcher(line)
                        .replaceAll(
                                cell -> Matcher.quoteReplacement(cell.group().replaceAll("[,;\t|]", " "))))
                .toList();
        Map<Character, Long> fits = SEPARATORS
                .chars()
                .mapToObj(separator -> (char) separator)
                .collect(Collectors.toMap(
                        separator -> separator,
                        separator -> fit.applyAsLong(firstLines.stream()
                                .map(line ->
                                        List.of(line.split(Pattern.quote(separator.toString()), Sheet.MOST_COLUMNS)))
                                .toList()),
                        Math::max,
                        LinkedHashMap::new));
        return fits.entrySet().stream()
                .filter(each -> each.getValue() >= Header.FEWEST_KNOWN)
                .max(Map.Entry.comparingByValue())
                .map(best -> parse(text, best.getKey()));
    }

    private static Sheet parse(String text, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Sheet.Row> rows = new ArrayList<>();
        long number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                Limits.require(record.size(), Sheet.MOST_COLUMNS, "columns in row " + (number + 1));
                Sheet.Row row = new Sheet.Row(
                        ++number, record.stream().map(Sheet.Cell::typed).toList());
                if (!row.isEmpty()) {
                    rows.add(row);
                    Limits.require(rows.size(), Sheet.MOST_ROWS, "rows");
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("row " + (number + 1) + ": a quotation mark is opened and never closed");
        }
        return new Sheet("", rows, separator == ',');
    }
}
