package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.json.Json;
import java.util.List;
import java.util.Optional;

/** Reads the state of a running shop: work in progress, pins, closed orders and the last plan. */
record FloorTables(Values values, Findings findings, ShopDocument document) {
    void addProgress(List<Line> lines) {
        for (Line line : lines) {
            ObjectNode report = filled(line, Layouts.PROGRESS);
            orderOf(line).map(order -> order.withArray("progress")).ifPresent(reports -> {
                if (!Binding.isFilled(report, "quantity")) {
                    put(report.without("quantity"), reports);
                } else if (reports.path(reports.size() - 1) instanceof ObjectNode whole
                        && whole.path("operation").equals(report.remove("operation"))) {
                    whole.withArray("parts").add(report);
                } else {
                    findings.refuse(line.place(Column.PART), "a part of a lot must follow the row of its operation");
                }
            });
        }
    }

    void addPins(List<Line> lines) {
        lines.forEach(line ->
                orderOf(line).ifPresent(order -> put(filled(line, Layouts.PIN), order.withArray("pins"))));
    }

    void addClosedOrders(List<Line> lines) {
        lines.forEach(line -> document.root().withArray("closedOrders").add(filled(line, Layouts.CLOSED_ORDER)));
    }

    void addLastPlan(List<Line> lines) {
        ObjectNode slot = null;
        for (Line line : lines) {
            if (slot != null && line.get(Column.ORDER).isEmpty()) {
                values.fill(slot.withArray("uses").addObject(), line, Layouts.USE);
            } else {
                slot = filled(line, Layouts.SLOT);
                document.root()
                        .withObjectProperty("reference")
                        .withArray("operations")
                        .add(slot);
            }
        }
    }

    /** It takes the place of an earlier entry for its operation. */
    private static void put(ObjectNode entry, ArrayNode entries) {
        entries.removeIf(earlier -> earlier.path("operation").equals(entry.path("operation")))
                .add(entry);
    }

    private ObjectNode filled(Line line, List<Binding> layout) {
        line.table().kind().required().forEach(columns -> values.required(line, columns.get(0)));
        return values.fill(Json.object(), line, layout);
    }

    private Optional<ObjectNode> orderOf(Line line) {
        Optional<String> id = values.required(line, Column.ORDER).flatMap(values::id);
        id.filter(order -> !document.exists("orders", order))
                .ifPresent(order -> findings.refuse(
                        line.place(Column.ORDER), "there is no open order " + Unreadable.quoted(order)));
        return id.filter(order -> document.exists("orders", order)).map(order -> document.entry("orders", order));
    }
}
