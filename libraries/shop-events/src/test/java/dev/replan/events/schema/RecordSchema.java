package dev.replan.events.schema;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.FileField;
import dev.replan.model.json.Json;
import dev.replan.model.json.ProgressEntry;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Required;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Completes a JSON Schema from records, with the fields that Replan itself reads and writes. What the outline already
 * says of a record or of a field stands.
 */
final class RecordSchema {
    /** How strict a schema is, and how it states plain values. */
    enum Kind {
        /** Written by users, who are told of a field that Replan does not know. */
        FILE(Map.of(
                String.class, "{'$ref': '#/definitions/id'}",
                Instant.class, "{'$ref': '#/definitions/instant'}",
                Duration.class, "{'$ref': '#/definitions/duration'}",
                BigDecimal.class, "{'$ref': '#/definitions/amount'}",
                double.class, "{'$ref': '#/definitions/amount'}",
                LocalTime.class, "{'$ref': '#/definitions/timeOfDay'}",
                DayOfWeek.class, "{'type': 'string', 'examples': ['MON']}",
                ZoneId.class, "{'type': 'string'}",
                Integer.class, "{'type': 'integer', 'minimum': 0}")),
        /** Written by Replan, whose later releases may add fields. */
        MESSAGE(Map.of(
                String.class, "{'type': 'string'}",
                Instant.class, "{'type': 'string', 'format': 'date-time'}",
                BigDecimal.class, "{'type': 'number'}",
                double.class, "{'type': 'number'}",
                Integer.class, "{'type': 'integer'}"));

        @SuppressWarnings("ImmutableEnumChecker")
        private final Map<Class<?>, String> values;

        Kind(Map<Class<?>, String> values) {
            this.values = values;
        }
    }

    /** Other documents refer to definitions by name, so some are not called as their records are. */
    private static final Map<Class<?>, String> NAMES = Map.of(
            Shop.class, "part",
            ShiftCalendar.class, "calendar",
            ShiftCalendar.Period.class, "overtime",
            ProgressEntry.Part.class, "lotPart",
            PlannedOperation.class, "operation");

    private static final Map<Class<?>, Integer> MOST_ITEMS =
            Map.of(Need.class, Limits.NEEDS, MaterialUse.class, Limits.MATERIALS_PER_OPERATION);

    private final ObjectNode schema;
    private final Kind kind;
    private final Map<String, Class<?>> defined = new HashMap<>();

    RecordSchema(ObjectNode outline, Kind kind) {
        this.schema = outline;
        this.kind = kind;
    }

    /** Adds the definition of a record and of those that it holds, and returns a reference to it. */
    ObjectNode define(Class<?> record) {
        String simple = record.getSimpleName();
        String name = NAMES.getOrDefault(record, Character.toLowerCase(simple.charAt(0)) + simple.substring(1));
        Class<?> earlier = defined.putIfAbsent(name, record);
        if (earlier == null) {
            describe(record, schema.withObjectProperty("definitions").withObjectProperty(name));
        } else if (earlier != record) {
            throw new IllegalStateException(record + " and " + earlier + " would share a definition");
        }
        return Json.object().put("$ref", "#/definitions/" + name);
    }

    /** Fills in what {@code object} does not say of a record. */
    void describe(Class<?> record, ObjectNode object) {
        List<FileField> fields = FileField.flat(record).toList();
        JsonNode stated = requireNonNullElse(object.remove("properties"), Json.object());
        List<String> required =
                fields.stream().filter(this::isRequired).map(FileField::name).toList();
        object.put("type", "object");
        if (!required.isEmpty()) {
            object.putIfAbsent("required", Json.tree(required));
        }
        if (kind == Kind.FILE) {
            object.put("additionalProperties", false);
        }
        ObjectNode properties = object.putObject("properties");
        for (FileField field : fields) {
            properties.set(field.name(), stated.has(field.name()) ? stated.get(field.name()) : valueOf(field, record));
        }
        stated.properties().forEach(field -> properties.putIfAbsent(field.getKey(), field.getValue()));
    }

    private boolean isRequired(FileField field) {
        Method accessor = (Method) field.accessor().getMember();
        return kind == Kind.FILE
                ? accessor.isAnnotationPresent(Required.class)
                : !accessor.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)
                        && !accessor.isAnnotationPresent(JsonInclude.class);
    }

    /** In order.changed, null resets a field. */
    private JsonNode valueOf(FileField field, Class<?> record) {
        JsonNode value = valueOf(field.type());
        return record == Order.class && !isRequired(field)
                ? Json.tree(Map.of("anyOf", List.of(value, Map.of("type", "null"))))
                : value;
    }

    private JsonNode valueOf(JavaType type) {
        Class<?> plain = type.getRawClass();
        if (kind.values.containsKey(plain)) {
            return Json.parse(Fixtures.json(kind.values.get(plain)));
        }
        if (plain == boolean.class || plain == int.class || plain == long.class) {
            return Json.object().put("type", plain == boolean.class ? "boolean" : "integer");
        }
        if (type.isCollectionLikeType()) {
            ObjectNode list = Json.object().put("type", "array").set("items", valueOf(type.getContentType()));
            Integer most = MOST_ITEMS.get(type.getContentType().getRawClass());
            return most == null ? list : list.put("maxItems", most);
        }
        return type.isEnumType() ? Json.tree(Map.of("enum", plain.getEnumConstants())) : define(plain);
    }
}
