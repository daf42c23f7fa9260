package dev.replan.engine.search.genetic;

import dev.replan.engine.construct.Seeds;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.CaseSeeding;
import dev.replan.engine.parameters.Parameters.Evolution;
import dev.replan.engine.parameters.Parameters.Reannealing;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.Metaheuristic;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.runtime.Statistics;
import dev.replan.engine.search.LocalSearch;
import dev.replan.engine.search.anneal.Annealer;
import dev.replan.engine.search.lists.ListAnnealer;
import dev.replan.engine.search.paired.PairedAnnealer;
import dev.replan.engine.search.special.TwoLevelSearch;
import dev.replan.engine.search.tabu.TabuSearch;
import dev.replan.engine.solution.Solution;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Tuning;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The memetic algorithm. It fills a population from the seeds and from fresh solutions. Then it crosses two members,
 * improves the child by local search and adds it, over and over. Where crosses do badly, most children are one member
 * annealed again. Each added solution counts as a generation.
 *
 * <p>If a similar case is the best start, its descendants first evolve on an {@link Island}.
 */
public final class Memetic implements Metaheuristic<Memetic.Operators> {

    /** The local search and the crossover of one thread, with their working arrays. */
    public static final class Operators {
        private final Problem problem;
        private final Objective objective;
        private final LocalSearch localSearch;
        private @Nullable PathRelinking crossover;
        private final Optional<TwoLevelSearch> twoLevels;

        private Operators(Problem problem, Objective objective, List<Solution> starts) {
            this.problem = problem;
            this.objective = objective;
            localSearch = localSearchFor(problem, objective);
            twoLevels = starts.stream()
                    .findFirst()
                    .map(start -> new TwoLevelSearch(problem, objective, localSearch, start));
        }

        private static LocalSearch localSearchFor(Problem problem, Objective objective) {
            if (TabuSearch.supports(problem, objective)) {
                return new TabuSearch(problem, objective);
            }
            if (PairedAnnealer.supports(problem, objective)) {
                return new PairedAnnealer(problem, objective);
            }
            return problem.needsListScheduling()
                    ? new ListAnnealer(problem, objective)
                    : new Annealer(problem, objective);
        }

        /** A new member, by a decomposition if one suits the shop, and otherwise from {@code start}. */
        private Solution create(int member, Task<Operators> start, SplittableRandom random, SearchContext context) {

            return twoLevels
                    .flatMap(search -> search.create(member, random, context))
                    .orElseGet(() -> thenImproved(start).run(this, random, context));
        }

        private Solution improveChild(int member, Solution child, SplittableRandom random, SearchContext context) {
            if (!context.mayContinue()) {
                return child;
            }
            return twoLevels
                    .flatMap(search -> search.improve(member, child, random, context))
                    .orElseGet(() -> localSearch.improve(child, random, context));
        }

        /** The crossover is made on first use, since a short search of a large shop never gets that far. */
        private Solution cross(List<Solution> parents, SplittableRandom random) {
            if (crossover == null) {
                crossover = new PathRelinking(problem, objective);
            }
            return crossover.cross(parents.get(0), parents.get(1), random);
        }
    }

    private final Problem problem;
    private final Objective objective;
    private final Statistics statistics;
    private final boolean reanneals;
    private final int capacity;
    private final Population population;
    private final Deque<Solution> seeds = new ArrayDeque<>();

    private final List<Solution> starts;
    private final boolean hasEarlierPlan;
    private @Nullable Island island;
    private double progress;

    /** The members that the main population has been given or promised so far. */
    private int started;

    private int generation;

