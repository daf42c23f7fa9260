package dev.replan.engine;

import dev.replan.engine.bound.Earliest;
import dev.replan.engine.bound.LowerBound;
import dev.replan.engine.construct.Decoder;
import dev.replan.engine.construct.Repairer;
import dev.replan.engine.construct.Wishes;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.ProblemCompiler;
import dev.replan.engine.report.PlanWriter;
import dev.replan.engine.schedule.Pricing;
import dev.replan.engine.schedule.Solution;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.model.work.OpenWork;
import dev.replan.model.work.Scope;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;

/** One shop at one moment, ready to be planned without a search. Not for several threads. */
public final class Planner {
    private static final int FIRST_HORIZON = (int) Duration.ofDays(64).toSeconds();
    private static final int LAST_HORIZON = (int) Limits.HORIZON.toSeconds();
    private static final String NO_ROOM =
            "there is no working time left for it within the next " + Limits.HORIZON.toDays() + " days";

    /** A problem whose horizon is wide enough, with the solution that proves it. */
    private record Solvable(Problem problem, Solution fallback) {}

    private final Problem problem;
    private final Solution fallback;
    private final Repairer repairer;
    private final Earliest earliest;
    private final double lowerBound;

    /**
     * Prepares a shop that {@code ShopValidator} has passed.
     *
     * @param now the moment to plan from, in place of the shop's own
     */
    public Planner(Shop shop, Instant now) {
        Solvable solvable = compile(shop, now.truncatedTo(ChronoUnit.SECONDS));
        problem = solvable.problem();
        fallback = solvable.fallback();
        repairer = new Repairer(problem);
        earliest = new Earliest(problem);
        lowerBound = LowerBound.of(problem, earliest);
    }

    /** Times a sequencing anew, keeping its order and machines wherever they still apply. */
    public Candidate retime(Sequencing sequencing) {
        return candidate(repairer.retime(sequencing));
    }

    /** As {@link #retime}, but works around breakdowns and looks for a cheap place for new work. */
    public Candidate repair(Sequencing sequencing) {
        return candidate(repairer.repair(sequencing));
    }

    /** No valid plan costs less. */
    public double lowerBound() {
        return lowerBound;
    }

    Problem problem() {
        return problem;
    }

    Candidate candidate(Solution solution) {
        return new Candidate(this, solution.objective < Pricing.BEYOND_HORIZON ? solution : fallback);
    }

    Plan plan(Solution solution) {
        return PlanWriter.write(problem, solution, earliest, lowerBound);
    }

    /** Expands the calendars until a first solution ends well within them, and leaves out what never finds room. */
    private static Solvable compile(Shop shop, Instant now) {
        OpenWork work = new OpenWork(shop);
        WorkingTime workingTime = new WorkingTime(shop, now);
        Scope.Room room = (machine, seconds, interruptible) -> workingTime
                .finish(machine, now.getEpochSecond(), seconds, interruptible)
                .isPresent();
        Map<OperationKey, String> excluded = new HashMap<>();
        Scope scope = new Scope(work, room, excluded);
        int horizon = shop.calendars().isEmpty() ? LAST_HORIZON : FIRST_HORIZON;
        while (true) {
            Problem problem = ProblemCompiler.compile(scope, workingTime, now, horizon);
            Decoder decoder = new Decoder(problem);
            Solution first = decoder.decode(new Wishes(problem.size));
            if (decoder.makespan() <= (horizon == LAST_HORIZON ? horizon : horizon / 2)) {
                return new Solvable(problem, first);
            }
            if (horizon == LAST_HORIZON) {
                decoder.overflowing(new Wishes(problem.size))
                        .forEach(operation -> excluded.put(
                                problem.origin.operations().get(operation).key(), NO_ROOM));
                problem.origin.running().stream()
                        .filter(running -> running.end() > LAST_HORIZON)
                        .forEach(running -> excluded.put(running.operation().key(), NO_ROOM));
                scope = new Scope(work, room, excluded);
            }
            horizon = (int) Math.min(LAST_HORIZON, 4L * horizon);
        }
    }
}
