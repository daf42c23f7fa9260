package dev.replan.files.sheet.frepple;

import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.table.TableKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Where the items of a frePPLe workbook come from: an operation, another location, a supplier or the stock. */
final class FrePPLeSupply {
    private final FrePPLeBook book;
    private final Map<String, Item> operations;
    private final Map<String, Item> items;
    private final Map<String, List<Item>> flows;
    private final Map<String, List<Item>> buffers;
    private final Map<String, List<Item>> suppliers;
    private final Map<String, List<Item>> distributions;
    private final Map<String, Set<Item>> makers = new HashMap<>();
    private final Set<String> materials = new LinkedHashSet<>();

    FrePPLeSupply(FrePPLeBook book, Map<String, Item> operations, UnaryOperator<Item> topOf) {
        this.book = book;
        this.operations = operations;
        items = book.itemsByName("item");
        flows = book.itemsBy("operationmaterial|flow", "operation");
        buffers = book.itemsBy("buffer", "item");
        suppliers = book.itemsBy("itemsupplier", "item");
        distributions = book.itemsBy("itemdistribution", "item");
        for (Item operation : operations.values()) {
            Item top = topOf.apply(operation);
            Stream<String> made = top.text("item").isEmpty()
                    ? flows.getOrDefault(operation.text("name"), List.of()).stream()
                            .filter(flow -> amountOf(flow) > 0)
                            .map(flow -> flow.text("item"))
                    : Stream.of(top.text("item"));
            made.forEach(item -> makers.computeIfAbsent(item, unused -> new LinkedHashSet<>())
                    .add(top));
        }
    }

    /** What an operation takes and makes now, with the preferred one of alternate materials. */
    List<Item> flowsOf(Item operation) {
        return FrePPLeBook.alternatesOf(flows.getOrDefault(operation.text("name"), List.of())).stream()
                .flatMap(alternates -> (alternates.size() == 1
                                ? alternates.stream().filter(book::isEffective).findFirst()
                                : preferred(alternates))
                        .stream())
                .toList();
    }

    /** For each unit of the operation. It is negative for what is taken. */
    double amountOf(Item flow) {
        return book.number(flow.cell("quantity"), fixedAmountOf(flow) == 0 ? 1 : 0);
    }

    double fixedAmountOf(Item flow) {
        return book.number(flow.cell("fixedquantity", "quantityfixed"), 0);
    }

    Optional<Item> maker(String item, String location) {
        return preferred(makers.getOrDefault(item, Set.of()).stream()
                .filter(operation -> isAt(operation, location))
                .toList());
    }

    boolean isMade(String item) {
        return makers.containsKey(item);
    }

    Optional<Item> distribution(String item, String location) {
        return preferred(ofItem(distributions, item).stream()
                .filter(route -> route.text("location").equals(location))
                .toList());
    }

    Optional<Item> deliveryOf(Item demand) {
        return Stream.concat(Stream.of(demand), Stream.ofNullable(items.get(demand.text("item"))))
                .map(each -> each.cell("deliveryoperation", "operation"))
                .filter(name -> !name.text().isEmpty())
                .findFirst()
                .flatMap(this::operation);
    }

    Optional<Item> operation(Sheet.Cell name) {
        if (!operations.containsKey(name.text())) {
            book.refuse(name, "there is no operation " + Unreadable.quoted(name.text()));
        }
        return Optional.ofNullable(operations.get(name.text()));
    }

    /** Of those that hold now. A priority of 0 rules one out. */
    Optional<Item> preferred(List<Item> alternates) {
        List<Item> usable = alternates.stream()
                .filter(each -> book.isEffective(each) && priorityOf(each) != 0)
                .sorted(Comparator.comparingDouble(this::priorityOf))
                .toList();
        if (usable.size() > 1) {
            book.cannotHold(
                    "alternates",
                    usable.get(1).cell("suboperation", "name", "item"),
                    "a choice among operations or materials",
                    "Plan only the preferred one");
        }
        return usable.stream().findFirst();
    }

    double priorityOf(Item item) {
        return book.number(item.cell("priority"), 1);
    }

    /** Every order makes all that it needs, so stock of a made item would be made again. */
    void requireNoStock(String item) {
        buffers.getOrDefault(item, List.of()).stream()
                .flatMap(buffer -> Stream.of(buffer.cell("onhand"), buffer.cell("minimum")))
                .filter(amount -> book.number(amount, 0) > 0)
                .forEach(amount -> book.cannotHold(
                        "stock-of-made-items",
                        amount,
                        "stock of an item that is also made for the orders",
                        "Make all that the orders need"));
    }

    /** Whether it limits the plan. frePPLe takes an item without a supplier to be there when it is needed. */
    boolean isBought(String item) {
        return !ofItem(suppliers, item).isEmpty();
    }

    /** As a cell lists it. */
    String material(String item, double fixed, double perUnit) {
        materials.add(item);
        return Literals.writeInList(item) + " (" + FrePPLeBook.plain(fixed) + " + " + FrePPLeBook.plain(perUnit)
                + " per unit)";
    }

    /** Writes the materials that are in use, with the purchase orders that are on their way. */
    void write() {
        for (String item : materials) {
            Optional<Item> supplier = ofItem(suppliers, item).stream()
                    .filter(each -> book.holdsNow(each) && priorityOf(each) != 0)
                    .min(Comparator.comparingDouble(this::priorityOf));
            supplier.map(each -> each.cell("resource"))
                    .filter(resource -> !resource.text().isEmpty())
                    .ifPresent(resource -> book.cannotHold(
                            "supplier-capacity", resource, "a supplier's capacity", "Plan with its lead time alone"));
            book.add(
                    TableKind.MATERIALS,
                    "Material|Stock|Lead time (s)",
                    FrePPLeBook.id(item),
                    FrePPLeBook.value(Math.max(
                            0,
                            buffers.getOrDefault(item, List.of()).stream()
                                    .mapToDouble(buffer -> book.number(buffer.cell("onhand"), 0))
                                    .sum())),
                    supplier.map(each -> FrePPLeBook.value(book.seconds(each.cell("leadtime"))))
                            .orElse(Sheet.Cell.EMPTY));
        }
        book.items("purchaseorder").stream()
                .filter(order -> materials.contains(order.text("item"))
                        && order.text("status").matches("approved|confirmed|completed"))
                .forEach(order -> book.add(
                        TableKind.RECEIPTS,
                        "Material|Receipt|Date|Quantity",
                        FrePPLeBook.id(order.text("item")),
                        order.cell("reference"),
                        order.cell("receiptdate", "enddate"),
                        order.cell("quantity")));
    }

    /** The rows for the item itself, or else for its nearest owner, or else for all items. */
    private List<Item> ofItem(Map<String, List<Item>> rows, String item) {
        return Stream.concat(FrePPLeBook.withOwners(item, items).stream(), Stream.of(""))
                .map(rows::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of());
    }

    private static boolean isAt(Item operation, String location) {
        return location.isEmpty()
                || operation.text("location").isEmpty()
                || operation.text("location").equals(location);
    }
}
