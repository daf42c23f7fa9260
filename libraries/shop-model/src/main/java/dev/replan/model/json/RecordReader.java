package dev.replan.model.json;

import com.fasterxml.jackson.databind.introspect.AnnotatedWithParams;
import dev.replan.model.shop.Required;
import dev.replan.model.shop.RoundedUp;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a record from an object, each component by its type and its annotations. It is immutable. */
final class RecordReader<T> {
    /** Reads a value whose local times are in {@code zone}. */
    interface Reading {
        @Nullable
        Object read(Field field, ZoneId zone);
    }

    private static final ClassValue<RecordReader<?>> PLAIN = new ClassValue<>() {
        @Override
        protected RecordReader<?> computeValue(Class<?> type) {
            return new RecordReader<>(type, Map.of());
        }
    };

    private final Class<T> type;
    private final List<FileField> fields;
    private final String[] names;
    private final Reading[] readings;

    /** @param special by a field's name, the reading of those that need more than their type says, given or not */
    RecordReader(Class<T> type, Map<String, Reading> special) {
        this.type = type;
        fields = FileField.of(type);
        names = FileField.names(type, Map.of());
        readings = fields.stream()
                .map(field -> special.containsKey(field.name()) ? special.get(field.name()) : readingOf(field))
                .toArray(Reading[]::new);
    }

    /** The reader without special fields. It is made on first use, so that a program starts quickly. */
    @SuppressWarnings("unchecked")
    static <T> RecordReader<T> of(Class<T> type) {
        return (RecordReader<T>) PLAIN.get(type);
    }

    private static Reading readingOf(FileField component) {
        Class<?> type = component.type().getRawClass();
        if (component.inline()) {
            return of(type)::fieldsOf;
        }
        Reading given = component.accessor().hasAnnotation(RoundedUp.class)
                ? Field::instantRoundedUp
                : Readings.of(component.type());
        if (component.accessor().hasAnnotation(Required.class)) {
            return given;
        }
        Object absent = Readings.defaultOf(component.accessor());
        return (field, zone) -> field.isGiven() ? given.read(field, zone) : absent;
    }

    String[] names() {
        return names;
    }

    /** Reads an object that holds this record alone. */
    T read(Field object, ZoneId zone) {
        object.allow(names);
        return fieldsOf(object, zone);
    }

    /** As {@link #read}, where the optional fields that the object leaves out are those of {@code base}. */
    T readOver(T base, Field object, ZoneId zone) {
        object.allow(names);
        Map<String, Object> kept = new HashMap<>();
        for (FileField field : fields) {
            if (!field.inline()
                    && !field.accessor().hasAnnotation(Required.class)
                    && !object.get(field.name()).isGiven()) {
                kept.put(field.name(), field.accessor().getValue(base));
            }
        }
        return fieldsOf(object, zone, kept);
    }

    /** Leaves it to the caller to say which fields the object may have. */
    T fieldsOf(Field object, ZoneId zone) {
        return fieldsOf(object, zone, Map.of());
    }

    /** @param known by a field's name, the values that the caller has read itself */
    T fieldsOf(Field object, ZoneId zone, Map<String, ?> known) {
        AnnotatedWithParams constructor = fields.get(0).parameter().getOwner();
        @Nullable Object[] values = new Object[constructor.getParameterCount()];
        for (int i = 0; i < readings.length; i++) {
            FileField field = fields.get(i);
            Object value = known.get(field.name());
            values[field.parameter().getIndex()] =
                    value != null ? value : readings[i].read(field.inline() ? object : object.get(field.name()), zone);
        }
        try {
            return type.cast(constructor.call(values));
        } catch (Exception e) {
            throw new IllegalStateException("cannot make a " + type.getSimpleName(), e);
        }
    }
}
