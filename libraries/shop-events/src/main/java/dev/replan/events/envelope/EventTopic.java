package dev.replan.events.envelope;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in a few words what an event is about, such as {@code A-100/20 on mill-1}. */
final class EventTopic {
    private static final int MAX_NAMED = 3;
    private static final List<String> LISTS =
            List.of("orders", "machines", "resources", "materials", "products", "calendars");

    private EventTopic() {}

    /** The data is unchecked, so only valid ids are named. */
    static @Nullable String of(EventType type, JsonNode data) {
        if (type == EventType.SHOP_CONFIGURED) {
            return entriesOf(data);
        }
        Optional<String> machine = idOf(data, "machine");
        return idOf(data, "order")
                .map(order -> order
                        + idOf(data, "operation").map(step -> "/" + step).orElse("")
                        + machine.map(id -> " on " + id).orElse(""))
                .or(() -> machine)
                .or(() -> idOf(data, "resource"))
                .or(() -> idOf(data, "material"))
                .or(() -> idOf(data, "id"))
                .orElse(null);
    }

    private static @Nullable String entriesOf(JsonNode part) {
        int count = LISTS.stream().mapToInt(list -> part.path(list).size()).sum();
        if (count == 0) {
            return part.has("policy") ? "the policy" : null;
        }
        return LISTS.stream()
                        .flatMap(list -> part.path(list).valueStream())
                        .limit(MAX_NAMED)
                        .flatMap(entry -> idOf(entry, "id").stream())
                        .collect(Collectors.joining(", "))
                + (count > MAX_NAMED ? " and " + (count - MAX_NAMED) + " more" : "");
    }

    private static Optional<String> idOf(JsonNode data, String field) {
        return Field.idIfValid(data.get(field));
    }
}
