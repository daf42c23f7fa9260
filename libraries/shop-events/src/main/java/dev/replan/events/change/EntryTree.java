package dev.replan.events.change;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.json.TimeText;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the form in which it is compared. That is its JSON, with each list turned into an object that holds the
 * items by their keys, so that a path names the same item whatever is added before it.
 */
public final class EntryTree {
    /** The key under which a list keeps the order of its items. No item has it, as no id is empty. */
    public static final String SEQUENCE = "";

    /** An order's field that says how it has left the shop. */
    public static final String STATUS = "status";

    /** The fields that a step with one option may have in place of {@code options}. */
    static final List<String> OPTION_FIELDS = List.of("machine", "duration", "perUnit", "needs", "price");

    private EntryTree() {}

    /** Takes an entry of the model. The zone is its shop's. */
    public static ObjectNode of(Object entry, ZoneId zone) {
        return keyed(fileForm(entry, zone));
    }

    public static ObjectNode settingsOf(Shop shop) {
        ObjectNode settings = ((ObjectNode) Json.ownTree(Shop.builder(shop.id())
                        .timeZone(shop.timeZone())
                        .policy(shop.policy())
                        .build()))
                .retain("timeZone", "policy");
        // An event that leaves these out does not reset them, so their defaults are spelt out.
        ObjectNode weights = settings.withObjectProperty("policy")
                .put("durations", shop.policy().durations().label())
                .put("lastStepFinishes", shop.policy().lastStepFinishes())
                .put("keepImproving", shop.policy().keepImproving())
                .withObjectProperty("weights");
        Stream.of("lateOrders", "earliness", "setupTime", "spend")
                .forEach(name -> weights.putIfAbsent(name, IntNode.valueOf(0)));
        return settings;
    }

    /** The entry as a shop file has it. */
    public static ObjectNode asFile(ObjectNode tree) {
        ObjectNode file = (ObjectNode) listed(tree, Shapes.ENTRY);
        file.remove(STATUS);
        return file;
    }

    /** The value at a path within an entry, as a shop file has it. */
    public static JsonNode asFile(JsonNode value, List<String> path) {
        return listed(value, Shapes.at(path));
    }

    /** The keys of a list's items, in their order. */
    public static List<String> keysOf(JsonNode list) {
        Set<String> keys = new LinkedHashSet<>();
        list.path(SEQUENCE).forEach(key -> keys.add(key.asText()));
        list.fieldNames().forEachRemaining(keys::add);
        keys.removeIf(key -> key.equals(SEQUENCE) || !list.has(key));
        return List.copyOf(keys);
    }

    /** Null if there is nothing at this path. */
    public static @Nullable JsonNode at(@Nullable JsonNode tree, List<String> path) {
        JsonNode node = tree;
        for (String name : path) {
            node = node == null ? null : node.get(name);
        }
        return node;
    }

    /** Null removes the value. */
    public static void put(ObjectNode tree, List<String> path, @Nullable JsonNode value) {
        String name = path.get(path.size() - 1);
        List<String> above = path.subList(0, path.size() - 1);
        if (value != null) {
            ObjectNode parent = tree;
            for (String step : above) {
                parent = parent.withObjectProperty(step);
            }
            parent.set(name, value.deepCopy());
        } else if (at(tree, above) instanceof ObjectNode parent) {
            parent.remove(name);
        }
    }

    /** Every step has {@code options}, and holidays and overtime are local times, so that they stay on their days in another zone. */
    static ObjectNode fileForm(Object entry, ZoneId zone) {
        ObjectNode file = (ObjectNode) Json.ownTree(entry);
        for (JsonNode step : file.path("operations")) {
            if (step instanceof ObjectNode fields && fields.has("machine")) {
                ObjectNode option = fields.putArray("options").addObject();
                OPTION_FIELDS.stream().filter(fields::has).forEach(name -> option.set(name, fields.remove(name)));
            }
        }
        if (entry instanceof ShiftCalendar calendar) {
            Stream.of("closed", "extra")
                    .flatMap(list -> file.path(list).valueStream())
                    .forEach(period -> localize((ObjectNode) period, requireNonNullElse(calendar.timeZone(), zone)));
        }
        return file;
    }

    static ObjectNode keyed(ObjectNode file) {
        return (ObjectNode) keyed(file, Shapes.ENTRY);
    }

    private static void localize(ObjectNode period, ZoneId zone) {
        for (String end : List.of("from", "until")) {
            Instant instant = Instant.parse(period.path(end).asText());
            String local = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(instant.atZone(zone));
            // The second of two equal local times can be written only as an instant.
            if (TimeText.instant(local, zone).equals(Optional.of(instant))) {
                period.put(end, local);
            }
        }
    }

    private static JsonNode keyed(JsonNode node, Shape shape) {
        if (shape instanceof Shape.Fields fields && node instanceof ObjectNode object) {
            object.properties().stream()
                    .filter(field -> fields.nested().containsKey(field.getKey()))
                    .forEach(field -> field.setValue(keyed(field.getValue(), shape.child(field.getKey()))));
        }
        if (!(shape instanceof Shape.Items items) || !node.isArray()) {
            return node;
        }
        ObjectNode list = Json.object();
        ArrayNode sequence = list.arrayNode();
        for (JsonNode item : node) {
            // A receipt for output that is still in its wait follows from the bookings.
            if (!item.path("made").asBoolean()) {
                String name = items.key().apply(item);
                String key = name;
                for (int repeat = 2; list.has(key); repeat++) {
                    key = name + " #" + repeat;
                }
                list.set(key, keyed(item, items.item()));
                sequence.add(key);
            }
        }
        return items.ordered() && !sequence.isEmpty() ? list.set(SEQUENCE, sequence) : list;
    }

    private static JsonNode listed(JsonNode node, Shape shape) {
        if (shape instanceof Shape.Items items) {
            ArrayNode list = Json.object().arrayNode();
            keysOf(node).forEach(key -> list.add(listed(node.get(key), items.item())));
            return list;
        }
        if (!(shape instanceof Shape.Fields)) {
            return node;
        }
        ObjectNode object = Json.object();
        node.forEachEntry((name, value) -> {
            if (!value.isNull()) {
                object.set(name, listed(value, shape.child(name)));
            }
        });
        return object;
    }
}
