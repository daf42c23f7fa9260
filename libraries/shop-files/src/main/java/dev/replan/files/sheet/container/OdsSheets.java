package dev.replan.files.sheet.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Limits;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads an OpenDocument spreadsheet. A cell's unit and leading zeros are only in its shown text, so this reads that beside its value. */
public final class OdsSheets {
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final int MOST_SPACES = 1000;

    private final XMLStreamReader xml;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Set<String> hiddenStyles = new HashSet<>();
    private long cellCount;

    private OdsSheets(XMLStreamReader xml) {
        this.xml = xml;
    }

    /** Takes the archive's {@code content.xml}. */
    public static List<Sheet> read(byte[] contentXml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            return new OdsSheets(factory.createXMLStreamReader(new StringReader(new String(contentXml, UTF_8))))
                    .sheets();
        } catch (XMLStreamException | NumberFormatException | DateTimeException e) {
            throw ZipParts.damaged();
        }
    }

    private List<Sheet> sheets() throws XMLStreamException {
        String style = "";
        while (xml.hasNext()) {
            switch (xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
                case "style" -> style = attribute(null, "name", "");
                case "table-properties" ->
                    hiddenStyles.addAll(attribute(TABLE, "display", "").equals("false") ? Set.of(style) : Set.of());
                case "table" -> sheets.add(sheet());
                default -> {}
            }
        }
        return sheets;
    }

    private Sheet sheet() throws XMLStreamException {
        String name = attribute(TABLE, "name", "");
        boolean hidden = hiddenStyles.contains(attribute(TABLE, "style-name", ""));
        List<Sheet.Row> rows = new ArrayList<>();
        List<Sheet.Merge> merges = new ArrayList<>();
        long number = 1;
        while (advanceWithin("table")) {
            if (xml.isStartElement() && xml.getLocalName().equals("table-row")) {
                int repeats = Integer.parseUnsignedInt(attribute(TABLE, "number-rows-repeated", "1"));
                List<Sheet.Cell> cells = cells(number, merges);
                for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
                    cellCount += cells.size();
                    Limits.require(cellCount, Limits.VALUES, "cells");
                    rows.add(new Sheet.Row(number + i, cells));
                }
                number += repeats;
            }
        }
        return new Sheet(name, rows, false, hidden, merges);
    }

    /** Blank cells are counted, and only added before a filled one, since a row ends in thousands of them. */
    private List<Sheet.Cell> cells(long row, List<Sheet.Merge> merges) throws XMLStreamException {
        List<Sheet.Cell> cells = new ArrayList<>();
        long column = 0;
        while (advanceWithin("table-row")) {
            if (xml.isStartElement() && xml.getLocalName().endsWith("table-cell")) {
                int repeats = Math.max(0, Integer.parseInt(attribute(TABLE, "number-columns-repeated", "1")));
                int height = Integer.parseInt(attribute(TABLE, "number-rows-spanned", "1"));
                Sheet.Cell cell = cell();
                if (!cell.text().isEmpty()) {
                    Limits.require(column + repeats, Sheet.MOST_COLUMNS, "columns");
                    if (height > 1) {
                        merges.add(new Sheet.Merge((int) column, row, row + height - 1));
                    }
                    cells.addAll(Collections.nCopies((int) column - cells.size(), Sheet.Cell.EMPTY));
                    cells.addAll(Collections.nCopies(repeats, cell));
                }
                column += repeats;
            }
        }
        return cells;
    }

    private Sheet.Cell cell() throws XMLStreamException {
        String type = attribute(OFFICE, "value-type", "");
        String value = attribute(OFFICE, type.matches("date|time|boolean") ? type + "-value" : "value", "");
        boolean isFormula = !attribute(TABLE, "formula", "").isEmpty();
        String shown = shownText(xml.getLocalName());
        if (isFormula && shown.matches("#[A-Z/0]+[!?]?|Err:\\d+")) {
            return CellFormats.error(shown);
        }
        return switch (type) {
            case "float", "percentage", "currency" -> number(new BigDecimal(value), shown);
            case "date" ->
                new Sheet.Cell(
                        shown.contains(":") && !value.contains("T") ? value + "T00:00" : value, Sheet.Kind.VALUE);
            case "time" ->
                new Sheet.Cell(CellFormats.clock(Durations.exactSeconds(Duration.parse(value))), Sheet.Kind.VALUE);
            case "boolean" -> Sheet.Cell.typed(value);
            default -> Sheet.Cell.typed(shown);
        };
    }

    private static Sheet.Cell number(BigDecimal value, String shown) {
        Sheet.Cell plain = CellFormats.cell(value, "", false);
        boolean isPadded =
                shown.matches("0\\d+") && shown.replaceFirst("^0+(?=.)", "").equals(plain.text());
        return plain.withText(
                isPadded
                        ? shown
                        : CellFormats.withUnit(plain.text(), shown.replaceFirst("^[\\d.,' ]+", ""))
                                .orElse(plain.text()));
    }

    private String shownText(String cellName) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (advanceWithin(cellName)) {
            if (xml.isCharacters()) {
                text.append(xml.getText());
            }
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "annotation" -> skip("annotation");
                case "p", "line-break" -> text.append('\n');
                case "s" ->
                    text.append(" "
                            .repeat(Math.max(0, Math.min(MOST_SPACES, Integer.parseInt(attribute(null, "c", "1"))))));
                default -> {}
            }
        }
        return text.toString().strip();
    }

    private void skip(String element) throws XMLStreamException {
        boolean isWithin = true;
        while (isWithin) {
            isWithin = advanceWithin(element);
        }
    }

    /** Returns false at the end of that element. */
    private boolean advanceWithin(String element) throws XMLStreamException {
        return xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element);
    }

    private String attribute(@Nullable String namespace, String name, String fallback) {
        return requireNonNullElse(xml.getAttributeValue(namespace, name), fallback);
    }
}
