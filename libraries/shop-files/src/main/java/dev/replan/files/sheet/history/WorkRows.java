package dev.replan.files.sheet.history;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads each row of past work as a {@link WorkRow}. */
final class WorkRows {
    private static final Pattern SETUP = Pattern.compile("s|setup|changeover|rue?st(en|zeit|ung)?");
    private static final Pattern BREAKDOWN = Pattern.compile("b|breakdown|stoe?rung");
    private static final Pattern RUN =
            Pattern.compile("|d|p|run|production|processing|produktion|fertigung|bearbeit(en|ung)");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");

    private final Map<String, String> productOfOrder = new HashMap<>();
    private final Map<String, List<String>> stepsOfProduct = new HashMap<>();
    private final Values values;
    private final Findings findings;

    WorkRows(Shop shop, Values values, Findings findings) {
        this.values = values;
        this.findings = findings;
        shop.orders()
                .forEach(order -> Optional.ofNullable(order.product())
                        .ifPresent(product -> productOfOrder.put(order.id(), product)));
        shop.products()
                .forEach(product -> stepsOfProduct.put(
                        product.id(),
                        product.operations().stream().map(Operation::id).toList()));
    }

    /** Without breakdowns, and without rows that have a problem. */
    List<WorkRow> of(HistoryTable table) {
        table.warnOfOtherZone(values);
        List<WorkRow> bookings = new ArrayList<>();
        for (Line line : table.lines()) {
            String kind = line.get(Column.KIND)
                    .flatMap(entry -> values.read(entry, Words::joined))
                    .orElse("");
            if (BREAKDOWN.matcher(kind).matches()) {
                findings.note("Rows that report a breakdown are left out", placeOf(line));
                continue;
            }
            boolean isSetup = SETUP.matcher(kind).matches();
            if (!isSetup && !RUN.matcher(kind).matches()) {
                findings.warn("These report types are not known, and their rows count as runs", line.text(Column.KIND));
            }
            booking(table, line, isSetup).ifPresent(bookings::add);
        }
        return bookings;
    }

    private static String placeOf(Line line) {
        String sheet = line.table().header.sheet().name();
        return (sheet.isEmpty() ? "" : sheet + ", ") + "row " + line.row().number();
    }

    private Optional<WorkRow> booking(HistoryTable table, Line line, boolean isSetup) {
        Optional<String> order = line.get(Column.ORDER).flatMap(values::id);
        Optional<String> product = product(line, order);
        Optional<WorkRow.LotKey> lot = lot(line, order, product);
        BigDecimal quantity = line.get(Column.QUANTITY).flatMap(values::number).orElse(null);
        HistoryTable.Times times = table.times(line, values);
        Optional<Duration> run = line.get(Column.DURATION).flatMap(values::duration);
        Optional<Duration> setup = line.get(Column.SETUP_TIME).flatMap(values::duration);
        Optional<Duration> span = times.start().flatMap(start -> times.end().map(end -> Duration.between(start, end)));
        span.ifPresent(length -> checkSpan(line, length));
        if (!line.givesAny(Column.DURATION) && !(isSetup && line.givesAny(Column.SETUP_TIME))) {
            requireClockTimes(table, line, span.isPresent());
        }
        Instant end = times.end().orElse(null);
        Duration ownSetup = (isSetup ? timeOfSetup(line, setup, run).or(() -> span) : setup).orElse(null);
        if (lot.isEmpty() || product.isEmpty() || end == null) {
            return Optional.empty();
        }
        return Optional.of(new WorkRow(
                placeOf(line),
                lot.get(),
                product.get(),
                isSetup,
                quantity,
                times.start().orElse(null),
                end,
                isSetup ? null : run.orElse(null),
                ownSetup));
    }

    /** Exports put a setup's time in either column, or in both. */
    private Optional<Duration> timeOfSetup(Line line, Optional<Duration> setup, Optional<Duration> run) {
        List<Duration> given = Stream.of(setup, run)
                .flatMap(Optional::stream)
                .filter(time -> !time.isZero())
                .distinct()
                .toList();
        if (given.size() > 1) {
            findings.warn("These rows of setups have a run time too, which is not read", placeOf(line));
        }
        return given.stream().findFirst().or(() -> run).or(() -> setup);
    }

    private void checkSpan(Line line, Duration span) {
        if (span.isNegative()) {
            findings.refuse(line.place(Column.TO), "the end is before the start");
        } else if (span.compareTo(Limits.HORIZON) > 0) {
            findings.refuse(
                    line.place(Column.TO), "the end is more than " + Limits.HORIZON.toDays() + " days after the start");
        }
    }

    /** Without a run time, only the start and the end tell how long the work took. */
    private void requireClockTimes(HistoryTable table, Line line, boolean areReadable) {
        if (!table.givesStart(line)) {
            findings.refuse(
                    line.place(line.has(Column.FROM) ? Column.FROM : Column.DURATION),
                    "is empty; a row needs a start or a run time");
        } else if (areReadable) {
            Stream.of(Column.FROM, Column.TO)
                    .filter(column -> !table.hasClock(column))
                    .flatMap(column -> line.get(column).stream())
                    .filter(entry -> !values.instant(entry, false).equals(values.instant(entry, true)))
                    .forEach(entry -> findings.refuse(
                            entry.place(),
                            Unreadable.quoted(entry.text())
                                    + " has no time of day, which a row without a run time needs"));
        }
    }

    private Optional<WorkRow.LotKey> lot(Line line, Optional<String> order, Optional<String> product) {
        Optional<String> sequence = line.get(Column.SEQUENCE).flatMap(values::id);
        Optional<String> name = line.givesAny(Column.OPERATION) || sequence.isEmpty()
                ? values.required(line, Column.OPERATION).flatMap(values::id)
                : sequence;
        Optional<String> machine = values.required(line, Column.MACHINE).flatMap(values::id);
        if (product.isEmpty() || name.isEmpty() || machine.isEmpty()) {
            return Optional.empty();
        }
        String operation = stepOf(product.get(), name.get())
                .or(() -> sequence.flatMap(number -> stepOf(product.get(), number)))
                .orElse(name.get());
        return Optional.of(
                new WorkRow.LotKey(order.orElse(null), operation, unpadded(sequence.orElse("")), machine.get()));
    }

    private Optional<String> product(Line line, Optional<String> order) {
        if (line.givesAny(Column.PRODUCT)) {
            return line.get(Column.PRODUCT).flatMap(values::id);
        }
        Optional<String> product = order.map(productOfOrder::get);
        if (product.isEmpty()) {
            findings.refuse(
                    line.place(line.has(Column.PRODUCT) ? Column.PRODUCT : Column.ORDER),
                    order.map(id -> "the row has no product, and the shop has no open order " + Unreadable.quoted(id)
                                    + " with one")
                            .orElse("is empty"));
        }
        return product;
    }

    /** An ERP system writes step 10 as 0010. */
    private Optional<String> stepOf(String product, String name) {
        List<String> steps = stepsOfProduct.getOrDefault(product, List.of());
        String plain = unpadded(name);
        return steps.contains(name)
                ? Optional.of(name)
                : steps.stream().filter(step -> unpadded(step).equals(plain)).findFirst();
    }

    private static String unpadded(String number) {
        return LEADING_ZEROS.matcher(number).replaceFirst("");
    }
}
