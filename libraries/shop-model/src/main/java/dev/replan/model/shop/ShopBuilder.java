package dev.replan.model.shop;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Shop}. Code that uses it keeps compiling when the record gains a component. */
public final class ShopBuilder {
    private String id;
    private ZoneId timeZone;
    private @Nullable Instant now;
    private Policy policy;
    private List<ShiftCalendar> calendars;
    private List<Machine> machines;
    private List<Product> products;
    private List<Order> orders;
    private List<String> removedMachines;
    private List<ClosedOrder> closedOrders;
    private Reference reference;
    private List<Resource> resources;
    private List<Material> materials;
    private List<String> removedResources;
    private List<String> removedMaterials;
    private Learned learned;

    ShopBuilder(Shop from) {
        id = from.id();
        timeZone = from.timeZone();
        now = from.now();
        policy = from.policy();
        calendars = from.calendars();
        machines = from.machines();
        products = from.products();
        orders = from.orders();
        removedMachines = from.removedMachines();
        closedOrders = from.closedOrders();
        reference = from.reference();
        resources = from.resources();
        materials = from.materials();
        removedResources = from.removedResources();
        removedMaterials = from.removedMaterials();
        learned = from.learned();
    }

    public ShopBuilder id(String id) {
        this.id = id;
        return this;
    }

    public ShopBuilder timeZone(ZoneId timeZone) {
        this.timeZone = timeZone;
        return this;
    }

    public ShopBuilder now(@Nullable Instant now) {
        this.now = now;
        return this;
    }

    public ShopBuilder policy(Policy policy) {
        this.policy = policy;
        return this;
    }

    public ShopBuilder calendars(List<ShiftCalendar> calendars) {
        this.calendars = calendars;
        return this;
    }

    public ShopBuilder machines(List<Machine> machines) {
        this.machines = machines;
        return this;
    }

    public ShopBuilder products(List<Product> products) {
        this.products = products;
        return this;
    }

    public ShopBuilder orders(List<Order> orders) {
        this.orders = orders;
        return this;
    }

    public ShopBuilder removedMachines(List<String> removedMachines) {
        this.removedMachines = removedMachines;
        return this;
    }

    public ShopBuilder closedOrders(List<ClosedOrder> closedOrders) {
        this.closedOrders = closedOrders;
        return this;
    }

    public ShopBuilder reference(Reference reference) {
        this.reference = reference;
        return this;
    }

    public ShopBuilder resources(List<Resource> resources) {
        this.resources = resources;
        return this;
    }

    public ShopBuilder materials(List<Material> materials) {
        this.materials = materials;
        return this;
    }

    public ShopBuilder removedResources(List<String> removedResources) {
        this.removedResources = removedResources;
        return this;
    }

    public ShopBuilder removedMaterials(List<String> removedMaterials) {
        this.removedMaterials = removedMaterials;
        return this;
    }

    public ShopBuilder learned(Learned learned) {
        this.learned = learned;
        return this;
    }

    public Shop build() {
        return new Shop(
                id,
                timeZone,
                now,
                policy,
                calendars,
                machines,
                products,
                orders,
                removedMachines,
                closedOrders,
                reference,
                resources,
                materials,
                removedResources,
                removedMaterials,
                learned);
    }
}
