package dev.replan.model.event;

import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shop while one event changes it. If the event is refused halfway, the draft is discarded. */
final class ShopDraft {
    private final Events.Surroundings surroundings;
    private final Set<String> notes = new LinkedHashSet<>();
    private final EventTime time;
    private final OrderBook orders;
    private final MachineBook machines;
    private final ResourceBook resources;
    private final StockBook stock;
    private final Set<String> resized = new HashSet<>();
    private final Map<String, ShopState.Revision> revisions;
    private final List<WorkRecord> work = new ArrayList<>();
    private @Nullable LotCount count;
    private Stamps stamps;
    private Shop shop;
    private Events.@Nullable Milestone milestone;
    private boolean deleted;

    ShopDraft(ShopState state, EventTime time, Events.Surroundings surroundings) {
        this.surroundings = surroundings;
        this.time = time;
        boolean movesClock = time.dated() && state.shop().policy().clock() == Policy.TimeSource.EVENTS;
        this.shop = movesClock ? state.shop().at(time.now()) : state.shop();
        this.stamps = state.stamps();
        this.revisions = new HashMap<>(state.revisions());
        this.orders = new OrderBook(this, state.orderLogs());
        this.machines = new MachineBook(this, state.machineLogs());
        this.resources = new ResourceBook(this, state.resourceLogs());
        this.stock = new StockBook(this, state.stockLogs());
    }

    Shop shop() {
        return shop;
    }

    void set(Shop changed) {
        shop = changed;
    }

    EventTime time() {
        return time;
    }

    OrderBook orders() {
        return orders;
    }

    MachineBook machines() {
        return machines;
    }

    ResourceBook resources() {
        return resources;
    }

    StockBook stock() {
        return stock;
    }

    /** The orders to which this event gives a new routing or quantity. */
    Set<String> resized() {
        return resized;
    }

    Map<String, ShopState.Revision> revisions() {
        return revisions;
    }

    Events.Surroundings surroundings() {
        return surroundings;
    }

    void note(String note) {
        notes.add(note);
    }

    void reached(Events.Milestone reached) {
        milestone = reached;
    }

    void worked(WorkRecord record) {
        work.add(record);
    }

    void counted(LotCount lot) {
        count = lot;
    }

    void delete() {
        deleted = true;
    }

    /** Whether a newer event than this one has configured or removed an entry, such as {@code machine "M"}. */
    boolean hasNewer(String entry) {
        return !time.overrules(stamps.of(entry));
    }

    /**
     * Records that this event configured or removed these entries. An event without a time leaves no stamp, so it
     * blocks no later event.
     */
    void stamp(Collection<String> entries) {
        stamps = time.dated() ? stamps.with(entries, time.exact()) : stamps.without(entries);
    }

    void noteNewer(String what) {
        note(what + " stays as it is, since a newer event has set it");
    }

    Events.Applied outcome() {
        return new Events.Applied(
                deleted
                        ? null
                        : new ShopState(
                                shop,
                                machines.logs(),
                                orders.logs(),
                                stamps,
                                revisions,
                                resources.logs(),
                                stock.logs()),
                orders.closed(),
                List.copyOf(notes),
                milestone,
                List.copyOf(work),
                count);
    }

    static String named(String kind, String id) {
        return kind + " \"" + id + '"';
    }
}
