package dev.replan.files.sheet.shop;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Weekdays;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Shop;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A shop as the sheets of a workbook, which {@link SheetReader} reads back equal. */
public final class ShopGrids {
    private static final List<TableKind> ORDER_OF_SHEETS =
            List.of(TableKind.ORDERS, TableKind.OPERATIONS, TableKind.ROUTINGS, TableKind.MACHINES);

    private final JsonNode shop;
    private final ZoneId zone;
    private final Map<TableKind, GridBuilder> grids = new LinkedHashMap<>();

    private ShopGrids(Shop shop) {
        this.shop = Json.tree(shop);
        zone = shop.timeZone();
        Stream.concat(ORDER_OF_SHEETS.stream(), Arrays.stream(TableKind.values()))
                .forEach(kind -> grids.putIfAbsent(kind, new GridBuilder(kind, zone)));
    }

    public static List<Grid> of(Shop shop) {
        return new ShopGrids(shop).all();
    }

    private List<Grid> all() {
        shop.path("orders").forEach(this::order);
        shop.path("products").forEach(product -> routing(TableKind.ROUTINGS, Column.PRODUCT, product));
        shop.path("machines").forEach(this::machine);
        shop.path("calendars").forEach(this::calendar);
        shop.path("resources").forEach(this::resource);
        shop.path("materials").forEach(this::material);
        shop.path("closedOrders").forEach(closed -> row(TableKind.CLOSED_ORDERS).fields(closed, Layouts.CLOSED_ORDER));
        for (JsonNode slot : shop.at("/reference/operations")) {
            row(TableKind.LAST_PLAN).fields(slot, Layouts.SLOT);
            slot.path("uses").forEach(use -> row(TableKind.LAST_PLAN).fields(use, Layouts.USE));
        }
        Settings.ALL.forEach((title, binding) -> {
            if (!binding.in(shop).isMissingNode()) {
                row(TableKind.SETTINGS).text(Column.SETTING, title).fields(shop, List.of(binding));
            }
        });
        return grids.values().stream().flatMap(grid -> grid.build().stream()).toList();
    }

    private void order(JsonNode order) {
        JsonNode id = order.path("id");
        row(TableKind.ORDERS).id(Column.ORDER, id).fields(order, Layouts.ORDER);
        if (order.has("operations")) {
            routing(TableKind.OPERATIONS, Column.ORDER, order);
        }
        for (JsonNode report : order.path("progress")) {
            row(TableKind.PROGRESS).id(Column.ORDER, id).fields(report, Layouts.PROGRESS);
            report.path("parts")
                    .forEach(part -> row(TableKind.PROGRESS)
                            .id(Column.ORDER, id)
                            .id(Column.OPERATION, report.path("operation"))
                            .fields(part, Layouts.PROGRESS));
        }
        order.path("pins")
                .forEach(pin -> row(TableKind.PINS).id(Column.ORDER, id).fields(pin, Layouts.PIN));
    }

    /** Each of an operation's machines has a row, and the first has all that they share. */
    private void routing(TableKind kind, Column key, JsonNode holder) {
        JsonNode operations = holder.path("operations");
        if (operations.isEmpty()) {
            row(kind).id(key, holder.path("id")).text(Column.MACHINE, "").text(Column.DURATION, "");
        }
        for (int at = 0; at < operations.size(); at++) {
            JsonNode operation = operations.get(at);
            List<JsonNode> options = operation.path("options").isEmpty()
                    ? List.of(operation)
                    : operation.path("options").valueStream().toList();
            for (int number = 0; number < options.size(); number++) {
                JsonNode option = options.get(number);
                GridBuilder row = row(kind)
                        .id(key, holder.path("id"))
                        .fields(
                                Json.object().put("sequence", 10 * (at + 1)),
                                List.of(new Binding(Column.SEQUENCE, "sequence", Binding.Type.NUMBER)))
                        .id(Column.OPERATION, operation.path("id"))
                        .text(
                                Column.MACHINE,
                                option.has("machine")
                                        ? Literals.write(option.path("machine").asText())
                                        : "[]")
                        .fields(option, Layouts.OPTION);
                if (number == 0) {
                    row.fields(operation, List.of(new Binding(Column.AFTER, "after", Binding.Type.IDS)))
                            .fields(operation, Layouts.OPERATION);
                }
            }
        }
    }

    private void machine(JsonNode machine) {
        GridBuilder row = row(TableKind.MACHINES).fields(machine, Layouts.MACHINE);
        if (!machine.has("calendar")
                && shop.path("calendars")
                        .valueStream()
                        .anyMatch(calendar -> calendar.path("id").asText().equals(CalendarTables.USUAL))) {
            row.text(Column.CALENDAR, Literals.NONE);
        }
        machine.path("setups")
                .forEach(rule -> row(TableKind.SETUPS)
                        .id(Column.MACHINE, machine.path("id"))
                        .fields(rule, Layouts.SETUP));
        downtime(Column.MACHINE, machine);
    }

    private void calendar(JsonNode calendar) {
        JsonNode id = calendar.path("id");
        if (shop.path("calendars")
                .valueStream()
                .anyMatch(each -> each.has("timeZone") || each.path("weekly").isEmpty())) {
            row(TableKind.CALENDARS).fields(calendar, Layouts.CALENDAR);
        }
        calendar.path("weekly")
                .forEach(shift -> row(TableKind.SHIFTS)
                        .id(Column.CALENDAR, id)
                        .text(
                                Column.DAYS,
                                Weekdays.write(shift.path("days")
                                        .valueStream()
                                        .map(JsonNode::asText)
                                        .toList()))
                        .text(Column.FROM, shift.path("from").asText())
                        .text(Column.TO, shift.path("to").asText()));
        calendar.path("closed")
                .forEach(span -> row(TableKind.HOLIDAYS)
                        .id(Column.CALENDAR, id)
                        .text(Column.KIND, "closed")
                        .fields(span, Layouts.SPAN));
        calendar.path("extra")
                .forEach(span -> row(TableKind.HOLIDAYS)
                        .id(Column.CALENDAR, id)
                        .text(Column.KIND, "overtime")
                        .fields(span, Layouts.SPAN)
                        .fields(span, List.of(new Binding(Column.ONLY_FOR, "only", Binding.Type.IDS))));
    }

    private void resource(JsonNode resource) {
        row(TableKind.PEOPLE).fields(resource, Layouts.RESOURCE);
        downtime(Column.PERSON, resource);
    }

    private void downtime(Column key, JsonNode holder) {
        holder.path("downtime")
                .forEach(span -> row(TableKind.DOWNTIME)
                        .text(Column.MACHINE, "")
                        .text(Column.PERSON, "")
                        .id(key, holder.path("id"))
                        .fields(span, Layouts.SPAN));
    }

    private void material(JsonNode material) {
        row(TableKind.MATERIALS).fields(material, Layouts.MATERIAL);
        material.path("receipts")
                .forEach(receipt -> row(TableKind.RECEIPTS)
                        .id(Column.MATERIAL, material.path("id"))
                        .fields(receipt, Layouts.RECEIPT));
    }

    private GridBuilder row(TableKind kind) {
        return requireNonNull(grids.get(kind)).row();
    }
}
