package dev.replan.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a shop as a file that {@link ShopReader} reads back equal, leaving out what is at its default. */
final class ShopWriter {
    private final JsonGenerator out;

    ShopWriter(JsonGenerator out) {
        this.out = out;
    }

    void write(Shop shop, @Nullable JsonCache cache) throws IOException {
        out.writeStartObject();
        text("id", shop.id());
        text("timeZone", shop.timeZone().equals(ZoneOffset.UTC) ? "UTC" : shop.timeZone());
        text("now", shop.now());
        policy(shop.policy());
        objectsIfAny("calendars", shop.calendars(), this::calendar);
        objects("machines", shop.machines(), this::machine);
        objectsIfAny("resources", shop.resources(), this::resource);
        objectsIfAny("materials", shop.materials(), this::material);
        objectsIfAny("products", shop.products(), this::product);
        if (cache == null) {
            objects("orders", shop.orders(), this::order);
        } else {
            cache.beginShop();
            out.writeArrayFieldStart("orders");
            for (Order order : shop.orders()) {
                out.writeRawValue(cache.of(order));
            }
            out.writeEndArray();
        }
        textsIfAny("removedMachines", shop.removedMachines());
        textsIfAny("removedResources", shop.removedResources());
        textsIfAny("removedMaterials", shop.removedMaterials());
        objectsIfAny("closedOrders", shop.closedOrders(), closed -> {
            text("id", closed.id());
            text("outcome", closed.outcome().label());
            text("readyAt", closed.readyAt());
        });
        if (!shop.learned().equals(Learned.NONE)) {
            out.writeObjectField("learned", shop.learned());
        }
        if (!shop.reference().equals(Reference.NONE)) {
            out.writeFieldName("reference");
            if (cache == null) {
                write(shop.reference());
            } else {
                out.writeRawValue(cache.of(shop.reference()));
            }
        }
        out.writeEndObject();
    }

    void writeEntry(Object entry) throws IOException {
        if (entry instanceof ShiftCalendar calendar) {
            object(calendar, this::calendar);
        } else if (entry instanceof Machine machine) {
            object(machine, this::machine);
        } else if (entry instanceof Resource resource) {
            object(resource, this::resource);
        } else if (entry instanceof Material material) {
            object(material, this::material);
        } else if (entry instanceof Product product) {
            write(product);
        } else {
            write((Order) entry);
        }
    }

    void write(Order order) throws IOException {
        object(order, this::order);
    }

    void write(Product product) throws IOException {
        object(product, this::product);
    }

    void write(Reference reference) throws IOException {
        object(reference, this::reference);
    }

    private void product(Product product) throws IOException {
        text("id", product.id());
        objects("operations", product.operations(), this::operation);
    }

    private void policy(Policy policy) throws IOException {
        out.writeObjectFieldStart("policy");
        out.writeObjectField("weights", policy.weights());
        seconds("frozenFor", policy.frozenFor());
        seconds("timeLimit", policy.timeLimit());
        seconds("tolerance", policy.tolerance());
        seconds("assumedRepair", policy.assumedRepair());
        text("clock", policy.clock().label());
        text("algorithm", policy.algorithm().label());
        out.writeObjectFieldStart("parameters");
        for (Map.Entry<Parameter, Double> parameter : policy.tuning().given().entrySet()) {
            out.writeFieldName(parameter.getKey().label());
            out.writeNumber(BigDecimal.valueOf(parameter.getValue()).stripTrailingZeros());
        }
        out.writeEndObject();
        out.writeBooleanField("knowledge", policy.knowledge());
        text(
                "durations",
                policy.durations() == Policy.TimeBasis.GIVEN
                        ? null
                        : policy.durations().label());
        if (!policy.lastStepFinishes()) {
            out.writeBooleanField("lastStepFinishes", false);
        }
        out.writeEndObject();
    }

    private void calendar(ShiftCalendar calendar) throws IOException {
        text("id", calendar.id());
        text("timeZone", calendar.timeZone());
        objects("weekly", calendar.weekly(), shift -> {
            texts(
                    "days",
                    shift.days().stream().map(day -> day.name().substring(0, 3)).toList());
            text("from", shift.from());
            text("to", shift.to());
        });
        Fields<Period> period = span -> {
            span(span.from(), span.until());
            textsIfAny("only", span.only());
        };
        objectsIfAny("closed", calendar.closed(), period);
        objectsIfAny("extra", calendar.extra(), period);
    }

