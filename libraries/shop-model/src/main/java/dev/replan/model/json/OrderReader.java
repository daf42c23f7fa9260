package dev.replan.model.json;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads orders, with their progress and pins. */
public final class OrderReader {
    private static final String[] EVENT_FIELDS =
            FileField.names(Order.class, Map.of("pins", List.of("pins", "base", "onConflict")));
    private static final RecordReader<Order> ORDER = new RecordReader<>(
            Order.class,
            Map.of(
                    "quantity", (quantity, zone) -> quantity.orElse(BigDecimal.ONE, OrderReader::quantity),
                    "due", (due, zone) -> due.optional(time -> time.deadline(zone)),
                    "progress", (list, zone) -> byOperation(list, entry -> progress(entry, zone)),
                    "pins",
                            (list, zone) -> byOperation(list, entry -> {
                                entry.allow(RecordReader.of(PinEntry.class).names());
                                return pin(entry, zone);
                            })));

    private OrderReader() {}

    public static Order order(Field order, ZoneId zone) {
        return ORDER.read(order, zone);
    }

    /** For the data of an event, which may also say what the order is to be compared with. */
    public static Order orderOfEvent(Field data, ZoneId zone) {
        data.allow(EVENT_FIELDS);
        return ORDER.fieldsOf(data, zone);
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
        progress.allow(RecordReader.of(ProgressEntry.class).names());
        return report(progress, zone)
                .withRemade(progress.get("remade").optional(Field::number))
                .withParts(progress.get("parts").list(part -> {
                    part.allow(RecordReader.of(ProgressEntry.Part.class).names());
                    return new Progress.Part(quantity(part.get("quantity")), report(part, zone));
                }));
    }

    private static Progress report(Field report, ZoneId zone) {
        List<String> crew = SupplyReader.crew(report.get("resources"));
        // Without a crew, its time means nothing and is not read.
        Map<String, ?> known =
                crew.isEmpty() ? Map.of("resources", crew, "resourcesSince", Instant.EPOCH) : Map.of("resources", crew);
        Progress progress = RecordReader.of(ProgressEntry.Report.class)
                .fieldsOf(report, zone, known)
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
