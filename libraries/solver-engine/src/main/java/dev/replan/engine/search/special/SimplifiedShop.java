package dev.replan.engine.search.special;

import dev.replan.engine.construct.Decoder;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.parameters.Parameters.Cooling;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.AnnealingRun;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** What all decompositions of one shop share. */
final class SimplifiedShop {
    final Problem problem;
    final Objective objective;

    /** Any fair solution. It shows how long a plan is. */
    final Solution sample;

    final int length;
    final Jobs jobs;
    final MachineGroups groups;
    final double meanSeconds;

    /** What it costs to delay one order by a mean duration. Temperatures are shares of this. */
    final double unit;

    SimplifiedShop(Problem problem, Objective objective, Solution sample) {
        this.problem = problem;
        this.objective = objective;
        this.sample = sample;
        length = Math.max(1, Arrays.stream(sample.end).max().orElse(0));
        jobs = new Jobs(problem, sample);
        groups = new MachineGroups(problem);
        meanSeconds = problem.meanSeconds();
        unit = meanSeconds
                * Math.max(
                        objective.weights.makespan() * Cooling.MAKESPAN_RATE_SHARE,
                        IntStream.range(0, problem.orders.count)
                                .mapToDouble(objective::lateRate)
                                .average()
                                .orElse(0));
    }

    /** A run whose length grows with the pairs of jobs, and whose temperatures are multiples of {@code scale}. */
    AnnealingRun run(Parameters.ModelAnnealing run, double scale, SearchContext context) {
        return new AnnealingRun(
                context,
                run.share(),
                run.stepsPerPair() * jobs.count * jobs.count,
                run.hot() * scale,
                run.cold() * scale);
    }

    /** Times priorities by the real rules. */
    Solution decode(PriorityVector priorities) {
        return new Decoder(problem, objective).decode(priorities);
    }

    /** Whether a sequence for each machine and the orders' ends are all that matters, so that a model of those misses nothing. */
    boolean isPlain() {
        return problem.usesOnly(Set.of(Feature.ALTERNATIVE_MACHINES, Feature.RELEASE_TIMES, Feature.SETUPS))
                && objective.pricesOnlyEnds();
    }
}
