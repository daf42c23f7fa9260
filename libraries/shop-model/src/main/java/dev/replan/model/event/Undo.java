package dev.replan.model.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the events that take a shop back to an earlier state. They touch only what differs, and never the floor's bookings. */
public final class Undo {

    private final Shop before;
    private final Shop after;
    private final Shop configuredBefore;
    private final Shop configuredAfter;
    private final List<EventDraft> events = new ArrayList<>();

    private Undo(ShopState before, ShopState after) {
        this.before = before.shop();
        this.after = after.shop();
        this.configuredBefore = withFamiliesThatDiffer(before.asConfigured());
        this.configuredAfter = after.asConfigured();
    }

    /** {@code finished} names the orders that have left in between as finished, rather than cancelled. */
    public static List<EventDraft> from(ShopState after, ShopState before, Set<String> finished, Instant now) {
        Undo undo = new Undo(before, after);
        // Entries come back before the orders that name them, and go after those.
        undo.restorePlant();
        undo.restoreOrders(finished);
        undo.removeAdditions();
        undo.restoreStock();
        undo.before
                .machines()
                .forEach(machine -> undo.restoreDowntime("machine", machine, undo.after.machine(machine.id()), now));
        undo.before
                .resources()
                .forEach(resource -> undo.restoreDowntime(
                        "resource",
                        resource.hours(),
                        undo.after.resource(resource.id()).map(Resource::hours),
                        now));
        return List.copyOf(undo.events);
    }

    private Shop withFamiliesThatDiffer(Shop configured) {

        return configured.withMachines(
                configured.machines().stream()
                        .map(machine -> machine.withFamily(before.machine(machine.id())
                                .map(Machine::family)
                                .filter(family -> !after.machine(machine.id())
                                        .map(Machine::family)
                                        .equals(Optional.of(family)))
                                .orElse(null)))
                        .toList(),
                configured.removedMachines());
    }

    private void restorePlant() {
        JsonNode was = plantOf(configuredBefore);
        JsonNode is = plantOf(configuredAfter);
        ObjectNode part = Json.object();
        if (!before.timeZone().equals(after.timeZone())) {
            part.set("timeZone", was.get("timeZone"));
        }
        ObjectNode policy = differences(was.path("policy"), is.path("policy"));
        if (!policy.isEmpty()) {
            part.set("policy", policy);
        }
        for (String list : List.of("calendars", "machines", "resources", "materials", "products")) {
            Set<JsonNode> current = is.path(list).valueStream().collect(Collectors.toSet());
            was.path(list)
                    .valueStream()
                    .filter(entry -> !current.contains(entry))
                    .forEach(entry -> part.withArrayProperty(list).add(entry));
        }
        if (!part.isEmpty()) {
            events.add(new EventDraft(EventType.SHOP_CONFIGURED, part));
        }
    }

    /** States the defaults that a shop file leaves out, since an event that leaves them out changes nothing. */
    private static JsonNode plantOf(Shop shop) {
        ObjectNode plant = (ObjectNode) Json.tree(shop.withOrders(List.of(), List.of()));
        plant.withObjectProperty("policy")
                .put("durations", shop.policy().durations().label())
                .put("lastStepFinishes", shop.policy().lastStepFinishes());
        for (JsonNode material : plant.path("materials")) {
            ((ObjectNode) material).remove("stock");
            material.withArrayProperty("receipts");
        }
        return plant;
    }

    private void restoreOrders(Set<String> finished) {
        Map<String, Order> current = after.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        for (Order was : before.orders()) {
            Order is = current.remove(was.id());
            if (is == null && finished.contains(was.id())) {
                events.add(EventDraft.about(EventType.ORDER_REOPENED, was.id()));
            } else if (is == null) {
                events.add(new EventDraft(EventType.ORDER_PLACED, descriptionOf(was)));
            } else if (!was.equals(is)) {
                restoreOrder(was, is);
            }
        }
        new TreeSet<>(current.keySet())
                .forEach(added -> events.add(EventDraft.about(EventType.ORDER_CANCELLED, added)));
    }

