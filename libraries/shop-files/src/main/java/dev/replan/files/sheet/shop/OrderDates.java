package dev.replan.files.sheet.shop;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Dates;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.Table;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads due dates and releases, which may be times from now. */
final class OrderDates {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");
    private static final Pattern WITH_UNIT = Pattern.compile("[-+]? ?\\d+([.,]\\d+)? ?(\\p{L}+)");

    /** SAP's way to leave a date blank. */
    private static final Pattern NO_DATE = Pattern.compile("0{8}|00[./]00[./]0000|0000-00-00|-");

    private record ColumnOf(Table table, int index) {}

    private final Values values;
    private final Findings findings;
    private final ShopDocument document;
    private final Optional<Unit> unitOfDurations;
    private final Map<ColumnOf, Boolean> holdsOffsets = new HashMap<>();

    /** An offset without a unit has that of the operations' times. */
    OrderDates(Values values, Findings findings, ShopDocument document, List<Line> operations) {
        this.values = values;
        this.findings = findings;
        this.document = document;
        unitOfDurations = operations.stream()
                .flatMap(line -> Stream.concat(line.get(Column.DURATION).stream(), line.get(Column.PER_UNIT).stream()))
                .findFirst()
                .map(PlacedCell::unit);
    }

    /** Where each operation has a date of its own, the order is released with the first and due with the last. */
    Optional<Instant> ofOrder(List<List<Line>> steps, Column column) {
        List<Instant> dates = steps.stream()
                .flatMap(lines -> values.agreed(lines, column, entry -> read(entry, column == Column.DUE)).stream())
                .distinct()
                .sorted()
                .toList();
        if (dates.size() > 1) {
            findings.note(
                    "Where an order's operations have different dates, it is released with the earliest and due with the latest.");
        }
        return dates.isEmpty() ? Optional.empty() : Optional.of(dates.get(column == Column.DUE ? dates.size() - 1 : 0));
    }

    private Optional<Instant> read(PlacedCell entry, boolean isDue) {
        if (NO_DATE.matcher(entry.text()).matches()) {
            return Optional.empty();
        }
        Matcher withUnit = WITH_UNIT.matcher(entry.text());
        boolean namesUnit = withUnit.matches() && Unit.named(withUnit.group(2)).isPresent();
        if (!namesUnit
                && !holdsOffsets.computeIfAbsent(
                        new ColumnOf(entry.table(), entry.index()), column -> areOffsets(entry, isDue))) {
            return values.instant(entry, isDue);
        }
        PlacedCell amount = new PlacedCell(
                entry.table(),
                entry.row(),
                entry.index(),
                entry.cell().withText(entry.text().replaceFirst("^[-+] ?", "")),
                entry.unit() != null ? entry.unit() : unitOfDurations.orElse(null));
        findings.warn(entry.columnPlace() + ": taken as "
                + (namesUnit ? "times" : values.unitOf(amount).label()) + " after " + document.now()
                + (namesUnit || entry.unit() != null
                        ? ""
                        : ". Give another unit as with "
                                + ColumnMapping.howToGive(entry.heading(), (isDue ? "Due" : "Release") + " (d)")));
        return values.duration(amount)
                .map(offset -> document.now()
                        .plusSeconds(entry.text().startsWith("-") ? -offset.toSeconds() : offset.toSeconds()));
    }

    /** A column of numbers holds offsets, unless they all are days of these years as a spreadsheet counts them. */
    private boolean areOffsets(PlacedCell entry, boolean isDue) {
        List<String> texts = entry.table()
                .texts(entry.index())
                .filter(NO_DATE.asMatchPredicate().negate())
                .toList();
        if (!texts.stream().allMatch(NUMBER.asMatchPredicate())) {
            return false;
        }
        if (entry.unit() != null || !texts.stream().allMatch(Dates::isDayNumber)) {
            return true;
        }
        String title = (isDue ? Column.DUE : Column.RELEASE).title();
        Unit unit = unitOfDurations.orElse(Unit.MINUTES);
        if (!entry.table().isAssigned(entry.index())
                && texts.stream()
                        .map(Dates::ofSerial)
                        .flatMap(Optional::stream)
                        .anyMatch(day -> !document.isNearNow(day.toInstant(ZoneOffset.UTC)))) {
            findings.ask(
                    entry.columnPlace(),
                    "these numbers may be dates or times from now.",
                    Question.Reading.ofColumn(
                            entry.text() + " is "
                                    + Dates.ofSerial(entry.text())
                                            .map(day -> day.toLocalDate().toString())
                                            .orElse("a date"),
                            entry.heading(),
                            title),
                    Question.Reading.ofColumn(
                            "It is " + entry.text() + " " + unit.label() + " from now",
                            entry.heading(),
                            title + " (" + unit.symbol() + ")"));
        }
        return false;
    }
}
