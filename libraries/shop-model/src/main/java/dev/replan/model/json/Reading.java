package dev.replan.model.json;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import dev.replan.model.shop.Default;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.RoundedUp;
import dev.replan.model.shop.ShiftCalendar;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a value of a shop file, whose local times are in {@code zone}. */
interface Reading {
    /** A record that is not listed has no rules beyond those of its components. */
    Map<Class<?>, Reading> BY_TYPE = Map.ofEntries(
            entry(String.class, (id, zone) -> id.id()),
            entry(boolean.class, (flag, zone) -> flag.flag()),
            entry(BigDecimal.class, (number, zone) -> number.number()),
            entry(double.class, (number, zone) -> number.number().doubleValue()),
            entry(Integer.class, (index, zone) -> index.number().intValue()),
            entry(int.class, (count, zone) -> (int) Math.min(Integer.MAX_VALUE, count.count())),
            entry(long.class, (count, zone) -> count.count()),
            entry(Duration.class, (duration, zone) -> duration.duration()),
            entry(Instant.class, Field::instant),
            entry(ShiftCalendar.class, PlantReader::calendar),
            entry(Machine.class, PlantReader::machine),
            entry(Resource.class, PlantReader::resource),
            entry(Order.class, OrderReader::order),
            entry(Operation.class, OperationReader::operation),
            entry(MaterialUse.class, SupplyReader::materialUse),
            entry(Material.Receipt.class, SupplyReader::receiptOfMaterial),
            entry(ResourceUse.class, SupplyReader::resourceUse));

    @Nullable
    Object read(Field field, ZoneId zone);

    static Reading of(AnnotatedMember component) {
        return component.hasAnnotation(RoundedUp.class) ? Field::instantRoundedUp : of(component.getType());
    }

    private static Reading of(JavaType type) {
        Class<?> plain = type.getRawClass();
        if (type.isCollectionLikeType()) {
            Reading entry = of(type.getContentType());
            return (list, zone) -> list.list(each -> requireNonNull(entry.read(each, zone)));
        }
        return type.isEnumType()
                ? (label, zone) -> label.label(plain.asSubclass(Labelled.class))
                : BY_TYPE.getOrDefault(
                        plain, (object, zone) -> RecordReader.of(plain).read(object, zone));
    }

    /** The value of a component that a file leaves out. */
    static @Nullable Object defaultOf(AnnotatedMember component) {
        JavaType type = component.getType();
        Default stated = component.getAnnotation(Default.class);
        if (stated != null && !stated.value().isEmpty()) {
            return Field.read(
                    TextNode.valueOf(stated.value()), "", text -> requireNonNull(of(type).read(text, ZoneOffset.UTC)));
        }
        if (type.isContainerType()) {
            return type.isMapLikeType() ? Map.of() : List.of();
        }
        return type.isPrimitive() ? ClassUtil.defaultValue(type.getRawClass()) : null;
    }
}
