package dev.replan.files.board;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a plan changes the stock of one material.
 *
 * @param levels the first is now, and each holds until the next
 */
public record StockCurve(String material, List<Level> levels) {
    /** The stock after all that comes and goes at one time. */
    public record Level(Instant at, BigDecimal stock) {}

    static List<StockCurve> of(Shop shop, Plan plan) {
        if (shop.materials().isEmpty()) {
            return List.of();
        }
        Map<String, NavigableMap<Instant, Long>> changes = new LinkedHashMap<>();
        for (Material material : shop.materials()) {
            changes.put(material.id(), new TreeMap<>(Map.of(plan.now(), Amounts.fixed(material.stock()))));
            material.receipts()
                    .forEach(receipt ->
                            add(changes.get(material.id()), receipt.at(), Amounts.fixed(receipt.quantity())));
        }
        plan.purchases()
                .forEach(purchase ->
                        add(changes.get(purchase.material()), purchase.neededAt(), Amounts.fixed(purchase.quantity())));
        Map<OperationKey, List<PlannedOperation>> entries =
                plan.operations().stream().collect(Collectors.groupingBy(PlannedOperation::key));
        for (OpenOperation operation : new OpenWork(shop).operations()) {
            List<PlannedOperation> parts = entries.getOrDefault(operation.key(), List.of());
            parts.stream()
                    .map(PlannedOperation::start)
                    .min(Comparator.naturalOrder())
                    .ifPresent(start -> operation
                            .lot()
                            .consumes()
                            .forEach(amount -> add(changes.get(amount.material()), start, -amount.millionths())));
            parts.stream()
                    .map(part -> part.end().plusSeconds(operation.waitSeconds()))
                    .max(Comparator.naturalOrder())
                    .ifPresent(arrival -> operation
                            .lot()
                            .produces()
                            .forEach(amount -> add(changes.get(amount.material()), arrival, amount.millionths())));
        }
        return changes.entrySet().stream()
                .map(material -> new StockCurve(material.getKey(), levels(material.getValue())))
                .toList();
    }

    /** What was due before now counts now. */
    private static void add(@Nullable NavigableMap<Instant, Long> changes, Instant time, long millionths) {
        if (changes != null) {
            changes.merge(time.isBefore(changes.firstKey()) ? changes.firstKey() : time, millionths, Long::sum);
        }
    }

    private static List<Level> levels(NavigableMap<Instant, Long> changes) {
        List<Level> levels = new ArrayList<>();
        long stock = 0;
        for (Map.Entry<Instant, Long> change : changes.entrySet()) {
            stock += change.getValue();
            levels.add(new Level(change.getKey(), Amounts.decimal(stock)));
        }
        return levels;
    }
}
