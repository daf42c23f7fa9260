package dev.replan.model.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import dev.replan.model.shop.Shop;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A component of a record, as a field of a shop file.
 *
 * @param inline whether it is a record whose fields stand among those of its holder
 */
public record FileField(
        String name, JavaType type, AnnotatedMember accessor, AnnotatedParameter parameter, boolean inline) {
    private static final ClassValue<List<FileField>> OF_RECORD = new ClassValue<>() {
        @Override
        protected List<FileField> computeValue(Class<?> record) {
            if (!record.isRecord()) {
                throw new IllegalArgumentException("a shop file has no form for " + record);
            }
            return Json.propertiesOf(record).stream()
                    .map(property -> new FileField(
                            property.getName(),
                            property.getPrimaryType(),
                            property.getAccessor(),
                            property.getConstructorParameter(),
                            property.getAccessor().hasAnnotation(JsonUnwrapped.class)))
                    .sorted(Comparator.comparingInt(field -> field.parameter.getIndex()))
                    .toList();
        }
    };

    /** In the order of the components. */
    static List<FileField> of(Class<?> record) {
        return OF_RECORD.get(record);
    }

    /** With each inline record replaced by its own fields. */
    public static Stream<FileField> flat(Class<?> record) {
        return of(record).stream().flatMap(field -> field.inline ? flat(field.type.getRawClass()) : Stream.of(field));
    }

    /** The names of the fields of one type, anywhere in a shop file. */
    public static Set<String> namesOfType(Class<?> wanted) {
        return Stream.of(Shop.class, ProgressEntry.class, PinEntry.class)
                .flatMap(FileField::allWithin)
                .filter(field -> field.type.hasRawClass(wanted))
                .map(FileField::name)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static Stream<FileField> allWithin(Class<?> record) {
        return of(record).stream().flatMap(field -> {
            JavaType held = field.type.isCollectionLikeType() ? field.type.getContentType() : field.type;
            return held.isRecordType() ? allWithin(held.getRawClass()) : Stream.of(field);
        });
    }
}
