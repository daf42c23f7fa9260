package dev.replan.bench.floor;

import static java.util.Objects.requireNonNull;

import dev.replan.bench.DispatchRule;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What came of one stream. Its first orders meet an empty shop and a planner without history, so they do not count.
 *
 * @param tardiness weighted, in hours
 * @param changes as {@link Nervousness} counts them
 * @param promised how many orders got an {@code endP80}
 * @param kept how many of them ended by then
 * @param squaredError the sum over them of the squared error of {@code onTime}
 */
public record Deliveries(double tardiness, int changes, int promised, int kept, double squaredError) {
    private static final int WARM_UP_PERCENT = 20;

    public static Deliveries byRule(Plant plant, DispatchRule rule, double leadScale) {
        return of(plant, new Floor(plant, new RuleControl(rule, leadScale)).play(), 0, Map.of());
    }

    public static Deliveries byReplan(Plant plant, Policy policy, SearchEffort effort, boolean forecasts) {
        PlanControl control = new PlanControl(plant, policy, effort, forecasts);
        return of(plant, new Floor(plant, control).play(), control.changes(), control.promises());
    }

    private static Deliveries of(
            Plant plant, Map<String, Instant> ends, int changes, Map<String, PlannedOrder> promises) {
        double tardiness = 0;
        int promised = 0;
        int kept = 0;
        double squaredError = 0;
        for (Plant.Job job : plant.jobs.subList(plant.jobs.size() * WARM_UP_PERCENT / 100, plant.jobs.size())) {
            Instant end = requireNonNull(ends.get(job.order().id()));
            long late = Duration.between(job.order().due(), end).toSeconds();
            tardiness += job.order().weight() * (double) Math.max(0, late) / 3600;
            PlannedOrder promise = promises.get(job.order().id());
            if (promise != null) {
                promised++;
                kept += end.isAfter(promise.endP80()) ? 0 : 1;
                squaredError += Math.pow(requireNonNull(promise.onTime()) - (late > 0 ? 0 : 1), 2);
            }
        }
        return new Deliveries(tardiness, changes, promised, kept, squaredError);
    }

    public static double meanTardiness(List<Deliveries> streams) {
        return streams.stream().mapToDouble(Deliveries::tardiness).average().orElse(0);
    }
}
