package dev.replan.model.shop;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Refuses a shop with a repeated id, an unknown reference, a cycle or work beyond the limits. */
public final class ShopValidator {
    private static final int MOST_HINTS = 50;

    private final Shop shop;
    private final Catalogue catalogue;
    private final Set<String> machineNames;
    private final List<String> problems = new ArrayList<>();

    private ShopValidator(Shop shop) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        this.machineNames = new LinkedHashSet<>(catalogue.machineNames());
        machineNames.addAll(shop.removedMachines());
    }

    /** Returns the shop, or throws {@link InvalidInputException} with all that is wrong with it. */
    public static Shop validated(Shop shop) {
        return new ShopValidator(shop).validate(order -> true);
    }

    /** As {@link #validated}, for a shop that was valid before one of its orders was added or changed. */
    public static Shop validatedAfterChangeOf(String orderId, Shop shop) {
        return new ShopValidator(shop).validate(order -> order.id().equals(orderId));
    }

    private Shop validate(Predicate<Order> doubtful) {
        ShopSize size = new ShopSize(shop, catalogue);
        size.check();
        checkShop(doubtful);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        size.checkLinks();
        return shop;
    }

    private void checkShop(Predicate<Order> doubtful) {
        Set<String> calendars = uniqueIds("calendars", shop.calendars(), ShiftCalendar::id);
        Set<String> machines = uniqueIds("machines", shop.machines(), Machine::id);
        Set<String> products = uniqueIds("products", shop.products(), Product::id);
        Set<String> orders = uniqueIds("orders", shop.orders(), Order::id);
        shop.closedOrders().forEach(closed -> orders.add(closed.id()));
        for (Machine machine : shop.machines()) {
            requireKnown(named("machine", machine.id()), "calendar", machine.calendar(), calendars);
        }
        for (Product product : shop.products()) {
            checkRouting(named("product", product.id()), product.operations());
        }
        for (Order order : shop.orders().stream().filter(doubtful).toList()) {
            String place = named("order", order.id());
            if (order.operations().isEmpty()) {
                requireKnown(place, "product", order.product(), products);
            }
            order.after().forEach(predecessor -> requireKnown(place + ", after", "order", predecessor, orders));
            checkRouting(place, order.operations());
            checkAmounts(place, order);
            checkReports(place, order, machines);
        }
        refuseCycle(
                "orders",
                Precedence.ofOrders(shop.orders()),
                i -> shop.orders().get(i).id());
    }

    private void checkRouting(String place, List<Operation> routing) {
        Set<String> ids = uniqueIds(place + ", operations", routing, Operation::id);
        for (Operation operation : routing) {
            String step = place + ", " + named("operation", operation.id());
            uniqueIds(step + ", options", operation.options(), Option::machine);
            operation
                    .options()
                    .forEach(option -> requireKnown(step, "machine or group", option.machine(), machineNames));
            if (operation.after() != null) {
                operation.after().forEach(predecessor -> requireKnown(step + ", after", "operation", predecessor, ids));
            }
        }
        refuseCycle(
                place + ", operations",
                Precedence.ofOperations(routing),
                i -> routing.get(i).id());
    }

    private void checkAmounts(String place, Order order) {
        for (Operation operation : catalogue.routing(order)) {
            if (operation.options().stream()
                    .anyMatch(option -> option.seconds(order.quantity()) > Limits.HORIZON.toSeconds())) {
                problems.add(place + ", " + named("operation", operation.id()) + ": takes longer than the limit of "
                        + Limits.HORIZON.toDays() + " days");
            }
        }
    }

    private void checkReports(String place, Order order, Set<String> machines) {
        if (order.progress().isEmpty() && order.pins().isEmpty()) {
            return;
        }
        Set<String> operations =
                catalogue.routing(order).stream().map(Operation::id).collect(Collectors.toSet());
        order.progress().forEach((operation, progress) -> {
            requireKnown(place + ", progress", "operation", operation, operations);
            if (progress.holdsMachine()) {
                requireKnown(place + ", progress", "machine", requireNonNullElse(progress.machine(), ""), machines);
            }
        });
        order.pins().forEach((operation, pin) -> {
            requireKnown(place + ", pins", "operation", operation, operations);
            requireKnown(place + ", pins", "machine", pin.machine(), machineNames);
        });
    }

    private <T> Set<String> uniqueIds(String place, List<T> items, Function<T, String> id) {
        Set<String> ids = new LinkedHashSet<>();
        for (T item : items) {
            if (!ids.add(id.apply(item))) {
                problems.add(place + ": \"" + id.apply(item) + "\" is listed twice");
            }
        }
        return ids;
    }

    private void requireKnown(String place, String kind, @Nullable String name, Set<String> known) {
        if (name != null && !known.contains(name)) {
            problems.add(place + ": unknown " + named(kind, name)
                    + (problems.size() < MOST_HINTS ? Spelling.hint(name, known) : ""));
            Limits.stopAtTooMany(problems);
        }
    }

    private void refuseCycle(String place, Precedence precedence, IntFunction<String> id) {
        if (!precedence.cycle().isEmpty()) {
            problems.add(place + ": a cycle, "
                    + precedence.cycle().stream()
                            .map(i -> '"' + id.apply(i) + '"')
                            .collect(Collectors.joining(" after ")));
        }
    }

    private static String named(String kind, String id) {
        return kind + " \"" + id + '"';
    }
}