    public Memetic(Problem problem, Objective objective, Tuning tuning, Seeds given, Statistics statistics) {
        this.problem = problem;
        this.objective = objective;
        this.statistics = statistics;
        reanneals = Annealer.paysToReanneal(problem, objective);
        int operations = reanneals ? Reannealing.OPERATIONS_IN_POPULATION : Evolution.OPERATIONS_IN_POPULATION;
        int size = tuning.count(Parameter.POPULATION);
        capacity = tuning.given().containsKey(Parameter.POPULATION)
                ? size
                : Math.max(2, Math.min(size, operations / Math.max(1, problem.size)));
        population = new Population(capacity);
        starts = given.all();
        hasEarlierPlan = given.areEarlierPlans();
        given.plans().stream()
                .sorted(Comparator.comparingDouble(seed -> seed.objective))
                .limit(seededPlaces())
                .forEach(seeds::add);
        island = given.caseSeed().map(seed -> new Island(seed, capacity)).orElse(null);
    }

    @Override
    public Operators newWorkspace() {
        return new Operators(problem, objective, starts);
    }

    @Override
    public Optional<Task<Operators>> nextTask(SplittableRandom random) {
        if (island != null && island.isOver(progress)) {
            merge(island);
        }
        return Optional.of(island != null ? islandTask(island, random) : nextMember(random));
    }

    @Override
    public void accept(Solution solution, double searchProgress) {
        progress = searchProgress;
        if (island != null) {
            island.add(solution, progress);
        } else {
            population.add(solution, progress);
        }
        DoubleSummaryStatistics objectives =
                members().stream().mapToDouble(member -> member.objective).summaryStatistics();
        statistics.record(1, generation++, objectives.getMin(), objectives.getAverage());
    }

    @Override
    public List<Solution> members() {
        return island != null ? island.members() : population.members();
    }

    /** A child once the population is full. Until then, seeds and fresh solutions take turns. */
    private Task<Operators> nextMember(SplittableRandom shared) {
        int member = started++;
        if (member >= capacity && population.size() >= 2) {
            List<Solution> parents = population.parents(shared);
            if (reanneals && shared.nextDouble() < Reannealing.PROBABILITY) {
                Solution better = Solution.better(parents.get(0), parents.get(1));
                return (operators, random, context) -> operators.localSearch.reanneal(better, random, context);
            }
            return (operators, random, context) ->
                    operators.improveChild(member, operators.cross(parents, random), random, context);
        }
        if (member % 2 == 0 && !seeds.isEmpty()) {
            Solution seed = seeds.remove();
            Task<Operators> adapted =
                    (operators, random, context) -> operators.localSearch.adapt(seed, random, context);
            return !hasEarlierPlan
                    ? created(member, adapted)
                    : objective.expectsMoreOrders() ? thenResumed(adapted) : thenImproved(adapted);
        }
        return created(member, (operators, random, context) -> operators.localSearch.construct(random, context));
    }

    private static Task<Operators> created(int member, Task<Operators> otherwise) {
        return (operators, random, context) -> operators.create(member, otherwise, random, context);
    }

    private static Task<Operators> thenImproved(Task<Operators> start) {
        return (operators, random, context) -> {
            Solution solution = start.run(operators, random, context);
            return context.mayContinue() ? operators.localSearch.improve(solution, random, context) : solution;
        };
    }

    private static Task<Operators> thenResumed(Task<Operators> start) {
        return (operators, random, context) -> {
            Solution solution = start.run(operators, random, context);
            return context.mayContinue() ? operators.localSearch.resume(solution, random, context) : solution;
        };
    }

    private static Task<Operators> islandTask(Island island, SplittableRandom shared) {
        List<Solution> parents = island.nextParents(shared);
        if (parents.isEmpty()) {
            return (operators, random, context) -> operators.localSearch.startFrom(island.seed, random, context);
        }
        return (operators, random, context) ->
                operators.localSearch.refine(operators.cross(parents, random), random, context);
    }

    /** If the island has used its whole share of the search, there is time for only one more fresh member. */
    private void merge(Island ended) {
        ended.members().stream().limit(seededPlaces()).forEach(member -> population.add(member, progress));
        started = progress >= CaseSeeding.ISLAND_SHARE ? capacity - 1 : population.size();
        island = null;
    }

    /** Half of the population is fresh, because a population of seeds alone converges too early. */
    private int seededPlaces() {
        return (capacity + 1) / 2;
    }
}
