package dev.replan.model.check;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Reference;
import dev.replan.model.work.OpenOperation;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ends of orders and the score, wherever the plan states them, follow from its operations. */
final class FigureRules {
    private static final double ROUNDING = 1e-9;

    private final Inspection inspection;
    private final Map<String, Long> orderEnds = new HashMap<>();
    private long lastEnd;
    private long startShift;
    private int moved;

    private FigureRules(Inspection inspection) {
        this.inspection = inspection;
        this.lastEnd = inspection.now;
    }

    /** Where the plan's own reference is unknown, its distance from that is taken as stated. */
    static void check(Inspection inspection, boolean referenceKnown) {
        FigureRules rules = new FigureRules(inspection);
        rules.addUpOperations();
        if (!referenceKnown) {
            rules.startShift =
                    inspection.plan.figures().getOrDefault("startShift", 0.0).longValue();
            rules.moved = inspection.plan.figures().getOrDefault("moved", 0.0).intValue();
        }
        rules.checkOrdersAndScore();
    }

    private void addUpOperations() {
        Set<String> incomplete = new HashSet<>();
        for (OpenOperation operation : inspection.work.operations()) {
            PlannedOperation place = inspection.planned(operation);
            if (place == null) {
                incomplete.add(operation.order().id());
                continue;
            }
            lastEnd = Math.max(lastEnd, place.end().getEpochSecond());
            orderEnds.merge(place.order(), place.end().getEpochSecond(), Math::max);
            Reference.Slot slot = inspection.shop.reference().slots().get(operation.key());
            if (slot != null && !operation.isRunning()) {
                startShift +=
                        Duration.between(slot.start(), place.start()).abs().toSeconds();
                moved += slot.machine().equals(place.machine()) ? 0 : 1;
            }
        }
        orderEnds.keySet().removeAll(incomplete);
    }

    private void checkOrdersAndScore() {
        Map<String, Long> tardiness = new HashMap<>();
        double weightedTardiness = 0;
        long flow = 0;
        for (Order order : inspection.shop.orders()) {
            Long end = orderEnds.get(order.id());
            if (end != null) {
                flow += end - inspection.now;
                if (order.due() != null && end > order.due().getEpochSecond()) {
                    tardiness.put(order.id(), end - order.due().getEpochSecond());
                    weightedTardiness += order.weight() * (end - order.due().getEpochSecond());
                }
            }
        }
        for (PlannedOrder stated : inspection.plan.orders()) {
            Long end = orderEnds.get(stated.id());
            if (end != null && !Instant.ofEpochSecond(end).equals(stated.end())) {
                inspection.violation(
                        "order " + stated.id(),
                        "is said to end at " + stated.end() + ", but ends at " + Instant.ofEpochSecond(end));
            }
            compare("order " + stated.id() + ", tardiness", (double) stated.tardiness(), (double)
                    tardiness.getOrDefault(stated.id(), 0L));
        }
        long makespan = lastEnd - inspection.now;
        double cost = inspection.shop.policy().weights().cost(weightedTardiness, makespan, flow, startShift, moved);
        compareFigure("cost", cost);
        compareFigure("makespan", (double) makespan);
        compareFigure("weightedTardiness", weightedTardiness);
        compareFigure("lateOrders", tardiness.size());
        compareFigure("flow", (double) flow);
        compareFigure("startShift", (double) startShift);
        compareFigure("moved", moved);
        if (inspection.plan.figures().getOrDefault("lowerBound", 0.0) > cost * (1 + ROUNDING)) {
            inspection.violation("score.lowerBound", "is above the plan's cost of " + plain(cost));
        }
    }

    private void compareFigure(String name, double actual) {
        compare("score." + name, inspection.plan.figures().get(name), actual);
    }

    private void compare(String place, @Nullable Double stated, double actual) {
        if (stated != null && !(Math.abs(stated - actual) <= ROUNDING * Math.max(1, actual))) {
            inspection.violation(place, "is said to be " + plain(stated) + ", but is " + plain(actual));
        }
    }

    private static String plain(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "no number";
    }
}
