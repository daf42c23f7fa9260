package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.OperationKey;
import dev.replan.rules.work.Lot;
import dev.replan.rules.work.OpenOperation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** No stock ever falls below zero, given the receipts and the plan's purchases. */
final class MaterialRules {
    private record Movement(
            long time, long amount, @Nullable OperationKey consumer) {}

    private final CheckContext context;
    private final Map<String, List<Movement>> movements = new TreeMap<>();

    private MaterialRules(CheckContext context) {
        this.context = context;
    }

    static void check(CheckContext context) {
        MaterialRules rules = new MaterialRules(context);
        context.shop.materials().forEach(rules::addSupply);
        context.plan.purchases().forEach(rules::addPurchase);
        context.work.operations().stream().filter(context::isPlanned).forEach(rules::addOperation);
        rules.movements.forEach(rules::checkLevel);
    }

    private void addSupply(Material material) {
        add(material.id(), context.now, Amounts.fixed(material.stock()), null);
        material.receipts()
                .forEach(receipt ->
                        add(material.id(), receipt.at().getEpochSecond(), Amounts.fixed(receipt.quantity()), null));
    }

    private void addPurchase(Plan.Purchase purchase) {
        Duration leadTime = context.shop
                .material(purchase.material())
                .map(Material::leadTime)
                .orElse(null);
        long time = purchase.neededAt().getEpochSecond();
        if (leadTime == null || time < context.now + Durations.wholeSeconds(leadTime)) {
            context.violation(
                    "purchase of " + purchase.material(),
                    leadTime == null
                            ? "the material has no leadTime"
                            : "is needed at " + purchase.neededAt() + ", within its leadTime");
        }
        add(
                purchase.material(),
                time,
                purchase.quantity().movePointRight(Amounts.DECIMALS).longValue(),
                null);
    }

    private void addOperation(OpenOperation operation) {
        for (Lot.Amount amount : operation.lot().consumes()) {
            add(amount.material(), context.entries(operation).get(0).start(), -amount.millionths(), operation.key());
        }
        for (Lot.Amount amount : operation.lot().produces()) {
            add(amount.material(), context.end(operation) + operation.waitSeconds(), amount.millionths(), null);
        }
    }

    private void add(String material, long time, long amount, @Nullable OperationKey consumer) {
        movements.computeIfAbsent(material, id -> new ArrayList<>()).add(new Movement(time, amount, consumer));
    }

    private void checkLevel(String material, List<Movement> own) {
        own.sort(Comparator.comparingLong(Movement::time).thenComparingLong(movement -> -movement.amount()));
        long level = 0;
        for (Movement movement : own) {
            level += movement.amount();
            if (level < 0) {
                context.violation(
                        requireNonNull(movement.consumer()),
                        "starts at " + Instant.ofEpochSecond(movement.time()) + ", when " + Amounts.text(-level)
                                + " of " + material + " is missing");
                return;
            }
        }
    }
}
