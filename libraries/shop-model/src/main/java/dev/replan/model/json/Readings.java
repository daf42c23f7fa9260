package dev.replan.model.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import dev.replan.model.json.RecordReader.Reading;
import dev.replan.model.shop.Default;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Weights;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a shop file states a value of each type. */
final class Readings {
    private static final Map<Class<?>, Reading> BY_TYPE = Map.ofEntries(
            plain(String.class, Field::id),
            plain(boolean.class, Field::flag),
            plain(BigDecimal.class, Field::number),
            plain(double.class, number -> number.number().doubleValue()),
            plain(Integer.class, index -> index.number().intValue()),
            plain(int.class, count -> (int) Math.min(Integer.MAX_VALUE, count.count())),
            plain(long.class, Field::count),
            plain(Duration.class, Field::duration),
            plain(ZoneId.class, PlantReader::zone),
            zoned(Instant.class, Field::instant),
            zoned(ShiftCalendar.class, PlantReader::calendar),
            zoned(Machine.class, PlantReader::machine),
            zoned(Resource.class, PlantReader::resource),
            zoned(Order.class, OrderReader::order),
            zoned(Operation.class, OperationReader::operation),
            zoned(MaterialUse.class, SupplyReader::materialUse),
            zoned(Material.Receipt.class, SupplyReader::receiptOfMaterial),
            zoned(ResourceUse.class, SupplyReader::resourceUse),
            zoned(Weights.class, PolicyReader::weights));

    private Readings() {}

    /** A record that is not listed above has no rules beyond those of its components. */
    static Reading of(JavaType type) {
        Class<?> plain = type.getRawClass();
        if (type.isCollectionLikeType()) {
            Reading entry = of(type.getContentType());
            return (list, zone) -> list.list(each -> requireNonNull(entry.read(each, zone)));
        }
        if (type.isEnumType()) {
            return (label, zone) -> label.label(plain.asSubclass(Labelled.class));
        }
        Reading listed = BY_TYPE.get(plain);
        if (listed == null && !type.isRecordType()) {
            throw new IllegalArgumentException("a shop file has no form for " + type);
        }
        return listed != null
                ? listed
                : (object, zone) -> RecordReader.of(plain).read(object, zone);
    }

    /** The value of a component that a file leaves out. */
    static @Nullable Object defaultOf(AnnotatedMember component) {
        JavaType type = component.getType();
        Default stated = component.getAnnotation(Default.class);
        if (stated == null) {
            return type.isPrimitive()
                    ? ClassUtil.defaultValue(type.getRawClass())
                    : type.isCollectionLikeType() ? List.of() : null;
        }
        return Field.read(
                TextNode.valueOf(stated.value()), "", text -> requireNonNull(of(type).read(text, ZoneOffset.UTC)));
    }

    private static <T> Map.Entry<Class<?>, Reading> plain(Class<T> type, Function<Field, T> reader) {
        return Map.entry(type, (field, zone) -> reader.apply(field));
    }

    private static <T> Map.Entry<Class<?>, Reading> zoned(Class<T> type, BiFunction<Field, ZoneId, T> reader) {
        return Map.entry(type, reader::apply);
    }
}
