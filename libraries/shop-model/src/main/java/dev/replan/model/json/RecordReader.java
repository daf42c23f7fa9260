package dev.replan.model.json;

import com.fasterxml.jackson.databind.introspect.AnnotatedWithParams;
import dev.replan.model.shop.Required;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record from an object, each component by its type and its annotations.
 *
 * @param readings one for each field, which also answers when the field is not given
 */
record RecordReader<T>(Class<T> type, List<FileField> fields, List<String> names, List<Reading> readings) {
    private static final ClassValue<RecordReader<?>> PLAIN = new ClassValue<>() {
        @Override
        protected RecordReader<?> computeValue(Class<?> type) {
            List<FileField> fields = FileField.of(type);
            List<String> names = FileField.flat(type).map(FileField::name).toList();
            return new RecordReader<>(
                    type,
                    fields,
                    names,
                    fields.stream().map(RecordReader::plain).toList());
        }
    };

    @SuppressWarnings("unchecked")
    static <T> RecordReader<T> of(Class<T> type) {
        return (RecordReader<T>) PLAIN.get(type);
    }

    /** With a field that needs more than its type says, if it is given. */
    RecordReader<T> with(String name, Reading given) {
        return changed((field, reading) -> field.name().equals(name) ? orDefault(field, given) : reading);
    }

    /** With a field that is read in a way of its own, given or not. */
    RecordReader<T> replacing(String name, Reading own) {
        return changed((field, reading) -> field.name().equals(name) ? own : reading);
    }

    /** With the values of {@code base} as the defaults. */
    RecordReader<T> over(T base) {
        return changed(
                (field, reading) -> orElse(field, reading, field.accessor().getValue(base)));
    }

    /** With fields that are no components, which messages list after {@code previous}, or first if that is empty. */
    RecordReader<T> allowingAfter(String previous, List<String> others) {
        List<String> all = new ArrayList<>(names);
        all.addAll(names.indexOf(previous) + 1, others);
        return new RecordReader<>(type, fields, all, readings);
    }

    T read(Field object, ZoneId zone) {
        checkNames(object);
        return fieldsOf(object, zone);
    }

    void checkNames(Field object) {
        object.allow(names.toArray(String[]::new));
    }

    /** Leaves it to the caller to say which fields the object may have. */
    T fieldsOf(Field object, ZoneId zone) {
        AnnotatedWithParams constructor = fields.get(0).parameter().getOwner();
        @Nullable Object[] values = new Object[constructor.getParameterCount()];
        for (int i = 0; i < fields.size(); i++) {
            FileField field = fields.get(i);
            values[field.parameter().getIndex()] =
                    readings.get(i).read(field.inline() ? object : object.get(field.name()), zone);
        }
        try {
            return type.cast(constructor.call(values));
        } catch (Exception e) {
            throw new IllegalStateException("cannot make a " + type.getSimpleName(), e);
        }
    }

    private RecordReader<T> changed(BiFunction<FileField, Reading, Reading> change) {
        List<Reading> changed = new ArrayList<>(fields.size());
        for (int i = 0; i < fields.size(); i++) {
            changed.add(change.apply(fields.get(i), readings.get(i)));
        }
        return new RecordReader<>(type, fields, names, changed);
    }

    private static Reading plain(FileField field) {
        return field.inline()
                ? of(field.type().getRawClass())::fieldsOf
                : orDefault(field, Reading.of(field.accessor()));
    }

    private static Reading orDefault(FileField field, Reading given) {
        return orElse(field, given, Reading.defaultOf(field.accessor()));
    }

    private static Reading orElse(FileField field, Reading given, @Nullable Object absent) {
        return field.accessor().hasAnnotation(Required.class)
                ? given
                : (value, zone) -> value.isGiven() ? given.read(value, zone) : absent;
    }
}
