package dev.replan.model.json;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads orders, with their progress and pins. */
public final class OrderReader {
    private static final RecordReader<Order> ORDER = RecordReader.of(Order.class)
            .with("quantity", (quantity, zone) -> quantity(quantity))
            .with("due", Field::deadline)
            .with("progress", (list, zone) -> byOperation(list, entry -> progress(entry, zone)))
            .with(
                    "pins",
                    (list, zone) -> byOperation(list, entry -> {
                        RecordReader.of(PinEntry.class).checkNames(entry);
                        return pin(entry, zone);
                    }));

    private OrderReader() {}

    public static Order order(Field order, ZoneId zone) {
        return ORDER.read(order, zone);
    }

    /** For the data of an event, which may also say what the order is to be compared with. */
    public static Order orderOfEvent(Field data, ZoneId zone) {
        return ORDER.allowingAfter("pins", List.of("base", "onConflict")).read(data, zone);
    }

    public static Pin pin(Field pin, ZoneId zone) {
        return RecordReader.of(Pin.class).fieldsOf(pin, zone);
    }

    private static BigDecimal quantity(Field field) {
        BigDecimal quantity = field.number();
        if (quantity.signum() == 0) {
            field.refuse("must be above 0; to drop an order, cancel it");
        }
        return quantity;
    }

    private static Progress progress(Field progress, ZoneId zone) {
        RecordReader.of(ProgressEntry.class).checkNames(progress);
        return report(progress, zone)
                .withRemade(progress.get("remade").optional(Field::number))
                .withParts(progress.get("parts").list(part -> {
                    RecordReader.of(ProgressEntry.Part.class).checkNames(part);
                    return new Progress.Part(quantity(part.get("quantity")), report(part, zone));
                }));
    }

    private static Progress report(Field report, ZoneId zone) {
        List<String> crew = SupplyReader.crew(report.get("resources"));
        Progress progress = RecordReader.of(ProgressEntry.Report.class)
                .replacing("resources", (resources, unused) -> crew)
                .with("resourcesSince", (since, unused) -> crew.isEmpty() ? null : since.instant(zone))
                .fieldsOf(report, zone)
                .progress();
        if (progress.underWay() && progress.machine() == null) {
            report.get("machine").expected("a non-empty text");
        }
        return progress;
    }

    private static <T> Map<String, T> byOperation(Field entries, Function<Field, T> reader) {
        Map<String, T> values = new HashMap<>();
        for (Field entry : entries.list(Function.identity())) {
            if (values.put(entry.get("operation").id(), reader.apply(entry)) != null) {
                entry.refuse("a second entry for the same operation");
            }
        }
        return values;
    }
}
