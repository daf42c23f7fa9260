package dev.replan.model.event;

import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.util.List;
import java.util.Map;

/**
 * A live shop, with the reports that let late events take their right place.
 *
 * @param shop its {@code now} is the latest event time on the events clock, and absent on the wall clock
 * @param machineLogs by machine id
 */
public record ShopState(Shop shop, Map<String, MachineLog> machineLogs) {
    public ShopState {
        machineLogs = Map.copyOf(machineLogs);
    }

    public static ShopState empty(String shopId) {
        return new ShopState(Shop.of(shopId, List.of(), List.of()), Map.of());
    }

    public ShopState withReference(Reference reference) {
        return new ShopState(shop.withReference(reference), machineLogs);
    }
}
