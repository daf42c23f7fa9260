package dev.replan.live;

import dev.replan.events.envelope.Event;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A change to a machine, a resource, a material, an order or the plant that may still be withdrawn, such as a breakdown of two minutes.
 *
 * @param id of its subject; empty for the plant
 * @param fingerprint of that subject as it was before
 * @param at the shop's now when it came
 * @param version of the last final plan before it, which the {@link Archive} keeps
 * @param settled whether no search was under way then
 */
public record Disturbance(Subject subject, String id, String fingerprint, Instant at, long version, boolean settled) {
    /** What was changed. */
    public enum Subject implements Labelled {
        MACHINE,
        ORDER,
        PLANT,
        RESOURCE,
        MATERIAL
    }

    /** The disturbance that an event is about to cause. A progress report causes none, since it cannot be withdrawn. */
    static Optional<Disturbance> before(Event event, Shop shop, Instant now, boolean settled) {
        Subject subject = switch (event.type()) {
            case MACHINE_DOWN, MACHINE_UP -> Subject.MACHINE;
            case ORDER_PLACED,
                    ORDER_CHANGED,
                    ORDER_CANCELLED,
                    ORDER_HELD,
                    ORDER_RELEASED,
                    OPERATION_PINNED,
                    OPERATION_UNPINNED -> Subject.ORDER;
            case RESOURCE_DOWN, RESOURCE_UP -> Subject.RESOURCE;
            case MATERIAL_COUNTED, MATERIAL_EXPECTED -> Subject.MATERIAL;
            case SHOP_CONFIGURED, EVENT_WITHDRAWN, MACHINE_REMOVED, RESOURCE_REMOVED, MATERIAL_REMOVED -> Subject.PLANT;
            default -> null;
        };
        if (subject == null || shop.reference().equals(Reference.NONE)) {
            return Optional.empty();
        }
        String id = switch (subject) {
            case MACHINE, RESOURCE, MATERIAL ->
                event.data().path(subject.label()).asText();
            case ORDER -> event.orderId();
            case PLANT -> "";
        };
        return Optional.of(new Disturbance(
                subject,
                id,
                fingerprint(subject, id, shop, now),
                now,
                shop.reference().version(),
                settled));
    }

    /** Of its subject as it is in this shop. */
    String fingerprintIn(Shop shop, Instant now) {
        return fingerprint(subject, id, shop, now);
    }

    boolean hasSubjectOf(Disturbance other) {
        return subject == other.subject && id.equals(other.id);
    }

    private static String fingerprint(Subject subject, String id, Shop shop, Instant now) {
        Object facts = switch (subject) {
            case MACHINE ->
                shop.machine(id).stream()
                        .flatMap(machine -> downtimeAhead(machine, now))
                        .toList();
            case RESOURCE ->
                shop.resource(id).stream()
                        .flatMap(resource -> downtimeAhead(resource.hours(), now))
                        .toList();
            case MATERIAL -> shop.material(id).stream().toList();
            case ORDER -> shop.order(id).stream().map(Disturbance::description).toList();
            case PLANT ->
                shop.toBuilder()
                        .resources(shop.resources().stream()
                                .sorted(Comparator.comparing(Resource::id))
                                .toList())
                        .removedResources(List.of())
                        .materials(shop.materials().stream()
                                .sorted(Comparator.comparing(Material::id))
                                .toList())
                        .removedMaterials(List.of())
                        .build()
                        .at(null)
                        .withReference(Reference.NONE)
                        .withOrders(
                                shop.orders().stream()
                                        .map(Disturbance::description)
                                        .sorted(Comparator.comparing(Order::id))
                                        .toList(),
                                List.of())
                        .withMachines(
                                shop.machines().stream()
                                        .map(machine -> machine.withFamily(null)
                                                .withDowntime(downtimeAhead(machine, now)
                                                        .toList()))
                                        .sorted(Comparator.comparing(Machine::id))
                                        .toList(),
                                List.of());
        };
        return UUID.nameUUIDFromBytes(Json.write(facts)).toString();
    }

    private static Order description(Order order) {
        return order.withReports(order.held(), Map.of(), order.pins());
    }

    private static Stream<Downtime> downtimeAhead(Machine machine, Instant now) {
        return machine.downtime().stream()
                .filter(span -> span.until() == null || span.until().isAfter(now));
    }
}
