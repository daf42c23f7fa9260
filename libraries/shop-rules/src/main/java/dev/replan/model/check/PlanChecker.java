package dev.replan.model.check;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.rules.learned.LearnedRoutings;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Verifies a plan against its shop. */
public final class PlanChecker {
    private PlanChecker() {}

    /** The violations, each as a sentence that names its place; none for a valid plan. */
    public static List<String> check(Shop shop, Plan plan) {
        return check(shop, StatedPlan.of(plan));
    }

    /**
     * As {@link #check(Shop, Plan)}. A plan made after the shop's {@code now} is judged at its own. So is one that is
     * no newer than the shop's reference plan, with nothing frozen, as it was made before that reference existed.
     */
    public static List<String> check(Shop shop, StatedPlan plan) {
        return check(shop, plan, null);
    }

    /** As {@link #check(Shop, Plan)}. It uses {@code work} if that was made from this very shop, which saves time. */
    public static List<String> check(Shop shop, Plan plan, OpenWork work) {
        return check(shop, StatedPlan.of(plan), work);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two shops would cost what is to be saved.
    private static List<String> check(Shop shop, StatedPlan plan, @Nullable OpenWork known) {
        boolean hasReference = !shop.reference().equals(Reference.NONE);
        boolean earlier = hasReference
                && plan.version() != null
                && plan.version() <= shop.reference().version();
        Instant now = shop.now();
        if (plan.now() != null && (now == null || earlier || plan.now().isAfter(now))) {
            now = plan.now();
        }
        if (now == null) {
            return List.of("now: neither the shop nor the plan says when the plan begins");
        }
        Shop judged =
                LearnedRoutings.asPlanned(earlier ? shop.withReference(Reference.NONE) : shop.withReferenceNear(now));
        CheckContext context = new CheckContext(
                known != null && known.shop() == judged ? known : new OpenWork(judged), plan, now, earlier);
        CoverageRules.check(context);
        OperationRules.check(context);
        MachineRules.check(context);
        ResourceRules.check(context);
        MaterialRules.check(context);
        BatchRules.check(context);
        FlowRules.check(context);
        // A live shop's later plans had a reference, even if the file at hand shows none.
        ScoreRules.check(context, hasReference ? !earlier : plan.version() == null || plan.version() <= 1);
        return context.violations();
    }
}
