package dev.replan.live;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.Candidate;
import dev.replan.engine.Planner;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenWork;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A {@link Planner} whose plans have passed the checker. Whatever goes wrong in either is thrown as a {@link PlanningFault}. */
public final class CheckedPlanner {
    /** Gives a plan's violations. */
    public interface Checker {
        Checker USUAL = PlanChecker::check;

        List<String> check(Shop shop, Plan plan, OpenWork work);
    }

    private static final int MOST_VIOLATIONS = 5;

    private final Shop shop;
    private final Checker checker;
    private final Planner planner;

    /** Plans from the shop's {@code now}. */
    public CheckedPlanner(Shop shop, Checker checker) {
        this.shop = shop;
        this.checker = checker;
        this.planner = guarded(() -> new Planner(shop, requireNonNull(shop.now())));
    }

    Candidate retime(Sequencing sequencing) {
        return guarded(() -> planner.retime(sequencing));
    }

    public Candidate repair(Sequencing sequencing) {
        return guarded(() -> planner.repair(sequencing));
    }

    public Candidate replan(Sequencing sequencing) {
        return guarded(() -> planner.replan(sequencing));
    }

    public Plan planOf(Candidate candidate) {
        Plan plan = uncheckedPlanOf(candidate);
        List<String> violations = violations(plan, candidate);
        if (!violations.isEmpty()) {
            throw new PlanningFault("The checker refused the engine's plan: "
                    + violations.stream().limit(MOST_VIOLATIONS).toList());
        }
        return plan;
    }

    /** For a candidate that is only an offer. */
    Optional<Plan> planIfValid(Candidate candidate) {
        return Optional.of(uncheckedPlanOf(candidate)).filter(plan -> isValid(plan, candidate));
    }

    /** It may be published only if it {@link #isValid}. */
    Plan uncheckedPlanOf(Candidate candidate) {
        return guarded(candidate::plan);
    }

    boolean isValid(Plan plan, Candidate candidate) {
        return violations(plan, candidate).isEmpty();
    }

    private List<String> violations(Plan plan, Candidate candidate) {
        return guarded(() -> checker.check(shop, plan, candidate.openWork()));
    }

    /** A shop that is past a limit is refused, since no other plan would help. */
    private static <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (RuntimeException e) {
            throw new PlanningFault(e);
        }
    }
}
