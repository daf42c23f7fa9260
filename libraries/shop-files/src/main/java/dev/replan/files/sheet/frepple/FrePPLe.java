package dev.replan.files.sheet.frepple;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.table.TableKind;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites a frePPLe workbook as Replan's own sheets. It holds the orders, and how the operations belong to each other. */
public final class FrePPLe {
    final FrePPLeBook book;
    final FrePPLeSupply supply;
    final FrePPLeResources resources;

    private final Map<String, Item> operations;
    private final Map<String, List<Item>> links = new HashMap<>();
    private final Map<String, String> owners = new HashMap<>();
    private final Map<Item, List<Item>> byTop;
    private final Map<String, List<Item>> blockers;
    private final List<Item> demands;
    private final Set<String> ordered = new HashSet<>();

    private FrePPLe(FrePPLeBook book) {
        this.book = book;
        operations = book.itemsByName("operation");
        operations.values().forEach(operation -> link(operation.text("owner"), operation));
        book.items("suboperation").forEach(link -> link(link.text("operation"), link));
        byTop = operations.values().stream().collect(Collectors.groupingBy(this::topOf));
        blockers = book.itemsBy("operationdependenc(y|ie)", "operation");
        demands = book.items("salesorder|demand");
        supply = new FrePPLeSupply(book, operations, this::topOf);
        resources = new FrePPLeResources(book);
    }

    /** Any other sheets come back as they are. */
    public static List<Sheet> adapt(List<Sheet> sheets, Hints hints, Supplier<LocalDateTime> now, Findings findings) {
        boolean isFrePPLe = FrePPLeSheet.named("operation", sheets)
                .filter(sheet -> sheet.columns().containsKey("name"))
                .filter(sheet -> FrePPLeSheet.named("operationresource|operationmaterial", sheets)
                                .isPresent()
                        || sheet.items().stream()
                                .anyMatch(operation -> operation.text("type").matches("fixed_time|time_per")))
                .isPresent();
        return isFrePPLe ? new FrePPLe(new FrePPLeBook(sheets, hints, now.get(), findings)).rewritten() : sheets;
    }

    /** A sales order needs all the work before it. A manufacturing order is one operation, and waits for the others' output. */
    boolean makesUpstreamWork() {
        return !demands.isEmpty();
    }

    /** Whether a manufacturing order that is planned makes the item. */
    boolean isOrdered(String item) {
        return ordered.contains(item);
    }

    /** The rows that make other operations its parts. */
    List<Item> linksOf(Item operation) {
        return links.getOrDefault(operation.text("name"), List.of());
    }

    Optional<Item> partOf(Item link) {
        return supply.operation(link.cell("suboperation", "name"));
    }

    List<Item> partsOf(Item operation) {
        return linksOf(operation).stream()
                .filter(book::isEffective)
                .sorted(Comparator.comparingDouble(supply::priorityOf))
                .flatMap(link -> partOf(link).stream())
                .toList();
    }

    Stream<Item> withParts(Item top) {
        return byTop.getOrDefault(top, List.of(top)).stream();
    }

    List<Item> withOwners(Item operation) {
        List<Item> all = new ArrayList<>();
        for (Item next = operation;
                next != null && !all.contains(next);
                next = operations.get(owners.get(next.text("name")))) {
            all.add(next);
        }
        return all;
    }

    Item topOf(Item operation) {
        List<Item> all = withOwners(operation);
        return all.get(all.size() - 1);
    }

    /** Whether a step is the last work of an operation that it is a part of. */
    boolean endsWith(Item owner, Item step) {
        List<Item> all = withOwners(step);
        return IntStream.rangeClosed(1, all.indexOf(owner)).allMatch(level -> {
            List<Item> parts = partsOf(all.get(level));
            return !all.get(level).text("type").equals("routing")
                    || parts.indexOf(all.get(level - 1)) == parts.size() - 1;
        });
    }

    List<Item> blockersOf(Item operation) {
        return blockers.getOrDefault(operation.text("name"), List.of());
    }

    Optional<Item> blockerIn(Item link) {
        return supply.operation(link.cell("blockedbyoperation", "blockedby"));
    }

