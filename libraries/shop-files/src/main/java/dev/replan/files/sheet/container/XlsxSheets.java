package dev.replan.files.sheet.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads an Excel workbook, also a Strict one. */
public final class XlsxSheets {
    private static final String STRICT = "http://purl.oclc.org/ooxml/";
    private static final Pattern ISO_DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");

    private static final Pattern MERGED =
            Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private long cellCount;

    private XlsxSheets() {}

    /** Takes the file, and the parts that it unpacks to. */
    public static List<Sheet> read(byte[] content, Map<String, byte[]> parts) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                new ByteArrayInputStream(asTransitional(content, parts)), new ReadingOptions(true, true))) {
            XlsxSheets reader = new XlsxSheets();
            List<Sheet> sheets = new ArrayList<>();
            for (org.dhatim.fastexcel.reader.Sheet sheet : workbook.getSheets().toList()) {
                try (Stream<Row> rows = sheet.openStream()) {
                    sheets.add(new Sheet(
                            sheet.getName(),
                            rows.map(row -> reader.row(row, workbook.isDate1904()))
                                    .filter(row -> !row.isEmpty())
                                    .toList(),
                            false,
                            sheet.getVisibility() != SheetVisibility.VISIBLE,
                            merges(sheet.getId(), parts)));
                }
            }
            return sheets;
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw ZipParts.damaged();
        }
    }

    /** The library knows neither Strict's namespaces nor its date cells, which hold their dates as text. */
    private static byte[] asTransitional(byte[] content, Map<String, byte[]> parts) throws IOException {
        if (parts.values().stream()
                .map(part -> new String(part, ISO_8859_1))
                .noneMatch(xml ->
                        xml.contains(STRICT) || ISO_DATE_CELL.matcher(xml).find())) {
            return content;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                String xml = new String(part.getValue(), ISO_8859_1)
                        .replace(STRICT + "spreadsheetml/", "http://schemas.openxmlformats.org/spreadsheetml/2006/")
                        .replace(STRICT + "officeDocument/", "http://schemas.openxmlformats.org/officeDocument/2006/");
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(ISO_DATE_CELL.matcher(xml).replaceAll("$1str").getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    /** The library does not tell them. */
    private static List<Sheet.Merge> merges(String sheetId, Map<String, byte[]> parts) {
        Function<String, String> xml = part -> new String(parts.getOrDefault(part, new byte[0]), ISO_8859_1);
        Matcher target = Pattern.compile("<(?=[^<>]*\\sId=[\"']" + Pattern.quote(sheetId)
                        + "[\"'])[^<>]*\\sTarget=[\"'](?:/xl/)?([^\"']*)")
                .matcher(xml.apply("xl/_rels/workbook.xml.rels"));
        return !target.find()
                ? List.of()
                : MERGED.matcher(xml.apply("xl/" + target.group(1)))
                        .results()
                        .map(range -> new Sheet.Merge(
                                new CellAddress(range.group(1) + "1").getColumn(),
                                Long.parseLong(range.group(2)),
                                Long.parseLong(range.group(3))))
                        .toList();
    }

    private Sheet.Row row(Row row, boolean from1904) {
        cellCount += Math.max(1, row.getCellCount());
        Limits.require(cellCount, Limits.VALUES, "cells");
        return Sheet.Row.trimmed(
                row.getRowNum(),
                row.stream()
                        .map(cell -> cell == null ? Sheet.Cell.EMPTY : cell(cell, from1904))
                        .toList());
    }

    private static Sheet.Cell cell(Cell cell, boolean from1904) {
        Object value = cell.getValue();
        String format = requireNonNullElse(cell.getDataFormatString(), "");
        if (value instanceof BigDecimal number) {
            return CellFormats.cell(number, format, from1904);
        }
        String text = value == null ? "" : value.toString();
        if (cell.getType() == CellType.ERROR || (cell.getFormula() != null && text.matches("#[A-Z/0]+[!?]?"))) {
            return CellFormats.error(cell.getRawValue());
        }
        if (value == null && cell.getFormula() != null) {
            return new Sheet.Cell(
                    "has a formula that was never worked out; open and save the file in a spreadsheet program",
                    Sheet.Kind.FAULT);
        }
        boolean showsOnlyDay = format.contains("y") && !format.contains("h");
        return Sheet.Cell.typed(text.replaceFirst(showsOnlyDay ? "T00:00:00(\\.0+)?$" : "^$", ""));
    }
}
