package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An enum whose constants appear in JSON as lower-case words joined by hyphens. */
public interface Labelled {
    String name();

    @JsonValue
    default String label() {
        return labelOf(name());
    }

    static String labelOf(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Labelled> Optional<E> find(Class<E> type, String label) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.label().equalsIgnoreCase(label))
                .findFirst();
    }

    static <E extends Labelled> List<String> labels(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.label())
                .toList();
    }
}