    private void link(String owner, Item link) {
        if (!owner.isEmpty()) {
            links.computeIfAbsent(owner, unused -> new ArrayList<>()).add(link);
            owners.put(link.text("suboperation", "name"), owner);
        }
    }

    private List<Sheet> rewritten() {
        List<Item> made = book.items("manufacturingorder").stream()
                .filter(order -> order.text("owner").isEmpty())
                .toList();
        List<Item> orders = makesUpstreamWork() ? demands : made;
        List<Item> open = orders.stream().filter(FrePPLe::isOpen).toList();
        open.forEach(order -> book.time(order.cell("due", "enddate")).ifPresent(book::plansUntil));
        refuseOtherOrders(made);
        if (!makesUpstreamWork()) {
            open.stream()
                    .flatMap(order -> supply.operation(order.cell("operation")).stream())
                    .flatMap(this::withParts)
                    .flatMap(part -> Stream.concat(
                            Stream.of(part.text("item")),
                            supply.flowsOf(part).stream()
                                    .filter(flow -> supply.amountOf(flow) > 0)
                                    .map(flow -> flow.text("item"))))
                    .filter(item -> !item.isEmpty())
                    .forEach(ordered::add);
        }
        addOrders(orders, open);
        resources.write();
        supply.write();
        Stream.of("customer", "supplier", "skill", "bucket", "bucketdate", "measure")
                .forEach(book::items);
        return book.rewritten();
    }

    /** Proposed orders are frePPLe's own answer to the sales orders. Others are facts that the plan would lack. */
    private void refuseOtherOrders(List<Item> made) {
        Stream.concat(makesUpstreamWork() ? made.stream() : Stream.empty(), book.items("distributionorder").stream())
                .filter(order -> order.text("status").matches("approved|confirmed|completed"))
                .forEach(order -> book.cannotHold(
                        "released-orders",
                        order.cell("status"),
                        "manufacturing or distribution orders that supply other orders",
                        "Make all that the orders need"));
        book.items("forecast").stream()
                .filter(forecast -> forecast.isSet("planned"))
                .forEach(forecast ->
                        book.cannotHold("forecasts", forecast.cell("name"), "a forecast", "Plan only the orders"));
    }

    private void addOrders(List<Item> orders, List<Item> open) {
        Map<String, Set<String>> variants = open.stream()
                .collect(Collectors.groupingBy(
                        order -> order.text("item"), Collectors.mapping(FrePPLe::variantOf, Collectors.toSet())));
        Map<String, FrePPLeRouting> routings = new HashMap<>();
        for (Item order : orders) {
            String product = !makesUpstreamWork()
                    ? order.text("operation")
                    : variants.getOrDefault(order.text("item"), Set.of()).size() > 1
                            ? variantOf(order)
                            : order.text("item");
            if (isOpen(order)) {
                FrePPLeRouting routing = routings.computeIfAbsent(product, unused -> routingOf(order, product));
                if (makesUpstreamWork()) {
                    routing.requireNoLotSizing(book.number(order.cell("quantity"), 1));
                }
            }

            book.add(
                    TableKind.ORDERS,
                    "Order|Product|Quantity|Due|Status",
                    order.cell("name", "reference"),
                    FrePPLeBook.id(product),
                    order.cell("quantity"),
                    order.cell("due", "enddate"),
                    Sheet.Cell.typed(isOpen(order) ? "open" : "closed"));
        }
        if (demands.stream().map(order -> order.text("priority")).distinct().count() > 1) {
            book.findings.warn(
                    "The sales orders' priorities are ranks and no weights, so all orders have the weight 1.");
        }
    }

    private FrePPLeRouting routingOf(Item order, String product) {
        FrePPLeRouting routing = new FrePPLeRouting(this, product);
        if (makesUpstreamWork()) {
            routing.addForDemand(order);
        } else {
            supply.operation(order.cell("operation")).ifPresent(routing::addForOperation);
        }
        return routing;
    }

    private static String variantOf(Item demand) {
        return Stream.of(demand.text("item"), demand.text("location"), demand.text("deliveryoperation", "operation"))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" @ "));
    }

    private static boolean isOpen(Item order) {
        return !order.text("status").matches("inquiry|closed|cancell?ed|completed");
    }
}
