package dev.replan.events.apply;

import dev.replan.events.apply.machine.DowntimeReport;
import dev.replan.events.apply.machine.MachineLog;
import dev.replan.events.apply.merge.Configuration;
import dev.replan.events.apply.merge.Removal;
import dev.replan.events.apply.order.FloorReport;
import dev.replan.events.apply.order.OrderChange;
import dev.replan.events.apply.order.OrderDescription;
import dev.replan.events.apply.stock.StockReport;
import dev.replan.events.apply.undo.Withdrawal;
import dev.replan.events.apply.worked.PastWork;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Field;
import dev.replan.model.json.OrderReader;
import dev.replan.model.json.SupplyReader;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads an event's data. */
final class ChangeReader {
    private ChangeReader() {}

    static Change read(Event event, Shop shop, String place, Consumer<String> notes) {
        ZoneId zone = shop.timeZone();
        return Field.read(event.data(), place, notes, data -> switch (event.type()) {
            case SHOP_CONFIGURED -> Configuration.read(data, shop, event.source());
            case EVENT_WITHDRAWN -> Withdrawal.read(data, event.source());
            case SHOP_DELETED -> deletion(data);
            case MACHINE_REMOVED -> new Removal.OfMachine(onlyId(data));
            case PRODUCT_REMOVED -> new Removal.OfProduct(onlyId(data));
            case ORDER_PLACED -> OrderDescription.placed(data, shop, event.source());
            case ORDER_CHANGED -> OrderDescription.changed(data, shop);
            case ORDER_CANCELLED -> new OrderChange.Cancelled(onlyId(data));
            case ORDER_COMPLETED -> new OrderChange.Completed(onlyId(data));
            case ORDER_REOPENED -> new OrderChange.Reopened(onlyId(data));
            case CALENDAR_REMOVED -> new Removal.OfCalendar(onlyId(data));
            case ORDER_HELD -> new OrderChange.Held(onlyId(data), true);
            case ORDER_RELEASED -> new OrderChange.Held(onlyId(data), false);
            case MACHINE_DOWN -> downtimeReport(data, "machine", MachineLog.Kind.DOWN, zone);
            case MACHINE_UP -> downtimeReport(data, "machine", MachineLog.Kind.UP, zone);
            case RESOURCE_DOWN -> downtimeReport(data, "resource", MachineLog.Kind.DOWN, zone);
            case RESOURCE_UP -> downtimeReport(data, "resource", MachineLog.Kind.UP, zone);
            case RESOURCE_REMOVED -> new Removal.OfResource(idOr("resource", data));
            case MATERIAL_REMOVED -> new Removal.OfMaterial(idOr("material", data));
            case HISTORY_RECORDED -> PastWork.read(data, zone);
            case MATERIAL_COUNTED -> StockReport.counted(data);
            case MATERIAL_EXPECTED -> StockReport.expected(data, zone);
            case MATERIAL_RECEIVED -> StockReport.received(data);
            case SETUP_STARTED -> floorReport(event.type(), data, "resources", "quantity");
            case OPERATION_COMPLETED -> floorReport(event.type(), data, "quantityDone", "quantity");
            case OPERATION_STARTED, OPERATION_RESUMED ->
                floorReport(event.type(), data, "remaining", "quantityDone", "resources", "quantity");
            case OPERATION_PROGRESSED, OPERATION_PAUSED, OPERATION_ABORTED ->
                floorReport(event.type(), data, "remaining", "quantityDone");
            case OPERATION_PINNED -> new OrderChange.Pinned(pinnedOperation(data), OrderReader.pin(data, zone));
            case OPERATION_UNPINNED -> new OrderChange.Pinned(pinnedOperation(data), null);
        });
    }

    private static Change deletion(Field data) {
        data.allowOnly("ifConfiguredOnlyBy");
        String source = data.get("ifConfiguredOnlyBy").optional(Field::id);
        return draft -> {
            draft.requireConfiguredOnlyBy(source);
            draft.delete();
        };
    }

    private static String onlyId(Field data) {
        data.allowAnyBeside("id");
        return data.get("id").id();
    }

    /** The other events on a resource or a material name it in a field of that name, so its removal may too. */
    private static String idOr(String field, Field data) {
        data.allowAnyBeside("id", field);
        return data.get(data.get(field).isGiven() && !data.get("id").isGiven() ? field : "id")
                .id();
    }

    private static Change downtimeReport(Field data, String subject, MachineLog.Kind kind, ZoneId zone) {
        data.allowAnyBeside(
                kind == MachineLog.Kind.UP ? new String[] {subject, "from"} : new String[] {subject, "from", "until"});
        Field from = data.get("from");
        return new DowntimeReport(
                subject,
                data.get(subject).id(),
                kind,
                from.optional(time -> time.instant(zone)),
                kind == MachineLog.Kind.UP ? null : data.get("until").optional(until -> until.until(from, zone)));
    }

    private static Change floorReport(EventType type, Field data, String... fields) {
        List<String> allowed = List.of(fields);
        data.allowAnyBeside(Stream.concat(Stream.of("order", "operation", "machine"), allowed.stream())
                .toArray(String[]::new));
        Duration remaining =
                allowed.contains("remaining") ? data.get("remaining").optional(Field::duration) : null;
        BigDecimal quantityDone =
                allowed.contains("quantityDone") ? data.get("quantityDone").optional(Field::number) : null;
        if (remaining != null && quantityDone != null) {
            data.get("quantityDone").note("passed over, since remaining is given too and says more");
        } else if (type == EventType.OPERATION_PROGRESSED && remaining == null && quantityDone == null) {
            data.note("has neither remaining nor quantityDone, so it only says that the work goes on");
        }
        Field machine = data.get("machine");
        boolean named = machine.isGiven()
                && !(machine.node().isTextual() && machine.node().asText().isBlank());
        return new FloorReport(
                type,
                key(data),
                named ? machine.id() : null,
                remaining,
                remaining == null ? quantityDone : null,
                allowed.contains("resources") ? SupplyReader.crew(data.get("resources")) : List.of(),
                allowed.contains("quantity") ? data.get("quantity").optional(Field::number) : null);
    }

    private static OperationKey pinnedOperation(Field data) {
        data.allow("order", "operation", "machine", "start");
        return key(data);
    }

    private static OperationKey key(Field data) {
        return new OperationKey(data.get("order").id(), data.get("operation").id());
    }
}