    private void machine(Machine machine) throws IOException {
        text("id", machine.id());
        text("group", machine.group());
        text("calendar", machine.calendar());
        text("family", machine.family());
        objectsIfAny("setups", machine.setups(), rule -> {
            text("from", rule.from());
            text("to", rule.to());
            seconds("duration", rule.duration());
            price("price", rule.price());
        });
        objectsIfAny("downtime", machine.downtime(), this::downtime);
        objectsIfAny("needs", machine.needs(), this::need);
        flag("unlimited", machine.unlimited());
        numberWithin("batch", "capacity", machine.batchCapacity());
        price("pricePerHour", machine.pricePerHour());
    }

    private void downtime(Downtime downtime) throws IOException {
        span(downtime.from(), downtime.until());
    }

    private void resource(Resource resource) throws IOException {
        text("id", resource.id());
        text("kind", resource.kind().label());
        textsIfAny("skills", resource.skills());
        number("capacity", resource.capacity());
        text("calendar", resource.calendar());
        objectsIfAny("downtime", resource.downtime(), this::downtime);
    }

    private void need(Need need) throws IOException {
        text("resource", need.resource());
        number("amount", need.amount().compareTo(BigDecimal.ONE) == 0 ? null : need.amount());
        text("during", need.during() == Need.During.ALL ? null : need.during().label());
    }

    private void material(Material material) throws IOException {
        text("id", material.id());
        number("stock", material.stock());
        objectsIfAny("receipts", material.receipts(), receipt -> {
            text("id", receipt.id());
            text("at", receipt.at());
            number("quantity", receipt.quantity());
            flag("made", receipt.made());
        });
        seconds("leadTime", material.leadTime());
    }

    private void materialUse(MaterialUse use) throws IOException {
        text("material", use.material());
        number("quantity", use.quantity());
        number("perUnit", use.perUnit().signum() == 0 ? null : use.perUnit());
    }

    private void order(Order order) throws IOException {
        text("id", order.id());
        text("product", order.product());
        out.writeNumberField("quantity", order.quantity());
        text("release", order.release());
        text("due", order.due());
        out.writeNumberField("weight", BigDecimal.valueOf(order.weight()).stripTrailingZeros());
        textsIfAny("after", order.after());
        objectsIfAny("operations", order.operations(), this::operation);
        flag("held", order.held());
        objectsIfAny("progress", new TreeMap<>(order.progress()).entrySet(), entry -> {
            text("operation", entry.getKey());
            progress(entry.getValue());
        });
        objectsIfAny("pins", new TreeMap<>(order.pins()).entrySet(), entry -> {
            text("operation", entry.getKey());
            text("machine", entry.getValue().machine());
            text("start", entry.getValue().start());
        });
    }

    private void operation(Operation operation) throws IOException {
        text("id", operation.id());
        if (operation.options().size() == 1) {
            option(operation.options().get(0));
        } else {
            objects("options", operation.options(), this::option);
        }
        texts("after", operation.after());
        text("family", operation.family());
        if (!operation.interruptible()) {
            out.writeBooleanField("interruptible", false);
        }
        seconds("wait", operation.waitAfter().isZero() ? null : operation.waitAfter());
        objectsIfAny("consumes", operation.consumes(), this::materialUse);
        objectsIfAny("produces", operation.produces(), this::materialUse);
        number("transferQuantity", operation.transferQuantity());
        seconds("maxWait", operation.maxWait());
        numberWithin("split", "minQuantity", operation.minSplitQuantity());
        number("size", operation.size());
        number("sizePerUnit", operation.sizePerUnit());
        seconds("maxDuration", operation.maxDuration());
    }

    private void option(Option option) throws IOException {
        text("machine", option.machine());
        seconds("duration", option.duration());
        seconds("perUnit", option.perUnit().isZero() ? null : option.perUnit());
        objectsIfAny("needs", option.needs(), this::need);
        price("price", option.price());
    }

