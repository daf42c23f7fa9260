package dev.replan.bench;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationBuilder;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopBuilder;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A factory's rule, added to a shop so that a given plan of it stays valid. The twin's best plan then costs no more than that one. */
enum Twin implements Labelled {
    /** Up to twenty operations, which the plan runs one after another, share one fixture. */
    FIXTURE(Twin::withFixture),

    /** Each order takes one bar. Half are in stock, and the rest come before the plan has used a quarter. */
    STOCK(Twin::withStock),

    /** Every run needs an operator, and there are as many as the plan needs at its busiest. */
    OPERATORS(Twin::withOperators),

    ALL((shop, plan) -> withOperators(withStock(withFixture(shop, plan), plan), plan)),

    /** An order that follows others consumes a material that each of them makes instead. */
    PARTS((shop, plan) -> withParts(shop));

    private static final int FIXTURE_USERS = 20;

    @SuppressWarnings("ImmutableEnumChecker") // These functions have no state.
    private final BiFunction<Shop, Plan, Shop> rule;

    Twin(BiFunction<Shop, Plan, Shop> rule) {
        this.rule = rule;
    }

    /** The shop's orders must have their own routings. It is absent if the rule changes nothing. */
    Optional<Shop> of(Shop shop, Plan plan) {
        return Optional.of(rule.apply(shop, plan)).filter(twin -> !twin.equals(shop));
    }

    private static Shop withFixture(Shop shop, Plan plan) {
        List<PlannedOperation> entries = plan.operations().stream()
                .sorted(Comparator.comparing(PlannedOperation::setupStart))
                .toList();
        Set<OperationKey> users = new HashSet<>();
        Instant free = Instant.MIN;
        for (int i = 0; i < entries.size(); i += Math.max(1, entries.size() / FIXTURE_USERS)) {
            if (!entries.get(i).setupStart().isBefore(free)) {
                users.add(entries.get(i).key());
                free = entries.get(i).end();
            }
        }
        return changed(
                        shop,
                        (order, operation) -> users.contains(new OperationKey(order.id(), operation.id()))
                                ? operation.toBuilder()
                                        .options(operation.options().stream()
                                                .map(option ->
                                                        option.withNeeds(with(option.needs(), Need.of("fixture"))))
                                                .toList())
                                        .build()
                                : operation)
                .resources(with(shop.resources(), Resource.tool("fixture", 1)))
                .build();
    }

    private static Shop withStock(Shop shop, Plan plan) {
        Set<OperationKey> firsts = shop.orders().stream()
                .map(order ->
                        new OperationKey(order.id(), order.operations().get(0).id()))
                .collect(Collectors.toSet());
        List<Instant> starts = plan.operations().stream()
                .filter(entry -> firsts.contains(entry.key()))
                .map(PlannedOperation::start)
                .sorted()
                .toList();
        BigDecimal half = BigDecimal.valueOf(starts.size() / 2 + 1);
        Instant due = Collections.max(
                List.of(plan.now(), starts.get(starts.size() / 4).minusSeconds(1)));
        return changed(
                        shop,
                        (order, operation) -> firsts.contains(new OperationKey(order.id(), operation.id()))
                                ? operation.toBuilder()
                                        .consumes(with(operation.consumes(), oneOf("bar")))
                                        .build()
                                : operation)
                .materials(with(
                        shop.materials(),
                        new Material("bar", half, List.of(new Material.Receipt("PO-1", due, half)), null)))
                .build();
    }

    private static Shop withOperators(Shop shop, Plan plan) {
        Map<Instant, Integer> changes = new TreeMap<>();
        for (PlannedOperation entry : plan.operations()) {
            changes.merge(entry.start(), 1, Integer::sum);
            changes.merge(entry.end(), -1, Integer::sum);
        }
        int busy = 0;
        int peak = 0;
        for (int change : changes.values()) {
            busy += change;
            peak = Math.max(peak, busy);
        }
        Need operator = new Need("operators", BigDecimal.ONE, Need.During.RUN);
        return shop.toBuilder()
                .machines(shop.machines().stream()
                        .map(machine -> machine.toBuilder()
                                .needs(with(machine.needs(), operator))
                                .build())
                        .toList())
                .resources(with(
                        shop.resources(),
                        new Resource(
                                "operators",
                                Resource.Kind.PERSON,
                                List.of(),
                                BigDecimal.valueOf(peak),
                                null,
                                List.of())))
                .build();
    }

    private static Shop withParts(Shop shop) {
        List<String> feeders =
                shop.orders().stream().flatMap(order -> order.after().stream()).toList();
        Shop linked = changed(shop, (order, operation) -> {
                    OperationBuilder changed = operation.toBuilder();
                    if (operation.equals(order.operations().get(0))) {
                        changed.consumes(Stream.concat(
                                        operation.consumes().stream(),
                                        order.after().stream().map(feeder -> oneOf("part-" + feeder)))
                                .toList());
                    }
                    if (operation.equals(
                            order.operations().get(order.operations().size() - 1))) {
                        changed.produces(Stream.concat(
                                        operation.produces().stream(),
                                        feeders.stream()
                                                .filter(order.id()::equals)
                                                .map(feeder -> oneOf("part-" + feeder)))
                                .toList());
                    }
                    return changed.build();
                })
                .build();
        return linked.toBuilder()
                .orders(linked.orders().stream()
                        .map(order -> order.toBuilder().after(List.of()).build())
                        .toList())
                .materials(Stream.concat(
                                shop.materials().stream(),
                                feeders.stream()
                                        .distinct()
                                        .map(feeder ->
                                                new Material("part-" + feeder, BigDecimal.ZERO, List.of(), null)))
                        .toList())
                .build();
    }

    private static ShopBuilder changed(Shop shop, BiFunction<Order, Operation, Operation> change) {
        return shop.toBuilder()
                .orders(shop.orders().stream()
                        .map(order -> order.toBuilder()
                                .operations(order.operations().stream()
                                        .map(operation -> change.apply(order, operation))
                                        .toList())
                                .build())
                        .toList());
    }

    private static MaterialUse oneOf(String material) {
        return new MaterialUse(material, BigDecimal.ONE, BigDecimal.ZERO);
    }

    private static <T> List<T> with(List<T> list, T added) {
        return Stream.concat(list.stream(), Stream.of(added)).toList();
    }
}
