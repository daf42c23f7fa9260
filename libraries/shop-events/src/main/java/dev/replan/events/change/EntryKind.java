package dev.replan.events.change;

import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What a shop consists of. An entry names only kinds that come before its own. */
public enum EntryKind implements Labelled {
    /** The time zone and the policy, which are one entry without an id. */
    SETTINGS,
    CALENDAR,
    RESOURCE,
    MATERIAL,
    MACHINE,
    PRODUCT,
    ORDER;

    /** The kinds that a shop file has a list of. */
    public static final List<EntryKind> LISTED = List.of(CALENDAR, RESOURCE, MATERIAL, MACHINE, PRODUCT, ORDER);

    /** The name of that list. */
    public String list() {
        return label() + "s";
    }

    public EntryKey key(String id) {
        return new EntryKey(this, id);
    }

    /** The shop's entries of this kind by their ids, in their order. */
    public Map<String, ?> entriesOf(Shop shop) {
        return switch (this) {
            case SETTINGS -> Map.of("", List.of(shop.timeZone(), shop.policy()));
            case CALENDAR -> byId(shop.calendars(), ShiftCalendar::id);
            case RESOURCE -> byId(shop.resources(), Resource::id);
            case MATERIAL -> byId(shop.materials(), Material::id);
            case MACHINE -> byId(shop.machines(), Machine::id);
            case PRODUCT -> byId(shop.products(), Product::id);
            case ORDER -> byId(shop.orders(), Order::id);
        };
    }

    /** A quick way to rule out that any entry of this kind differs. */
    public boolean isSameIn(Shop one, Shop other) {
        return switch (this) {
            case SETTINGS -> entriesOf(one).equals(entriesOf(other));
            case CALENDAR -> one.calendars().equals(other.calendars());
            case RESOURCE -> one.resources().equals(other.resources());
            case MATERIAL -> one.materials().equals(other.materials());
            case MACHINE -> one.machines().equals(other.machines());
            case PRODUCT -> one.products().equals(other.products());
            case ORDER -> one.orders().equals(other.orders());
        };
    }

    private static <T> Map<String, T> byId(List<T> entries, Function<T, String> id) {
        Map<String, T> byId = new LinkedHashMap<>(2 * entries.size());
        entries.forEach(entry -> byId.put(id.apply(entry), entry));
        return byId;
    }
}
