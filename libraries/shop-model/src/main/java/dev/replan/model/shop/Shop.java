package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a plan is made from.
 *
 * @param now the moment to plan from; absent, the caller's clock decides
 * @param removedMachines machines and groups that are gone, though routings may still name them
 * @param closedOrders the finished and cancelled orders that open ones follow
 * @param reference the last final plan, which the frozen period and the stability cost refer to
 * @param removedResources ids and skills that are gone, though needs may still name them
 * @param removedMaterials materials that are gone, though routings may still name them
 */
@Value.Builder
@BuilderStyle
@JsonPropertyOrder({
    "id",
    "timeZone",
    "now",
    "policy",
    "calendars",
    "machines",
    "resources",
    "materials",
    "products",
    "orders",
    "removedMachines",
    "removedResources",
    "removedMaterials",
    "closedOrders",
    "learned"
})
public record Shop(
        String id,
        ZoneId timeZone,
        @Nullable Instant now,
        Policy policy,
        @Default List<ShiftCalendar> calendars,
        List<Machine> machines,
        @Default List<Product> products,
        List<Order> orders,
        @Default List<String> removedMachines,
        @Default List<ClosedOrder> closedOrders,
        Reference reference,
        @Default List<Resource> resources,
        @Default List<Material> materials,
        @Default List<String> removedResources,
        @Default List<String> removedMaterials,
        Learned learned) {

    public Shop {
        calendars = List.copyOf(calendars);
        machines = List.copyOf(machines);
        products = List.copyOf(products);
        orders = List.copyOf(orders);
        removedMachines = List.copyOf(removedMachines);
        closedOrders = List.copyOf(closedOrders);
        resources = List.copyOf(resources);
        materials = List.copyOf(materials);
        removedResources = List.copyOf(removedResources);
        removedMaterials = List.copyOf(removedMaterials);
    }

    /** A shop in UTC with the default policy and no calendars, products or past. */
    public static Shop of(String id, List<Machine> machines, List<Order> orders) {
        return new Shop(
                id,
                ZoneOffset.UTC,
                null,
                Policy.DEFAULT,
                List.of(),
                machines,
                List.of(),
                orders,
                List.of(),
                List.of(),
                Reference.NONE,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Learned.NONE);
    }

    public Instant nowOr(Clock clock) {
        return now != null ? now : clock.instant().truncatedTo(ChronoUnit.SECONDS);
    }

    /** Without the reference plan's places that are further than the horizon from a time, and so mean nothing then. */
    public Shop withReferenceNear(Instant time) {
        long horizon = Limits.HORIZON.toSeconds();
        Predicate<Reference.Slot> far =
                slot -> Math.abs(slot.start().getEpochSecond() - time.getEpochSecond()) > horizon;
        if (reference.slots().values().stream().noneMatch(far)) {
            return this;
        }
        Map<OperationKey, Reference.Slot> near = new LinkedHashMap<>(reference.slots());
        near.values().removeIf(far);
        return withReference(new Reference(reference.version(), near));
    }

    public Optional<Order> order(String orderId) {
        return orders.stream().filter(order -> order.id().equals(orderId)).findFirst();
    }

    public Optional<Machine> machine(String machineId) {
        return machines.stream()
                .filter(machine -> machine.id().equals(machineId))
                .findFirst();
    }

    public Optional<Resource> resource(String resourceId) {
        return resources.stream()
                .filter(resource -> resource.id().equals(resourceId))
                .findFirst();
    }

    public Optional<Material> material(String materialId) {
        return materials.stream()
                .filter(material -> material.id().equals(materialId))
                .findFirst();
    }

    public Optional<ShiftCalendar> calendarOf(Machine machine) {
        return calendars.stream()
                .filter(calendar -> calendar.id().equals(machine.calendar()))
                .findFirst()
                .map(calendar -> calendar.asFor(machine.id()));
    }

    /** Whether some overtime names this machine, person or tool, so that its shifts are not simply its calendar's. */
    public boolean hasOwnOvertime(String worker) {
        for (ShiftCalendar calendar : calendars) {
            for (ShiftCalendar.Period period : calendar.extra()) {
                if (period.only().contains(worker)) {
                    return true;
                }
            }
        }
        return false;
    }

    public Shop at(@Nullable Instant now) {
        return toBuilder().now(now).build();
    }

    public Shop withId(String id) {
        return toBuilder().id(id).build();
    }

    public Shop withPolicy(Policy policy) {
        return toBuilder().policy(policy).build();
    }

    public Shop withCalendars(ZoneId timeZone, List<ShiftCalendar> calendars) {
        return toBuilder().timeZone(timeZone).calendars(calendars).build();
    }

    public Shop withMachines(List<Machine> machines, List<String> removedMachines) {
        return toBuilder().machines(machines).removedMachines(removedMachines).build();
    }

    public Shop withProducts(List<Product> products) {
        return toBuilder().products(products).build();
    }

    public Shop withOrders(List<Order> orders, List<ClosedOrder> closedOrders) {
        return toBuilder().orders(orders).closedOrders(closedOrders).build();
    }

    public Shop withReference(Reference reference) {
        return toBuilder().reference(reference).build();
    }

    public Shop withLearned(Learned learned) {
        return toBuilder().learned(learned).build();
    }

    public boolean plansWithLearnedTimes() {
        return policy.durations() == Policy.TimeBasis.LEARNED
                && !learned.times().equals(LearnedTimes.NONE);
    }

    /** The learned ones, unless the policy does without knowledge. */
    public Tactics tactics() {
        return policy.knowledge() ? learned.tactics() : Tactics.NONE;
    }

    /** Starts from an empty shop, as {@link #of} makes it. */
    public static ShopBuilder builder(String id) {
        return of(id, List.of(), List.of()).toBuilder();
    }

    public ShopBuilder toBuilder() {
        return new ShopBuilder().from(this);
    }
}
