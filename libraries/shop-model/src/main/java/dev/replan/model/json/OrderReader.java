package dev.replan.model.json;

import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Progress;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads products, orders and their operations. */
public final class OrderReader {
    private static final List<String> FIELDS = List.of(
            "id", "product", "quantity", "release", "due", "weight", "after", "operations", "held", "progress", "pins");

    private OrderReader() {}

    public static Order order(Field order, ZoneId zone) {
        order.allow(FIELDS.toArray(String[]::new));
        return fieldsOf(order, zone);
    }

    /** For the data of an event, which may also say what the order is to be compared with. */
    public static Order orderOfEvent(Field data, ZoneId zone) {
        data.allow(
                Stream.concat(FIELDS.stream(), Stream.of("base", "onConflict")).toArray(String[]::new));
        return fieldsOf(data, zone);
    }

    private static Order fieldsOf(Field order, ZoneId zone) {
        return new Order(
                order.get("id").id(),
                order.get("product").optional(Field::id),
                order.get("quantity").orElse(BigDecimal.ONE, OrderReader::quantity),
                order.get("release").optional(release -> release.instantRoundedUp(zone)),
                order.get("due").optional(due -> due.deadline(zone)),
                order.get("weight").orElse(BigDecimal.ONE, Field::number).doubleValue(),
                order.get("after").list(Field::id),
                order.get("operations").list(OrderReader::operation),
                order.get("held").orElse(false, Field::flag),
                byOperation(order.get("progress"), entry -> progress(entry, zone)),
                byOperation(order.get("pins"), entry -> {
                    entry.allow("operation", "machine", "start");
                    return pin(entry, zone);
                }));
    }

    public static Pin pin(Field pin, ZoneId zone) {
        return new Pin(pin.get("machine").id(), pin.get("start").optional(start -> start.instant(zone)));
    }

    static Product product(Field product) {
        product.allow("id", "operations");
        return new Product(product.get("id").id(), product.get("operations").list(OrderReader::operation));
    }

    private static BigDecimal quantity(Field field) {
        BigDecimal quantity = field.number();
        if (quantity.signum() == 0) {
            field.refuse("must be above 0; to drop an order, cancel it");
        }
        return quantity;
    }

    private static Operation operation(Field operation) {
        operation.allow(
                "id",
                "machine",
                "duration",
                "perUnit",
                "options",
                "after",
                "family",
                "interruptible",
                "wait",
                "needs",
                "price",
                "consumes",
                "produces",
                "transferQuantity",
                "maxWait",
                "split",
                "size",
                "sizePerUnit",
                "maxDuration");
        return Operation.builder(operation.get("id").id())
                .options(options(operation))
                .after(operation.get("after").optional(after -> after.list(Field::id)))
                .family(operation.get("family").optional(Field::id))
                .interruptible(operation.get("interruptible").orElse(true, Field::flag))
                .waitAfter(operation.get("wait").orElse(Duration.ZERO, Field::duration))
                .consumes(operation.get("consumes").list(SupplyReader::materialUse))
                .produces(operation.get("produces").list(SupplyReader::materialUse))
                .transferQuantity(operation.get("transferQuantity").optional(Field::number))
                .maxWait(operation.get("maxWait").optional(Field::duration))
                .minSplitQuantity(operation.get("split").optional(split -> {
                    split.allow("minQuantity");
                    return split.get("minQuantity").orElse(BigDecimal.ONE, Field::number);
                }))
                .size(operation.get("size").optional(Field::number))
                .sizePerUnit(operation.get("sizePerUnit").optional(Field::number))
                .maxDuration(operation.get("maxDuration").optional(Field::duration))
                .build();
    }

    /** Times, needs and a price that stand on the operation hold for each option that gives none of its own. */
    private static List<Option> options(Field operation) {
        Option common = option(operation, "", Option.of("", Duration.ZERO));
        if (operation.get("machine").isGiven()) {
            if (operation.get("options").isGiven()) {
                operation.refuse("has both \"machine\" and \"options\"; list the machine among the options");
            }
            return List.of(new Option(
                    operation.get("machine").id(),
                    common.duration(),
                    common.perUnit(),
                    common.needs(),
                    common.price()));
        }
        return operation.get("options").list(option -> {
            option.allow("machine", "duration", "perUnit", "needs", "price");
            return option(option, option.get("machine").id(), common);
        });
    }

    private static Option option(Field fields, String machine, Option fallback) {
        return new Option(
                machine,
                fields.get("duration").orElse(fallback.duration(), Field::duration),
                fields.get("perUnit").orElse(fallback.perUnit(), Field::duration),
                fields.get("needs").orElse(fallback.needs(), needs -> needs.list(SupplyReader::need)),
                PlantReader.price(fields.get("price"), fallback.price()));
    }

    private static Progress progress(Field progress, ZoneId zone) {
        progress.allow(
                "operation",
                "status",
                "machine",
                "since",
                "setupStart",
                "reportedAt",
                "remaining",
                "quantityDone",
                "resources",
                "resourcesSince",
                "option",
                "parts",
                "remade");
        return report(progress, zone)
                .withRemade(progress.get("remade").optional(Field::number))
                .withParts(progress.get("parts").list(part -> {
                    part.allow(
                            "quantity",
                            "status",
                            "machine",
                            "since",
                            "setupStart",
                            "reportedAt",
                            "remaining",
                            "quantityDone",
                            "resources",
                            "resourcesSince",
                            "option");
                    return new Progress.Part(quantity(part.get("quantity")), report(part, zone));
                }));
    }

    private static Progress report(Field progress, ZoneId zone) {
        List<String> crew = SupplyReader.crew(progress.get("resources"));
        Progress.Status status = progress.get("status").label(Progress.Status.class);
        boolean needsMachine = Progress.of(status, null, Instant.EPOCH).underWay();
        Instant since = progress.get("since").instant(zone);
        return new Progress(
                status,
                needsMachine
                        ? progress.get("machine").id()
                        : progress.get("machine").optional(Field::id),
                since,
                progress.get("setupStart").optional(time -> time.instant(zone)),
                progress.get("reportedAt").orElse(since, time -> time.instant(zone)),
                progress.get("remaining").optional(Field::duration),
                progress.get("quantityDone").optional(Field::number),
                crew.isEmpty()
                        ? null
                        : new Progress.Crew(
                                crew, progress.get("resourcesSince").orElse(since, time -> time.instant(zone))),
                progress.get("option").optional(SupplyReader::index),
                List.of(),
                null);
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
