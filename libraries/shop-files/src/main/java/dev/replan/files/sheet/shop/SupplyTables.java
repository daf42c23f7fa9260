package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads people and tools, materials with their receipts, and downtime. */
record SupplyTables(Values values, Findings findings, ShopDocument document) {
    void addResources(List<Line> lines) {
        for (Line line : lines) {
            boolean isTool = line.get(Column.PERSON).isEmpty() && line.has(Column.TOOL);
            document.listed("resources", line, isTool ? Column.TOOL : Column.PERSON, values, findings)
                    .ifPresent(resource -> {
                        JsonNode id = resource.path("id");
                        values.fill(resource, line, Layouts.RESOURCE).set("id", id);
                        if (isTool || line.table().header.sheet().plainName().equals("tools")) {
                            Binding.fillIfBlank(resource, "kind", "tool");
                        }
                        CalendarTables.requireKnown(resource, line, document, findings);
                    });
        }
    }

    void addMaterials(List<Line> lines) {
        lines.forEach(line -> document.listed("materials", line, Column.MATERIAL, values, findings)
                .ifPresent(material -> values.fill(material, line, Layouts.MATERIAL)));
    }

    void addReceipts(List<Line> lines) {
        Map<String, ArrayNode> receipts = new HashMap<>();
        for (Line line : lines) {
            Stream.of(Column.DATE, Column.QUANTITY).forEach(column -> values.required(line, column));
            values.required(line, Column.MATERIAL)
                    .flatMap(values::id)
                    .ifPresent(id -> values.fill(
                            receipts.computeIfAbsent(
                                            id,
                                            unused -> document.entry("materials", id)
                                                    .putArray("receipts"))
                                    .addObject(),
                            line,
                            Layouts.RECEIPT));
        }
    }

    void addDowntime(List<Line> lines) {
        for (Line line : lines) {
            Column column = Stream.of(Column.MACHINE, Column.PERSON, Column.TOOL)
                    .filter(each -> line.get(each).isPresent())
                    .findFirst()
                    .orElse(Column.MACHINE);
            String list = column == Column.MACHINE ? "machines" : "resources";
            values.required(line, Column.FROM);
            ObjectNode span = values.fill(Json.object(), line, Layouts.SPAN);
            values.required(line, column).flatMap(values::id).ifPresent(id -> {
                if (!document.exists(list, id)) {
                    findings.refuse(
                            line.place(column),
                            Unreadable.quoted(id) + " is not in the shop" + Spelling.hint(id, document.ids(list)));
                } else {
                    document.entry(list, id).withArray("downtime").add(span);
                }
            });
        }
    }
}
