package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;
import dev.replan.model.shop.Order;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steering: an order with little slack, or a heavy order without a due date, should end sooner even if it is not late.
 */
final class UrgencyTerm {
    /** The price of an order's last second of slack, as a share of the late rate. Earlier seconds cost ever less. */
    private static final double SLACK_PRICE = 0.15;

    /** The same in a running shop, where new orders and slow work use slack up. */
    private static final double RUNNING_SLACK_PRICE = 0.3;

    /** The price of each second until an undated order ends, if it has more weight than the lightest order. */
    private static final double UNDATED_PRICE = 0.08;

    private final long[] due;
    private final double ampleSlack;
    private final double[] slackRate;
    private final double[] undatedRate;

    UrgencyTerm(Problem problem, SteeringScale scale) {
        due = problem.orders.due;
        ampleSlack = scale.ampleSlack;
        slackRate = new double[problem.orders.count];
        undatedRate = new double[problem.orders.count];
        List<Order> orders = problem.mapping.shop().orders();
        double leastImportance =
                importance(orders.stream().mapToDouble(Order::weight).min().orElse(0) / scale.usualWeight);
        for (int order = 0; order < orders.size(); order++) {
            double importance = problem.orders.fullyPlanned[order]
                    ? importance(orders.get(order).weight() / scale.usualWeight)
                    : 0;
            if (orders.get(order).due() != null) {
                slackRate[order] =
                        (scale.pricesChanges ? RUNNING_SLACK_PRICE : SLACK_PRICE) * scale.lateRate * importance;
            } else {
                undatedRate[order] = UNDATED_PRICE * scale.lateRate * Math.max(0, importance - leastImportance);
            }
        }
    }

    boolean isActive() {
        return IntStream.range(0, due.length).anyMatch(order -> slackRate[order] > 0 || undatedRate[order] > 0);
    }

    /** The cost stops rising at the due date, where tardiness takes over. */
    double cost(int order, int end) {
        return slackRate[order] * ampleSlack * ampleSlack / (ampleSlack + (double) Math.max(0, due[order] - end))
                + undatedRate[order] * end;
    }

    /** What one more second would add to {@link #cost}. */
    double rate(int order, int end) {
        double nearness = end >= due[order] ? 0 : ampleSlack / (ampleSlack + (double) (due[order] - end));
        return slackRate[order] * nearness * nearness + undatedRate[order];
    }

    /** Grows slowly beyond the usual weight, so that slack for a rush order does not make another order late. */
    private static double importance(double relativeWeight) {
        return relativeWeight <= 1 ? relativeWeight : 1 + Math.log(relativeWeight);
    }
}
