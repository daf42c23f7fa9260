package dev.replan.live;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Keeps a shop going after a {@link PlanningFault}, with a checked plan that leaves out the orders which bring it about. */
final class FallbackPlan {
    private static final String REASON = "Replan failed to plan its order, and tries again with the next event";
    /** Each takes a plan for each halving of the orders. Beyond so many, all orders that are still in doubt are left out. */
    private static final int MOST_SEARCHES = 5;

    private final Shop shop;
    private final Sequencing current;
    private final CheckedPlanner.Checker checker;

    private FallbackPlan(Shop shop, Sequencing current, CheckedPlanner.Checker checker) {
        this.shop = shop;
        this.current = current;
        this.checker = checker;
    }

    /**
     * Tries a fresh plan of all orders first, since the fault may lie in the {@code current} sequence. Is empty only if even a shop
     * without work cannot be planned.
     */
    static Optional<Plan> of(Shop shop, Sequencing current, CheckedPlanner.Checker checker) {
        FallbackPlan afresh = new FallbackPlan(shop, Sequencing.NONE, checker);
        return afresh.without(Set.of()).or(new FallbackPlan(shop, current, checker)::withoutFaultyOrders);
    }

    private Optional<Plan> withoutFaultyOrders() {
        List<String> inDoubt = shop.orders().stream().map(Order::id).toList();
        Set<String> faulty = new HashSet<>();
        while (!inDoubt.isEmpty() && faulty.size() < MOST_SEARCHES) {
            int first = firstFaulty(inDoubt, faulty);
            faulty.add(inDoubt.get(first));
            inDoubt = inDoubt.subList(first + 1, inDoubt.size());
            Optional<Plan> plan = without(faulty);
            if (plan.isPresent()) {
                return plan;
            }
        }
        faulty.addAll(inDoubt);
        return without(faulty);
    }

    /** The place of the order with which planning first fails, as the orders in doubt are added one by one. */
    private int firstFaulty(List<String> inDoubt, Set<String> faulty) {
        int works = 0;
        int fails = inDoubt.size();
        while (fails - works > 1) {
            int middle = (works + fails) / 2;
            Set<String> leftOut = new HashSet<>(faulty);
            leftOut.addAll(inDoubt.subList(middle, inDoubt.size()));
            if (without(leftOut).isPresent()) {
                works = middle;
            } else {
                fails = middle;
            }
        }
        return works;
    }

    private Optional<Plan> without(Set<String> leftOut) {
        Shop rest = shop.toBuilder()
                .orders(shop.orders().stream()
                        .map(order -> leftOut.contains(order.id()) ? setAside(order) : order)
                        .toList())
                .build();
        try {
            CheckedPlanner planner = new CheckedPlanner(rest, checker);
            return Optional.of(explained(planner.planOf(planner.repair(current)), leftOut));
        } catch (PlanningFault stillFails) {
            return Optional.empty();
        }
    }

    /** A held order is unscheduled, with all that follows it. Its work under way would still be planned, so that is taken out. */
    private static Order setAside(Order order) {
        Map<String, Progress> completed = new HashMap<>(order.progress());
        completed.values().removeIf(progress -> progress.status() != Progress.Status.COMPLETED);
        return order.withReports(true, completed, Map.of());
    }

    private static Plan explained(Plan plan, Set<String> leftOut) {
        return plan.toBuilder()
                .unscheduled(plan.unscheduled().stream()
                        .map(each -> leftOut.contains(each.order())
                                ? new Plan.Unscheduled(each.order(), each.operation(), REASON)
                                : each)
                        .toList())
                .build()
                .withWarnings(leftOut.stream()
                        .sorted()
                        .map(order -> new Plan.Warning(
                                order, null, "is left out, with any work under way, since Replan failed to plan it"))
                        .toList());
    }
}
