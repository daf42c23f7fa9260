package dev.replan.rules.work;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Chooses the work that is planned when a material will never suffice for all. Whole orders get it first, the most pressing
 * first. What is then left goes to the first steps of the others. Since materials form no cycle, any set of operations whose balance
 * is not negative can be planned.
 */
final class StockAllocation {
    private static final Comparator<Order> MOST_PRESSING = Comparator.comparing(
                    (Order order) -> order.pins().isEmpty())
            .thenComparing(order -> order.progress().isEmpty())
            .thenComparingDouble(order -> -order.weight())
            .thenComparing(order -> requireNonNullElse(order.due(), Instant.MAX));

    private final StockBalance balance;
    private final BitSet served = new BitSet();
    private final List<List<OpenOperation>> waiting;

    /** The candidates are in the order of the open work, and include all their predecessors. */
    StockAllocation(Shop shop, List<OpenOperation> candidates) {
        balance = new StockBalance(shop);
        candidates.stream().filter(OpenOperation::isRunning).forEach(this::serve);
        waiting = candidates.stream()
                .filter(operation -> !operation.isRunning())
                .collect(Collectors.groupingBy(OpenOperation::orderIndex, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparing(operations -> operations.get(0).order(), MOST_PRESSING))
                .collect(Collectors.toCollection(ArrayList::new));
        for (boolean reserves : List.of(true, false)) {
            boolean progress = true;
            while (progress) {
                progress = serveWholeOrders(reserves);
            }
        }
        boolean moving = true;
        while (moving) {
            moving = serveSingleOperations();
        }
    }

    boolean serves(int operation) {
        return served.get(operation);
    }

    StockBalance balance() {
        return balance;
    }

    /** With {@code reserves}, an order that waits for a material to be made keeps less pressing ones from taking the stock of it. */
    private boolean serveWholeOrders(boolean reserves) {
        Set<String> toBeMade = waiting.stream()
                .flatMap(List::stream)
                .flatMap(operation -> operation.lot().produces().stream())
                .map(Lot.Amount::material)
                .collect(Collectors.toSet());
        Set<String> reserved = new HashSet<>();
        return waiting.removeIf(order -> {
            List<String> materials = order.stream()
                    .flatMap(operation -> operation.lot().consumes().stream())
                    .map(Lot.Amount::material)
                    .toList();
            if (!Collections.disjoint(reserved, materials) || !followsOnlyServedWork(order)) {
                return false;
            }
            order.forEach(operation -> balance.book(operation, 1));
            List<String> lacking =
                    materials.stream().filter(balance::isOverdrawn).toList();
            order.forEach(operation -> balance.book(operation, -1));
            lacking.stream()
                    .filter(material -> reserves && toBeMade.contains(material))
                    .forEach(reserved::add);
            if (lacking.isEmpty()) {
                order.forEach(this::serve);
            }
            return lacking.isEmpty();
        });
    }

    private boolean followsOnlyServedWork(List<OpenOperation> order) {
        int first = order.get(0).index();
        return order.stream()
                .flatMap(operation -> operation.predecessors().stream())
                .allMatch(before -> before >= first || served.get(before));
    }

    private boolean serveSingleOperations() {
        int before = served.cardinality();
        for (List<OpenOperation> order : waiting) {
            for (OpenOperation operation : order) {
                if (!served.get(operation.index())
                        && operation.predecessors().stream().allMatch(served::get)
                        && balance.shortageOf(operation).isEmpty()) {
                    serve(operation);
                }
            }
        }
        return served.cardinality() > before;
    }

    private void serve(OpenOperation operation) {
        served.set(operation.index());
        balance.book(operation, 1);
    }
}
