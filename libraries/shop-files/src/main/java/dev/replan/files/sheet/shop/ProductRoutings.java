package dev.replan.files.sheet.shop;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells which rows are a product's routing, where routings have ids of their own, as bills of materials do. An item's only or default routing
 * goes by the item's name, and any other by its id.
 */
final class ProductRoutings {
    private final Map<String, List<Line>> byProduct = new LinkedHashMap<>();
    private final Map<String, String> productOfRouting = new HashMap<>();
    private final Map<String, Set<String>> withoutDefault = new HashMap<>();
    private final Values values;

    ProductRoutings(List<Line> lines, List<Line> orders, Values values, Findings findings) {
        this.values = values;
        Set<String> ordered = orders.stream()
                .flatMap(order -> order.get(Column.ROUTING).flatMap(values::id).stream())
                .collect(Collectors.toSet());
        byProduct.putAll(OrderLines.by(
                Column.ROUTING,
                lines.stream().filter(line -> !line.has(Column.PRODUCT)).toList(),
                values,
                findings));
        byProduct.keySet().forEach(routing -> productOfRouting.put(routing, routing));
        OrderLines.by(
                        Column.PRODUCT,
                        lines.stream().filter(line -> line.has(Column.PRODUCT)).toList(),
                        values,
                        findings)
                .forEach((item, own) -> add(
                        item,
                        own,
                        own.get(0).givesAny(Column.ROUTING)
                                ? OrderLines.by(Column.ROUTING, own, values, findings)
                                : Map.of(),
                        ordered));
    }

    Map<String, List<Line>> byProduct() {
        return byProduct;
    }

    /** An order that names a routing is made by that one. */
    Line withProduct(Line order) {
        return order.get(Column.ROUTING)
                .flatMap(entry -> values.id(entry)
                        .filter(routing -> !productOfRouting.isEmpty() || !order.givesAny(Column.PRODUCT))
                        .map(routing -> order.with(
                                Column.PRODUCT,
                                entry.withText(Literals.write(productOfRouting.getOrDefault(routing, routing))))))
                .orElse(order);
    }

    /** Why an item has no routing, if it has several. */
    String hintFor(String item) {
        Set<String> routings = withoutDefault.get(item);
        return routings == null
                ? ""
                : "; of its routings " + Words.listed(routings, 5) + ", name one in a column \""
                        + Column.ROUTING.title() + "\" of the orders, or mark one in a column \""
                        + Column.IS_DEFAULT.title() + '"';
    }

    private void add(String item, List<Line> lines, Map<String, List<Line>> routings, Set<String> ordered) {
        if (routings.size() < 2 || !areSeparate(lines, routings, ordered)) {
            byProduct.put(item, lines);
            routings.keySet().forEach(routing -> productOfRouting.put(routing, item));
            return;
        }
        routings.forEach((routing, own) -> {
            boolean isDefault = !byProduct.containsKey(item)
                    && own.get(0).get(Column.IS_DEFAULT).flatMap(values::flag).orElse(false);
            byProduct.put(isDefault ? item : routing, own);
            productOfRouting.put(routing, isDefault ? item : routing);
        });
        if (!byProduct.containsKey(item)) {
            withoutDefault.put(item, routings.keySet());
        }
    }

    /** Some lists give each row an id of its own, which parts nothing. */
    private static boolean areSeparate(List<Line> lines, Map<String, List<Line>> routings, Set<String> ordered) {
        return routings.size() < lines.size()
                || lines.get(0).has(Column.IS_DEFAULT)
                || lines.get(0).table().header.headings().isOfErpSystem()
                || routings.keySet().stream().anyMatch(ordered::contains);
    }
}
