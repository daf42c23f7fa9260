package dev.replan.files.sheet.shop;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.TableKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Groups rows by the order or the product that they belong to. */
final class OrderLines {
    private OrderLines() {}

    /** A row without one continues the one above, as under a merged cell. */
    static Map<String, List<Line>> by(Column key, List<Line> lines, Values values, Findings findings) {
        Map<String, List<Line>> groups = new LinkedHashMap<>();
        Line head = null;
        String id = "";
        for (Line line : lines) {
            if (head == null
                    || !line.table().equals(head.table())
                    || line.get(key).isPresent()
                    || line.table().kind() == TableKind.ORDERS) {
                head = line;
                id = values.required(line, key).flatMap(values::id).orElse(line.place(key));
            } else if (differs(line, head, values)) {
                findings.refuse(
                        line.place(key), "is empty, and the row does not fit " + Unreadable.quoted(id) + " above it");
            }
            groups.computeIfAbsent(id, unused -> new ArrayList<>()).add(line);
        }
        return groups;
    }

    /** An order of several products, each with its own quantity or steps, becomes one order for each. */
    static Map<String, List<Line>> partedByProduct(Map<String, List<Line>> orders, Findings findings) {
        Map<String, List<Line>> parted = new LinkedHashMap<>();
        orders.forEach((id, lines) -> {
            Map<String, List<Line>> byProduct = lines.stream()
                    .collect(Collectors.groupingBy(
                            line -> line.text(Column.PRODUCT), LinkedHashMap::new, Collectors.toList()));
            boolean stepsRepeat =
                    byProduct.values().stream().mapToLong(OrderLines::stepCount).sum() > stepCount(lines);
            if (byProduct.size() > 1 && !byProduct.containsKey("") && (stepsRepeat || haveOwnQuantities(lines))) {
                findings.note("These orders have several products, and each is planned as an order of its own", id);
                byProduct.forEach((product, own) -> parted.put(id + " " + Literals.name(product), own));
            } else {
                parted.put(id, lines);
            }
        });
        return parted;
    }

    private static long stepCount(List<Line> lines) {
        return lines.stream().map(OrderLines::stepOf).distinct().count();
    }

    /** Where steps have neither number nor name, a product is a new one if it comes back to a machine. */
    private static String stepOf(Line line) {
        if (line.has(Column.SEQUENCE) || line.has(Column.OPERATION)) {
            return line.text(line.has(Column.SEQUENCE) ? Column.SEQUENCE : Column.OPERATION);
        }
        boolean isOneStep = line.derived().isEmpty();
        return isOneStep ? line.text(Column.MACHINE) : "";
    }

    private static boolean haveOwnQuantities(List<Line> lines) {
        return !lines.get(0).has(Column.SEQUENCE)
                && !lines.get(0).has(Column.OPERATION)
                && lines.stream()
                                .flatMap(line -> line.get(Column.QUANTITY).stream())
                                .map(PlacedCell::text)
                                .distinct()
                                .count()
                        > 1;
    }

    private static boolean differs(Line line, Line head, Values values) {
        return !line.has(Column.OPERATION)
                && (differs(line, head, Column.DUE, values::areSameDue)
                        || differs(
                                line,
                                head,
                                Column.QUANTITY,
                                (one, other) -> values.number(one)
                                        .map(BigDecimal::stripTrailingZeros)
                                        .equals(values.number(other).map(BigDecimal::stripTrailingZeros))));
    }

    private static boolean differs(Line line, Line head, Column column, BiPredicate<PlacedCell, PlacedCell> areSame) {
        return line.get(column)
                .flatMap(own -> head.get(column).filter(above -> !areSame.test(own, above)))
                .isPresent();
    }
}