    private void progress(Progress progress) throws IOException {
        text("status", progress.status().label());
        text("machine", progress.machine());
        text("since", progress.since());
        text("setupStart", progress.setupStart());
        text("reportedAt", progress.reportedAt().equals(progress.since()) ? null : progress.reportedAt());
        seconds("remaining", progress.remaining());
        number("quantityDone", progress.quantityDone());
        Progress.Crew crew = progress.crew();
        if (crew != null) {
            texts("resources", crew.resources());
            text("resourcesSince", crew.since().equals(progress.since()) ? null : crew.since());
        }
        index("option", progress.option());
        number("remade", progress.remade());
        objectsIfAny("parts", progress.parts(), part -> {
            number("quantity", part.quantity());
            progress(part.progress());
        });
    }

    private void reference(Reference reference) throws IOException {
        out.writeNumberField("version", reference.version());
        out.writeArrayFieldStart("operations");
        for (Map.Entry<OperationKey, Reference.Slot> entry : reference.slots().entrySet()) {
            for (Reference.Slot part : entry.getValue().parts()) {
                object(part, slot -> slot(entry.getKey(), slot));
            }
        }
        out.writeEndArray();
    }

    private void slot(OperationKey key, Reference.Slot slot) throws IOException {
        text("order", key.order());
        text("operation", key.operation());
        text("machine", slot.machine());
        text("setupStart", slot.setupStart().equals(slot.start()) ? null : slot.setupStart());
        text("start", slot.start());
        Allocation allocation = slot.allocation();
        index("rank", allocation.rank());
        index("option", allocation.option());
        text("batch", allocation.batch());
        number("quantity", allocation.quantity());
        objectsIfAny("uses", allocation.uses(), use -> {
            text("resource", use.resource());
            text("as", use.as());
            number("amount", use.amount());
            span(use.from(), use.until());
        });
    }

    private void flag(String name, boolean value) throws IOException {
        if (value) {
            out.writeBooleanField(name, true);
        }
    }

    private void index(String name, @Nullable Integer value) throws IOException {
        if (value != null) {
            out.writeNumberField(name, value);
        }
    }

    private void number(String name, @Nullable BigDecimal value) throws IOException {
        if (value != null) {
            out.writeNumberField(name, value);
        }
    }

    private void price(String name, double value) throws IOException {
        number(name, value == 0 ? null : BigDecimal.valueOf(value).stripTrailingZeros());
    }

    private void numberWithin(String holder, String name, @Nullable BigDecimal value) throws IOException {
        if (value != null) {
            out.writeFieldName(holder);
            object(value, given -> number(name, given));
        }
    }

    private void textsIfAny(String name, List<String> values) throws IOException {
        texts(name, values.isEmpty() ? null : values);
    }

    private void span(Instant from, @Nullable Instant until) throws IOException {
        text("from", from);
        text("until", until);
    }

    private void text(String name, @Nullable Object value) throws IOException {
        if (value instanceof Instant instant) {
            out.writeFieldName(name);
            UtcSeconds.write(instant, out);
        } else if (value != null) {
            out.writeStringField(name, value.toString());
        }
    }

    private void texts(String name, @Nullable List<String> values) throws IOException {
        if (values != null) {
            out.writeFieldName(name);
            out.writeArray(values.toArray(String[]::new), 0, values.size());
        }
    }

    private void seconds(String name, @Nullable Duration duration) throws IOException {
        if (duration != null && Durations.wholeSeconds(duration) == duration.toSeconds()) {
            out.writeNumberField(name, duration.toSeconds());
        } else if (duration != null) {
            out.writeNumberField(name, Durations.exactSeconds(duration));
        }
    }

    private interface Fields<T> {
        void write(T value) throws IOException;
    }

    private <T> void objectsIfAny(String name, Collection<T> values, Fields<T> fields) throws IOException {
        if (!values.isEmpty()) {
            objects(name, values, fields);
        }
    }

    private <T> void objects(String name, Collection<T> values, Fields<T> fields) throws IOException {
        out.writeArrayFieldStart(name);
        for (T value : values) {
            object(value, fields);
        }
        out.writeEndArray();
    }

    private <T> void object(T value, Fields<T> fields) throws IOException {
        out.writeStartObject();
        fields.write(value);
        out.writeEndObject();
    }
}