    private void restoreOrder(Order was, Order is) {
        ObjectNode fields = differences(descriptionOf(was), descriptionOf(is));
        if (fields.has("product")) {
            // Another product would otherwise replace the order's own routing.
            fields.set("operations", descriptionOf(was).get("operations"));
        }
        if (!fields.isEmpty()) {
            events.add(new EventDraft(EventType.ORDER_CHANGED, fields.put("id", was.id())));
        }
        if (was.held() != is.held()) {
            events.add(EventDraft.about(was.held() ? EventType.ORDER_HELD : EventType.ORDER_RELEASED, was.id()));
        }
        Set<String> steps = new TreeSet<>(was.pins().keySet());
        steps.addAll(is.pins().keySet());
        for (String step : steps) {
            Pin pin = was.pins().get(step);
            ObjectNode key = Json.object().put("order", was.id()).put("operation", step);
            if (pin == null) {
                events.add(new EventDraft(EventType.OPERATION_UNPINNED, key));
            } else if (!pin.equals(is.pins().get(step))) {
                events.add(new EventDraft(
                        EventType.OPERATION_PINNED,
                        key.put("machine", pin.machine()).put("start", Objects.toString(pin.start(), null))));
            }
        }
    }

    private static ObjectNode descriptionOf(Order order) {
        return (ObjectNode) Json.tree(order.withReports(false, Map.of(), Map.of()));
    }

    private void removeAdditions() {
        removeAdded(EventType.PRODUCT_REMOVED, Shop::products, Product::id);
        removeAdded(EventType.MACHINE_REMOVED, Shop::machines, Machine::id);
        removeAdded(EventType.RESOURCE_REMOVED, Shop::resources, Resource::id);
        removeAdded(EventType.MATERIAL_REMOVED, Shop::materials, Material::id);
        removeAdded(EventType.CALENDAR_REMOVED, Shop::calendars, ShiftCalendar::id);
    }

    private <T> void removeAdded(EventType removal, Function<Shop, List<T>> entries, Function<T, String> id) {
        Set<String> known = entries.apply(before).stream().map(id).collect(Collectors.toSet());
        entries.apply(after).stream()
                .map(id)
                .filter(each -> !known.contains(each))
                .forEach(added -> events.add(EventDraft.about(removal, added)));
    }

    /** A delivery that was received is expected again only by {@code material.expected}. */
    private void restoreStock() {
        for (Material was : configuredBefore.materials()) {
            Optional<Material> is = configuredAfter.material(was.id());
            for (Material.Receipt receipt : was.receipts()) {
                if (is.filter(material -> !material.receipts().contains(receipt))
                        .isPresent()) {
                    events.add(new EventDraft(
                            EventType.MATERIAL_EXPECTED, ((ObjectNode) Json.tree(receipt)).put("material", was.id())));
                }
            }
            if (is.filter(material -> material.stock().compareTo(was.stock()) == 0)
                    .isEmpty()) {
                events.add(new EventDraft(
                        EventType.MATERIAL_COUNTED,
                        Json.object().put("material", was.id()).put("stock", was.stock())));
            }
        }
    }

    private void restoreDowntime(String subject, Machine was, Optional<Machine> is, Instant now) {
        boolean isMachine = subject.equals("machine");
        Predicate<Downtime> lasts = span -> span.until() == null || span.until().isAfter(now);
        List<Downtime> current = is.map(Machine::downtime).orElse(List.of());
        Function<Downtime, ObjectNode> naming = span ->
                Json.object().put(subject, was.id()).put("from", span.from().toString());
        current.stream()
                .filter(lasts)
                .filter(span -> !was.downtime().contains(span))
                .forEach(span -> events.add(
                        new EventDraft(isMachine ? EventType.MACHINE_UP : EventType.RESOURCE_UP, naming.apply(span))));
        was.downtime().stream()
                .filter(lasts)
                .filter(span -> !current.contains(span))
                .forEach(span -> events.add(new EventDraft(
                        isMachine ? EventType.MACHINE_DOWN : EventType.RESOURCE_DOWN,
                        naming.apply(span).put("until", Objects.toString(span.until(), null)))));
    }

    /** The earlier value of each field that differs, and null for one that was absent. */
    private static ObjectNode differences(JsonNode was, JsonNode is) {
        ObjectNode fields = Json.object();
        Stream.concat(was.propertyStream(), is.propertyStream())
                .map(Map.Entry::getKey)
                .filter(name -> !was.path(name).equals(is.path(name)))
                .forEach(name -> fields.set(name, was.get(name)));
        return fields;
    }
}
