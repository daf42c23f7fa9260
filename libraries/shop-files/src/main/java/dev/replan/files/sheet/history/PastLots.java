package dev.replan.files.sheet.history;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Merges the sittings in which a lot was booked into one entry of past work. */
final class PastLots {
    private PastLots() {}

    /** The entries are in the order of their first rows. */
    static ArrayNode merge(List<WorkRow> bookings, Findings findings) {
        ArrayNode work = Json.object().arrayNode();
        for (List<WorkRow> rows : byLot(bookings)) {
            String place = rows.get(0).place();
            List<WorkRow> runs = rows.stream().filter(row -> !row.isSetup()).toList();
            Optional<BigDecimal> quantity = rows.stream()
                    .map(WorkRow::quantity)
                    .filter(Objects::nonNull)
                    .reduce(BigDecimal::add);
            if (runs.isEmpty()) {
                findings.note("Lots with a setup but no run are left out. They begin in", place);
            } else if (quantity.filter(total -> total.signum() == 0).isPresent()) {
                findings.note("Lots with a quantity of 0 in total are left out. They begin in", place);
            } else {
                if (quantity.isEmpty()) {
                    findings.warn("Lots without a quantity count as one unit. They begin in", place);
                }
                if (rows.stream().map(WorkRow::product).distinct().count() > 1) {
                    findings.warn(
                            "Lots whose rows name different products take that of their first run. They begin in",
                            place);
                }
                work.add(entry(rows, runs, quantity));
            }
        }
        return work;
    }

    /** Without an order, nothing tells that two rows are of one lot. */
    private static List<List<WorkRow>> byLot(List<WorkRow> bookings) {
        List<List<WorkRow>> lots = new ArrayList<>();
        Map<WorkRow.LotKey, List<WorkRow>> known = new HashMap<>();
        for (WorkRow booking : bookings) {
            List<WorkRow> rows = booking.lot().order() == null
                    ? new ArrayList<>()
                    : known.computeIfAbsent(booking.lot(), unused -> new ArrayList<>());
            if (rows.isEmpty()) {
                lots.add(rows);
            }
            rows.add(booking);
        }
        return lots;
    }

    private static ObjectNode entry(List<WorkRow> rows, List<WorkRow> runs, Optional<BigDecimal> quantity) {
        WorkRow.LotKey lot = rows.get(0).lot();
        ObjectNode entry = Json.object();
        if (lot.order() != null) {
            entry.put("order", lot.order());
        }
        entry.put("product", runs.get(0).product())
                .put("operation", lot.operation())
                .put("machine", lot.machine());
        quantity.ifPresent(total ->
                entry.put("quantity", new BigDecimal(total.stripTrailingZeros().toPlainString())));
        runs.stream()
                .map(WorkRow::start)
                .filter(Objects::nonNull)
                .min(Instant::compareTo)
                .ifPresent(start -> entry.put("start", start.toString()));
        entry.put(
                "end", Collections.max(runs.stream().map(WorkRow::end).toList()).toString());
        // A sitting may span a break or overlap another, which the shop takes out later.
        boolean hasOnlyClockTimes = runs.stream().allMatch(row -> row.run() == null);
        if (hasOnlyClockTimes && runs.size() > 1) {
            runs.forEach(row -> entry.withArrayProperty("sittings")
                    .addObject()
                    .put("start", requireNonNull(row.start()).toString())
                    .put("end", row.end().toString()));
        } else if (!hasOnlyClockTimes) {
            entry.put(
                    "run",
                    Durations.exactSeconds(runs.stream().map(WorkRow::length).reduce(Duration.ZERO, Duration::plus)));
        }
        rows.stream()
                .map(WorkRow::setup)
                .filter(Objects::nonNull)
                .reduce(Duration::plus)
                .ifPresent(setup -> entry.put("setup", Durations.exactSeconds(setup)));
        return entry;
    }
}
