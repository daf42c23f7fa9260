package dev.replan.model.shop;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Refuses a shop with a repeated id, an unknown reference, a cycle or work beyond the limits. */
public final class ShopValidator {

    private final Shop shop;
    private final Catalogue catalogue;
    private final Set<String> machineNames;
    private final Problems problems = new Problems();
    private final FactoryValidator factory;

    private ShopValidator(Shop shop) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        this.machineNames = new LinkedHashSet<>(catalogue.machineNames());
        machineNames.addAll(shop.removedMachines());
        this.factory = new FactoryValidator(shop, catalogue, problems);
    }

    /** Returns the shop, or throws {@link InvalidInputException} with all that is wrong with it. */
    public static Shop validated(Shop shop) {
        return new ShopValidator(shop)
                .validate(order -> true, order -> shop.reference().equals(Reference.NONE));
    }

    /** As {@link #validated}, for a shop that was valid before one of its orders was added or changed. */
    public static Shop validatedAfterChangeOf(String orderId, Shop shop) {
        return new ShopValidator(shop).validate(order -> order.id().equals(orderId), order -> false);
    }

    /**
     * As {@link #validated}, for a live shop. An order that no longer fits an oven is unscheduled, so that the loss of a machine is never refused.
     *
     * @param doubtful the orders that may have become invalid
     * @param resized the ids of those that are new, or have a new routing or quantity, and so must fit
     */
    public static Shop validatedAfterChange(Shop shop, Predicate<Order> doubtful, Set<String> resized) {
        return new ShopValidator(shop).validate(doubtful, order -> resized.contains(order.id()));
    }

    /** By order id, what is wrong with those of these orders that have a fault of their own or lie on a cycle. */
    public static Map<String, List<String>> faultyOrders(Shop shop, Set<String> doubtful) {
        ShopValidator validator = new ShopValidator(shop);
        Set<String> products = shop.products().stream().map(Product::id).collect(Collectors.toSet());
        Set<String> orders = shop.orders().stream().map(Order::id).collect(Collectors.toCollection(HashSet::new));
        shop.closedOrders().forEach(closed -> orders.add(closed.id()));
        Map<String, List<String>> faults = new LinkedHashMap<>();
        for (Order order : shop.orders()) {
            if (doubtful.contains(order.id())) {
                validator.checkOrder(order, products, orders, true);
                validator.moveProblemsTo(faults, order.id());
            }
        }
        Precedence precedence = Precedence.ofOrders(shop.orders());
        IntFunction<String> id = position -> shop.orders().get(position).id();
        precedence.cycle().stream()
                .map(id::apply)
                .filter(doubtful::contains)
                .findFirst()
                .ifPresent(member -> {
                    validator.problems.refuseCycle(Place.list("orders"), precedence, id);
                    validator.moveProblemsTo(faults, member);
                });
        if (faults.isEmpty()) {
            MaterialCycle.find(shop, validator.catalogue)
                    .ifPresent(cycle -> cycle.orders().stream()
                            .filter(doubtful::contains)
                            .findFirst()
                            .ifPresent(member -> faults.put(member, List.of("orders: " + cycle.description()))));
        }
        return faults;
    }

    private void moveProblemsTo(Map<String, List<String>> faults, String order) {
        List<String> found = problems.take().stream().map(InputProblem::message).toList();
        if (!found.isEmpty()) {
            faults.putIfAbsent(order, found);
        }
    }

    private Shop validate(Predicate<Order> doubtful, Predicate<Order> mustFit) {
        ShopSize size = new ShopSize(shop, catalogue);
        size.check();
        checkShop(doubtful, mustFit);
        List<InputProblem> found = problems.take();
        if (!found.isEmpty()) {
            throw InvalidInputException.of(found);
        }
        size.checkLinks();
        MaterialCycle.find(shop, catalogue).ifPresent(cycle -> {
            throw new InvalidInputException("orders: " + cycle.description());
        });
        return shop;
    }

    private void checkShop(Predicate<Order> doubtful, Predicate<Order> mustFit) {
        Set<String> calendars = problems.uniqueIds(Place.list("calendars"), shop.calendars(), ShiftCalendar::id);
        problems.uniqueIds(Place.list("machines"), shop.machines(), Machine::id);
        Set<String> products = problems.uniqueIds(Place.list("products"), shop.products(), Product::id);
        Set<String> orders = problems.uniqueIds(Place.list("orders"), shop.orders(), Order::id);
        shop.closedOrders().forEach(closed -> orders.add(closed.id()));
        for (Machine machine : shop.machines()) {
            problems.requireKnown(Place.entry("machine", machine.id()), "calendar", machine.calendar(), calendars);
        }
        factory.checkPlant(calendars);
        for (Product product : shop.products()) {
            checkRouting(Place.entry("product", product.id()), product.operations());
        }
        shop.orders().stream()
                .filter(doubtful)
                .forEach(order -> checkOrder(order, products, orders, mustFit.test(order)));
        problems.refuseCycle(
                Place.list("orders"),
                Precedence.ofOrders(shop.orders()),
                i -> shop.orders().get(i).id());
    }

    private void checkOrder(Order order, Set<String> products, Set<String> orders, boolean mustFit) {
        Place place = Place.entry("order", order.id());
        if (order.operations().isEmpty()) {
            problems.requireKnown(place, "product", order.product(), products);
        }
        order.after().forEach(predecessor -> problems.requireKnown(place.field("after"), "order", predecessor, orders));
        checkRouting(place, order.operations());
        checkAmounts(place, order);
        if (mustFit) {
            factory.checkFit(place, order);
        }
        checkReports(place, order);
    }

    private void checkRouting(Place place, List<Operation> routing) {
        Set<String> ids = problems.uniqueIds(place.field("operations"), routing, Operation::id);
        for (Operation operation : routing) {
            Place step = place.item("operation", operation.id());
            // A machine may be in several options if their needs differ.
            operation.options().stream()
                    .collect(Collectors.groupingBy(Option::needs, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(alike -> problems.uniqueIds(step.field("options"), alike, Option::machine));
            factory.checkOperation(step, operation);
            operation
                    .options()
                    .forEach(option -> problems.requireKnown(step, "machine or group", option.machine(), machineNames));
            if (operation.after() != null) {
                operation
                        .after()
                        .forEach(predecessor ->
                                problems.requireKnown(step.field("after"), "operation", predecessor, ids));
            }
        }
        problems.refuseCycle(
                place.field("operations"),
                Precedence.ofOperations(routing),
                i -> routing.get(i).id());
    }

    private void checkAmounts(Place place, Order order) {
        for (Operation operation : catalogue.routing(order)) {
            if (operation.options().stream()
                    .anyMatch(option -> option.seconds(order.quantity()) > Limits.HORIZON.toSeconds())) {
                problems.add(
                        place.item("operation", operation.id()),
                        "takes longer than the limit of " + Limits.HORIZON.toDays() + " days");
            }
        }
    }

    /** Progress is a fact, whichever step and machine it names. A pin is a wish, and must make sense. */
    private void checkReports(Place place, Order order) {
        if (order.progress().isEmpty() && order.pins().isEmpty()) {
            return;
        }
        Set<String> operations =
                catalogue.routing(order).stream().map(Operation::id).collect(Collectors.toSet());
        order.progress().forEach((operation, progress) -> {
            if (progress.underWay() && progress.machine() == null) {
                problems.add(place.field("progress").item("operation", operation), "names no machine");
            }
        });
        order.pins().forEach((operation, pin) -> {
            problems.requireKnown(place.field("pins"), "operation", operation, operations);
            problems.requireKnown(place.field("pins"), "machine", pin.machine(), machineNames);
        });
    }
}
