package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.change.ClosedStep;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StatedFields;
import dev.replan.events.change.StepMatching;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.OrderReader;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Shop;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code shop.configured} says, entry by entry.
 *
 * @param part its values as the model has them
 * @param entries each kind before those that name it
 * @param lists the kinds for which it has a list, if only an empty one
 * @param stepNames of the steps that have no number, by their provisional ids
 * @param closedSteps by order
 * @param passedOver why orders were not read, with {@code skipInvalid}
 * @param unreadable the ids of those, as far as they have one
 */
public record StatedShop(
        Shop part,
        Map<EntryKey, StatedEntry> entries,
        Set<EntryKind> lists,
        Map<EntryKey, Map<String, String>> stepNames,
        Map<EntryKey, List<ClosedStep>> closedSteps,
        List<String> passedOver,
        Set<String> unreadable) {

    static StatedShop read(Field data, Shop shop, boolean skipInvalid) {
        int problemsBefore = data.problemCount();
        List<String> passedOver = new ArrayList<>();
        Set<String> unreadable = new HashSet<>();
        List<JsonNode> sentOrders = new ArrayList<>();
        Shop part = ShopReader.readPart(data, shop, (list, zone) -> {
            List<Order> orders = new ArrayList<>();
            Set<String> seen = new HashSet<>();
            for (Field entry : list.list(field -> field)) {
                Optional<Order> read = skipInvalid
                        ? attempt(entry, zone, passedOver, unreadable)
                        : Optional.of(OrderReader.order(entry, zone));
                if (read.isPresent() && skipInvalid && !seen.add(read.get().id())) {
                    passedOver.add(passedOver(
                            "a second " + EntryKind.ORDER.key(read.get().id()), List.of("its id is given twice")));
                } else if (read.isPresent()) {
                    orders.add(read.get());
                    sentOrders.add(entry.node());
                }
            }
            return orders;
        });
        StatedShop stated = new StatedShop(
                part,
                new LinkedHashMap<>(),
                EnumSet.noneOf(EntryKind.class),
                stepNames(data.get("unnumbered")),
                closedSteps(data.get("closedSteps")),
                passedOver,
                unreadable);
        List<String> open = data.get("openOrders").list(Field::id);
        // After a problem, the model holds stand-ins.
        if (data.problemCount() == problemsBefore) {
            stated.addEntries(data, sentOrders);
            open.forEach(id -> stated.order(id).setStatus(MissingNode.getInstance()));
            part.closedOrders()
                    .forEach(closed -> stated.order(closed.id())
                            .setStatus(TextNode.valueOf(closed.outcome().label())));
        }
        return stated;
    }

    /** For the data of {@code order.placed} and {@code order.changed}. */
    public static StatedShop ofOrder(JsonNode sent, Order order, Shop shop) {
        ObjectNode fields = Json.object();
        sent.forEachEntry(fields::set);
        return new StatedShop(
                Shop.builder(shop.id())
                        .timeZone(shop.timeZone())
                        .orders(List.of(order))
                        .build(),
                Map.of(
                        EntryKind.ORDER.key(order.id()),
                        new StatedEntry(fields.without(List.of("base", "onConflict")), order, shop.timeZone())),
                Set.of(),
                Map.of(),
                Map.of(),
                List.of(),
                Set.of());
    }

    /** Whether it only says how an order has left, and does not describe it. */
    static boolean isOnlyClosed(JsonNode order) {
        return order.size() == 2 && order.path(EntryTree.STATUS).isTextual();
    }

    static String passedOver(String order, List<String> problems) {
        return order + " was passed over: " + problems.stream().limit(3).collect(Collectors.joining("; "));
    }

    private static Optional<Order> attempt(Field entry, ZoneId zone, List<String> passedOver, Set<String> unreadable) {
        return entry.attempt(field -> OrderReader.order(field, zone), refusal -> {
            Optional<String> id = Field.idIfValid(entry.node().get("id"));
            id.ifPresent(unreadable::add);
            passedOver.add(
                    passedOver(id.map(text -> ShopDraft.named("order", text)).orElse("an order"), refusal.problems()));
        });
    }

    private static Map<EntryKey, Map<String, String>> stepNames(Field routings) {
        Map<EntryKey, Map<String, String>> names = new HashMap<>();
        for (Field routing : routings.list(field -> field)) {
            routing.allowOnly("order", "product", "steps");
            EntryKind kind = routing.get("product").isGiven() ? EntryKind.PRODUCT : EntryKind.ORDER;
            Map<String, String> own =
                    names.computeIfAbsent(kind.key(routing.get(kind.label()).id()), key -> new HashMap<>());
            for (Field step : routing.get("steps").list(field -> field)) {
                step.allowOnly("id", "name");
                own.put(step.get("id").id(), step.get("name").orElse("", Field::id));
            }
        }
        return names;
    }

    private static Map<EntryKey, List<ClosedStep>> closedSteps(Field list) {
        Map<EntryKey, List<ClosedStep>> steps = new HashMap<>();
        for (Field step : list.list(field -> field)) {
            step.allowOnly("order", "operation", "machine", "outcome", "quantityDone", "place");
            steps.computeIfAbsent(EntryKind.ORDER.key(step.get("order").id()), key -> new ArrayList<>())
                    .add(new ClosedStep(
                            step.get("operation").id(),
                            step.get("machine").optional(Field::id),
                            step.get("outcome").label(ClosedOrder.Outcome.class) == ClosedOrder.Outcome.FINISHED,
                            step.get("quantityDone").optional(Field::number),
                            step.get("place").orElse(0L, Field::count)));
        }
        return steps;
    }

    StepMatching.Rows rowsOf(EntryKey entry) {
        return new StepMatching.Rows(
                stepNames.getOrDefault(entry, Map.of()), closedSteps.getOrDefault(entry, List.of()));
    }

    /** As {@link StatedFields}; null if it does not list the entry. */
    public @Nullable ObjectNode fieldsOf(EntryKey entry) {
        StatedEntry stated = entries.get(entry);
        return stated == null ? null : stated.fields();
    }

    /** Of the fields that it gives for any entry. */
    Set<String> fieldNames() {
        return entries.values().stream()
                .flatMap(StatedEntry::fieldNames)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The machines and products that its routings and orders name. */
    Set<EntryKey> used() {
        Stream<EntryKey> machines = Stream.concat(
                        part.orders().stream().map(Order::operations),
                        part.products().stream().map(Product::operations))
                .flatMap(List::stream)
                .flatMap(step -> step.options().stream())
                .map(Option::machine)
                .distinct()
                .map(EntryKind.MACHINE::key);
        return Stream.concat(
                        machines,
                        part.orders().stream()
                                .map(Order::product)
                                .filter(Objects::nonNull)
                                .map(EntryKind.PRODUCT::key))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private StatedEntry order(String id) {
        return entries.computeIfAbsent(
                EntryKind.ORDER.key(id), key -> new StatedEntry(Json.object().put("id", id), null, part.timeZone()));
    }

    private void addEntries(Field data, List<JsonNode> sentOrders) {
        if (data.get("timeZone").isGiven() || data.get("policy").isGiven()) {
            entries.put(
                    EntryKey.SETTINGS,
                    new StatedEntry(StatedFields.settings(data.node(), part), null, part.timeZone()));
        }
        for (EntryKind kind : EntryKind.LISTED) {
            Field list = data.get(kind.list());
            List<JsonNode> sent = kind == EntryKind.ORDER ? sentOrders : list.list(Field::node);
            Map<String, ?> read = kind.entriesOf(part);
            if (list.isGiven()) {
                lists.add(kind);
            }
            for (JsonNode entry : sent) {
                String id = entry.path("id").asText();
                if (entries.put(kind.key(id), new StatedEntry(entry, read.get(id), part.timeZone())) != null) {
                    list.refuse('"' + id + "\" is listed twice");
                }
            }
        }
    }
}
