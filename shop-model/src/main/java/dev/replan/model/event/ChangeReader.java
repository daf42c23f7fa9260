package dev.replan.model.event;

import dev.replan.model.json.Field;
import dev.replan.model.json.OrderReader;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads an event's data. */
final class ChangeReader {
    private ChangeReader() {}

    static Change read(Event event, Shop shop, String place) {
        ZoneId zone = shop.timeZone();
        return Field.read(event.data(), place, data -> switch (event.type()) {
            case SHOP_CONFIGURED -> Configuration.read(data, shop);
            case SHOP_DELETED -> deletion(data);
            case MACHINE_REMOVED -> new Removal.OfMachine(onlyId(data));
            case PRODUCT_REMOVED -> new Removal.OfProduct(onlyId(data));
            case ORDER_PLACED -> new OrderChange.Placed(OrderReader.order(data, zone));
            case ORDER_CHANGED -> new OrderChange.Changed(OrderReader.order(data, zone), presentFields(data));
            case ORDER_CANCELLED -> new OrderChange.Cancelled(onlyId(data));
            case ORDER_HELD -> new OrderChange.Held(onlyId(data), true);
            case ORDER_RELEASED -> new OrderChange.Held(onlyId(data), false);
            case MACHINE_DOWN -> machineReport(data, MachineLog.Kind.DOWN, zone, "machine", "from", "until");
            case MACHINE_UP -> machineReport(data, MachineLog.Kind.UP, zone, "machine", "from");
            case SETUP_STARTED, OPERATION_STARTED, OPERATION_COMPLETED ->
                floorReport(event.type(), data, "order", "operation", "machine");
            case OPERATION_PROGRESSED, OPERATION_ABORTED ->
                floorReport(event.type(), data, "order", "operation", "machine", "remaining", "quantityDone");
            case OPERATION_PINNED -> new OrderChange.Pinned(pinnedOperation(data), OrderReader.pin(data, zone));
            case OPERATION_UNPINNED -> new OrderChange.Pinned(pinnedOperation(data), null);
        });
    }

    private static Change deletion(Field data) {
        data.allow();
        return Draft::delete;
    }

    private static String onlyId(Field data) {
        data.allow("id");
        return data.get("id").id();
    }

    private static Set<String> presentFields(Field data) {
        return data.node().properties().stream().map(Map.Entry::getKey).collect(Collectors.toSet());
    }

    private static Change machineReport(Field data, MachineLog.Kind kind, ZoneId zone, String... fields) {
        data.allow(fields);
        return new MachineReport(
                data.get("machine").id(),
                kind,
                data.get("from").optional(from -> from.instant(zone)),
                data.get("until").optional(until -> until.instantRoundedUp(zone)));
    }

    private static Change floorReport(EventType type, Field data, String... fields) {
        data.allow(fields);
        boolean needsMachine = type == EventType.SETUP_STARTED || type == EventType.OPERATION_STARTED;
        Duration remaining = data.get("remaining").optional(Field::duration);
        BigDecimal quantityDone = data.get("quantityDone").optional(Field::number);
        if (remaining != null && quantityDone != null) {
            data.refuse("give remaining or quantityDone, not both");
        } else if (type == EventType.OPERATION_PROGRESSED && remaining == null && quantityDone == null) {
            data.refuse("give remaining or quantityDone");
        }
        return new FloorReport(
                type,
                key(data),
                needsMachine ? data.get("machine").id() : data.get("machine").optional(Field::id),
                remaining,
                quantityDone);
    }

    private static OperationKey pinnedOperation(Field data) {
        data.allow("order", "operation", "machine", "start");
        return key(data);
    }

    private static OperationKey key(Field data) {
        return new OperationKey(data.get("order").id(), data.get("operation").id());
    }
}
