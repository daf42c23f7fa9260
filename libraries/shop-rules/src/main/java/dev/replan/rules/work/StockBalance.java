package dev.replan.rules.work;

import dev.replan.model.shop.Material;
import dev.replan.model.shop.Shop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** By material, what is left once some operations have consumed and produced theirs, whenever that is. */
final class StockBalance {
    /** What an operation lacks, in millionths. */
    record Shortage(String material, long wanted, long missing) {}

    /** A removed material cannot be had, even if work still makes it. */
    private final Set<String> known = new HashSet<>();

    private final Set<String> purchasable = new HashSet<>();
    private final Map<String, Long> left = new HashMap<>();

    StockBalance(Shop shop) {
        for (Material material : shop.materials()) {
            left.put(material.id(), material.supply());
            known.add(material.id());
            if (material.leadTime() != null) {
                purchasable.add(material.id());
            }
        }
    }

    /** Books an operation with a sign of 1, and takes it back with -1. */
    void book(OpenOperation operation, int sign) {
        if (operation.lot().consumes().isEmpty() && operation.lot().produces().isEmpty()) {
            return;
        }
        operation
                .lot()
                .consumes()
                .forEach(amount -> left.merge(amount.material(), -sign * amount.millionths(), Long::sum));
        operation.lot().produces().stream()
                .filter(amount -> known.contains(amount.material()))
                .forEach(amount -> left.merge(amount.material(), sign * amount.millionths(), Long::sum));
    }

    boolean isOverdrawn(String material) {
        return !purchasable.contains(material) && left.getOrDefault(material, 0L) < 0;
    }

    boolean isOverdrawn() {
        return left.keySet().stream().anyMatch(this::isOverdrawn);
    }

    /** For an operation that is not booked. */
    Optional<Shortage> shortageOf(OpenOperation operation) {
        return operation.lot().consumes().stream()
                .filter(amount -> !purchasable.contains(amount.material()))
                .map(amount -> new Shortage(
                        amount.material(),
                        amount.millionths(),
                        amount.millionths() - left.getOrDefault(amount.material(), 0L)))
                .filter(shortage -> shortage.missing() > 0)
                .findFirst();
    }
}
