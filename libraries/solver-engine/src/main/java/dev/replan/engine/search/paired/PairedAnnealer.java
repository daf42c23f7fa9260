package dev.replan.engine.search.paired;

import dev.replan.engine.construct.DispatchRule;
import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.PriorityOffsets;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Tabu;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.search.LocalSearch;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.list.ListScheduler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Simulated annealing whose step takes one operation out and puts it back at its best other place, with any machine and
 * any person. Like the tabu search it adds up durations itself. The list scheduler times its result.
 */
public final class PairedAnnealer implements LocalSearch {
    /** The length of one run. */
    private static final double STEPS_PER_OPERATION = 500;

    /** The budget is checked after a batch of this many steps divided by the number of operations. */
    private static final int OPERATIONS_PER_BATCH = 50_000;

    /** The first temperature, in mean durations. */
    private static final double PAIRED_HOT = 0.15;

    /** The last temperature. */
    private static final double PAIRED_COLD = 0.02;

    /** The chance, in percent, that the operation of a step is a critical one. */
    private static final int CRITICAL = 60;

    private static final Set<Feature> SUPPORTED = Set.of(
            Feature.ALTERNATIVE_MACHINES,
            Feature.UNINTERRUPTIBLE_OPERATIONS,
            Feature.RELEASE_TIMES,
            Feature.PEOPLE_AND_TOOLS);

    private final Problem problem;
    private final Objective objective;
    private final Pairings pairings;
    private final PairedGraph graph;
    private final BestInsertion insertion;
    private final ListScheduler scheduler;
    private final Dispatcher dispatcher;
    private final int[] bestSequence;
    private final int[] bestPairing;
    private int makespan;
    private int bestMakespan;

    public PairedAnnealer(Problem problem, Objective objective) {
        this.problem = problem;
        this.objective = objective;
        pairings = new Pairings(problem);
        graph = new PairedGraph(problem, pairings);
        insertion = new BestInsertion(problem, pairings, graph);
        scheduler = new ListScheduler(problem, objective);
        dispatcher = new Dispatcher(problem, objective);
        bestSequence = new int[problem.size];
        bestPairing = new int[problem.size];
    }

    public static boolean supports(Problem problem, Objective objective) {
        return problem.needsListScheduling()
                && problem.uses(Feature.PEOPLE_AND_TOOLS)
                && problem.usesOnly(SUPPORTED)
                && objective.pricesOnlyMakespan()
                && Arrays.stream(problem.machines.freeAt).allMatch(time -> time == 0)
                && Arrays.stream(problem.modeSeconds)
                        .allMatch(seconds -> seconds > 0 && seconds < Problem.LATEST / problem.size)
                && Pairings.describe(problem);
    }

    @Override
    public Solution construct(SplittableRandom random, SearchContext context) {
        return dispatcher.dispatch(
                DispatchRule.defaultFor(objective).mutated(random, Tabu.RULE_SPREAD), PriorityOffsets.none(problem));
    }

    @Override
    public Solution improve(Solution start, SplittableRandom random, SearchContext context) {
        load(start);
        double steps = STEPS_PER_OPERATION * problem.size;
        int batch = Math.max(1, OPERATIONS_PER_BATCH / problem.size);
        double startedAt = context.progress();
        double progress = 0;
        for (long done = 0;
                progress < 1 && cost(bestMakespan) > context.lowerBound() && context.spend(batch);
                done += batch) {
            double temperature = problem.meanSeconds() * PAIRED_HOT * Math.pow(PAIRED_COLD / PAIRED_HOT, progress);
            for (int i = 0; i < batch; i++) {
                step(temperature, random);
            }
            if (context.wantsReportOf(cost(bestMakespan))) {
                context.report(buildBest());
            }
            progress = Math.max(
                    (double) done / steps,
                    (context.progress() - startedAt) / Math.max(Double.MIN_NORMAL, 1 - startedAt));
        }
        return Solution.better(start, buildBest());
    }

    private void load(Solution start) {
        Solution timed = scheduler.rebuild(start);
        Arrays.setAll(bestPairing, operation -> pairings.of(operation, scheduler.timeline.loadOf(operation)));
        graph.load(
                Arrays.stream(timed.sequence)
                        .boxed()
                        .sorted(Comparator.comparingInt(operation -> timed.start[operation]))
                        .mapToInt(Integer::intValue)
                        .toArray(),
                bestPairing);
        makespan = graph.makespan();
        rememberBest();
    }

    private void step(double temperature, SplittableRandom random) {
        int operation = random.nextInt(problem.size);
        if (random.nextInt(100) < CRITICAL) {
            while (graph.pathThrough(operation) < makespan) {
                operation = random.nextInt(problem.size);
            }
        }
        int path = graph.pathThrough(operation);
        PairedPosition old = graph.remove(operation);
        PairedPosition place =
                insertion.find(operation, old, path, -temperature * Math.log(1 - random.nextDouble()), random);
        if (place == null) {
            graph.putBack(operation, old);
            return;
        }
        graph.insert(operation, place);
        makespan = graph.makespan();
        if (makespan < bestMakespan) {
            rememberBest();
        }
    }

    private void rememberBest() {
        bestMakespan = makespan;
        System.arraycopy(graph.sequence, 0, bestSequence, 0, problem.size);
        System.arraycopy(graph.pairing, 0, bestPairing, 0, problem.size);
    }

    private double cost(int length) {
        return objective.weights.makespan() * length;
    }

    private Solution buildBest() {
        Allocations allocations = new Allocations(problem);
        Arrays.setAll(allocations.crew, operation -> pairings.crewOf(bestPairing[operation]));

        return scheduler.build(
                bestSequence,
                Arrays.stream(bestPairing)
                        .map(pairing -> pairings.mode[pairing])
                        .toArray(),
                allocations);
    }
}
