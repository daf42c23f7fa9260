package dev.replan.rules.work;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Shop;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** When the stock covers the next of the started and frozen operations, which get it before all others. Times are epoch seconds. */
final class StockOutlook {
    private final Map<String, NavigableMap<Long, Long>> arrivals = new HashMap<>();
    private final Map<String, Long> taken = new HashMap<>();
    private final Map<String, Long> purchasableFrom = new HashMap<>();

    StockOutlook(Shop shop, long now) {
        for (Material material : shop.materials()) {
            arrive(material.id(), now, Amounts.fixed(material.stock()));
            material.receipts()
                    .forEach(receipt -> arrive(
                            material.id(),
                            Math.max(now, receipt.at().getEpochSecond()),
                            Amounts.fixed(receipt.quantity())));
            if (material.leadTime() != null) {
                purchasableFrom.put(material.id(), now + Durations.wholeSeconds(material.leadTime()));
            }
        }
    }

    /** Is {@link MachineClock#NEVER} if the operation depends on other work to make its material. */
    long readyAt(OpenOperation operation) {
        long ready = Long.MIN_VALUE;
        for (Lot.Amount amount : operation.lot().consumes()) {
            ready = Math.max(
                    ready,
                    Math.min(coveredAt(amount), purchasableFrom.getOrDefault(amount.material(), MachineClock.NEVER)));
        }
        return ready;
    }

    void book(OpenOperation operation, long end) {
        operation.lot().consumes().forEach(amount -> taken.merge(amount.material(), amount.millionths(), Long::sum));
        if (end < MachineClock.NEVER) {
            operation
                    .lot()
                    .produces()
                    .forEach(amount -> arrive(amount.material(), end + operation.waitSeconds(), amount.millionths()));
        }
    }

    private long coveredAt(Lot.Amount amount) {
        long missing = amount.millionths() + taken.getOrDefault(amount.material(), 0L);
        for (Map.Entry<Long, Long> arrival : arrivals.getOrDefault(amount.material(), Collections.emptyNavigableMap())
                .entrySet()) {
            missing -= arrival.getValue();
            if (missing <= 0) {
                return arrival.getKey();
            }
        }
        return MachineClock.NEVER;
    }

    private void arrive(String material, long time, long millionths) {
        arrivals.computeIfAbsent(material, id -> new TreeMap<>()).merge(time, millionths, Long::sum);
    }
}
