package dev.replan.model.check;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.List;

/** Verifies a plan against its shop. */
public final class PlanChecker {
    private PlanChecker() {}

    /** The violations, each as a sentence that names its place; none for a valid plan. */
    public static List<String> check(Shop shop, Plan plan) {
        return check(shop, StatedPlan.of(plan));
    }

    /**
     * As {@link #check(Shop, Plan)}. A plan that is no newer than the shop's reference plan was made before that
     * reference existed, so it is judged at its own {@code now}, and with nothing frozen.
     */
    public static List<String> check(Shop shop, StatedPlan plan) {
        boolean earlier = plan.version() != null
                && !shop.reference().equals(Reference.NONE)
                && plan.version() <= shop.reference().version();
        Instant now = (earlier || shop.now() == null) && plan.now() != null ? plan.now() : shop.now();
        if (now == null) {
            return List.of("now: neither the shop nor the plan says when the plan begins");
        }
        Inspection inspection = new Inspection(earlier ? shop.withReference(Reference.NONE) : shop, plan, now);
        CoverageRules.check(inspection);
        OperationRules.check(inspection);
        MachineRules.check(inspection);
        FigureRules.check(inspection, !earlier);
        return inspection.violations();
    }
}
