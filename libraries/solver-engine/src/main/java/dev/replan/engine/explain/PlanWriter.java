package dev.replan.engine.explain;

import dev.replan.engine.cost.CostEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.ShopMapping;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.util.ArrayList;
import java.util.List;

/** Turns a solution into a plan. */
public final class PlanWriter {
    private final Problem problem;
    private final ShopMapping mapping;
    private final ScheduleBuilder builder;
    private final Schedule schedule;
    private final CostEvaluator evaluator;

    private PlanWriter(Problem problem, Objective objective, Solution solution) {
        this.problem = problem;
        this.mapping = problem.mapping;
        this.builder = ScheduleBuilder.of(problem, objective);
        this.schedule = builder.schedule;
        this.evaluator = new CostEvaluator(problem, objective);
        builder.rebuild(solution);
    }

    /** The relaxed schedule tells a late order when it could have ended at best. */
    public static Plan write(
            Problem problem, Objective objective, Solution solution, Schedule relaxed, double lowerBound) {
        return new PlanWriter(problem, objective, solution).plan(relaxed, lowerBound);
    }

    /** The entries of the plan alone, which are cheaper to write. */
    public static List<PlannedOperation> entries(Problem problem, Objective objective, Solution solution) {
        return EntryWriter.write(problem, new PlanWriter(problem, objective, solution).builder)
                .all();
    }

    private Plan plan(Schedule relaxed, double lowerBound) {
        Placement placement = EntryWriter.write(problem, builder);
        SupplyDelays supplies = new SupplyDelays(
                problem,
                builder.listScheduler().map(scheduler -> scheduler.timeline).orElse(null));
        Shop shop = mapping.shop();
        return Plan.builder(shop.id(), mapping.instant(0))
                .version(shop.reference().version() + 1)
                .score(evaluator.score(schedule, lowerBound))
                .operations(placement.all())
                .orders(orders(new LatenessReasons(placement, supplies, mapping.instant(0)), relaxed))
                .unscheduled(mapping.scope().unscheduled())
                .warnings(Warnings.of(placement, mapping))
                .purchases(Purchases.of(problem, schedule))
                .search(SearchReport.none(shop.policy().algorithm()))
                .build();
    }

    private List<PlannedOrder> orders(LatenessReasons reasons, Schedule relaxed) {
        List<PlannedOrder> orders = new ArrayList<>(problem.orders.count);
        Catalogue catalogue = new Catalogue(mapping.shop());
        for (int index = 0; index < problem.orders.count; index++) {
            Order order = mapping.shop().orders().get(index);
            int end = schedule.orderEnd[index];
            long tardiness = problem.orders.fullyPlanned[index] ? Math.max(0, end - problem.orders.due[index]) : 0;
            Lateness whyLate =
                    tardiness == 0 ? null : reasons.of(index, tardiness, mapping.instant(relaxed.orderEnd[index]));
            orders.add(new PlannedOrder(
                    order.id(),
                    problem.orders.fullyPlanned[index] ? mapping.instant(end) : null,
                    order.due(),
                    tardiness,
                    whyLate,
                    null,
                    null,
                    catalogue.shortOf(order)));
        }
        return orders;
    }
}
