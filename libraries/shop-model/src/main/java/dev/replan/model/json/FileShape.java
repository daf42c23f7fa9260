package dev.replan.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import dev.replan.model.shop.Default;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ShiftCalendar.Shift;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells Jackson where a shop file differs from the records, and has it leave out what is at its {@link Default}. */
final class FileShape extends BeanSerializerModifier {
    private static final long serialVersionUID = 1;

    /** What a record's field holds in a file in place of the component; null leaves the field out. */
    private record Form<T>(Class<T> record, String field, BiFunction<T, @Nullable JsonCache, @Nullable Object> value) {
        @Nullable
        Object valueIn(Object holder, SerializerProvider provider) {
            return value.apply(record.cast(holder), (JsonCache) provider.getAttribute(JsonCache.class));
        }
    }

    private static final List<Form<?>> FORMS = List.of(
            new Form<>(Shop.class, "orders", (shop, cache) -> cache == null ? shop.orders() : cache.ordersOf(shop)),
            new Form<>(Shop.class, "reference", (shop, cache) -> reference(shop.reference(), cache)),
            form(Shop.class, "learned", shop -> shop.learned().equals(Learned.NONE) ? null : shop.learned()),
            form(Shop.class, "timeZone", shop -> shop.timeZone().equals(ZoneOffset.UTC) ? "UTC" : shop.timeZone()),
            form(Tuning.class, "parameters", FileShape::parameters),
            form(
                    Shift.class,
                    "days",
                    shift -> shift.days().stream()
                            .map(day -> day.name().substring(0, 3))
                            .toList()),
            form(Machine.class, "batch", machine -> within("capacity", machine.batchCapacity())),
            form(Order.class, "progress", order -> byOperation(order.progress(), ProgressEntry::of)),
            form(Order.class, "pins", order -> byOperation(order.pins(), PinEntry::new)),
            form(
                    Operation.class,
                    "options",
                    op -> op.options().size() == 1 ? op.options().get(0) : op.options()),
            form(Operation.class, "split", op -> within("minQuantity", op.minSplitQuantity())));

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> writers) {
        writers.replaceAll(plain -> FORMS.stream()
                .filter(form -> form.record == bean.getBeanClass() && form.field.equals(plain.getName()))
                .findFirst()
                .map(form -> inForm(plain, form))
                .orElseGet(() -> unlessDefault(plain)));
        return writers;
    }

    private static BeanPropertyWriter unlessDefault(BeanPropertyWriter plain) {
        Default stated = plain.getAnnotation(Default.class);
        if (stated == null || stated.written()) {
            return plain;
        }
        Object omitted = Reading.defaultOf(plain.getMember());
        return new BeanPropertyWriter(plain) {
            @Override
            public void serializeAsField(Object holder, JsonGenerator out, SerializerProvider values) throws Exception {
                if (!Objects.equals(get(holder), omitted)) {
                    super.serializeAsField(holder, out, values);
                }
            }
        };
    }

    private static BeanPropertyWriter inForm(BeanPropertyWriter plain, Form<?> form) {
        return new BeanPropertyWriter(plain) {
            @Override
            public void serializeAsField(Object holder, JsonGenerator out, SerializerProvider values) throws Exception {
                Object value = form.valueIn(holder, values);
                if (value instanceof Option only) {
                    // The fields of an operation's only option stand among its own.
                    Iterator<PropertyWriter> fields =
                            values.findValueSerializer(Option.class).properties();
                    while (fields.hasNext()) {
                        fields.next().serializeAsField(only, out, values);
                    }
                } else if (value != null) {
                    values.defaultSerializeField(getName(), value, out);
                }
            }
        };
    }

    private static <T> Form<T> form(Class<T> record, String field, Function<T, @Nullable Object> value) {
        return new Form<>(record, field, (holder, cache) -> value.apply(holder));
    }

    private static @Nullable Object reference(Reference reference, @Nullable JsonCache cache) {
        return reference.equals(Reference.NONE) ? null : cache == null ? reference : cache.of(reference);
    }

    private static ObjectNode parameters(Tuning tuning) {
        ObjectNode parameters = Json.object();
        tuning.given()
                .forEach((name, value) ->
                        parameters.put(name.label(), BigDecimal.valueOf(value).stripTrailingZeros()));
        return parameters;
    }

    private static @Nullable ObjectNode within(String name, @Nullable BigDecimal number) {
        return number == null ? null : Json.object().put(name, number);
    }

    private static <V> @Nullable List<Record> byOperation(Map<String, V> values, BiFunction<String, V, Record> entry) {
        return values.isEmpty()
                ? null
                : values.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(each -> entry.apply(each.getKey(), each.getValue()))
                        .toList();
    }
}
