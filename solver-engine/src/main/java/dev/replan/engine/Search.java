package dev.replan.engine;

import dev.replan.engine.general.Annealer;
import dev.replan.engine.makespan.TabuSearch;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Solution;
import dev.replan.engine.search.Budget;
import dev.replan.engine.search.Improver;
import dev.replan.engine.search.Incumbent;
import dev.replan.engine.search.Memetic;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One search for the best plan of a shop. {@link #run} it once; {@link #cancel} it from any thread. */
public final class Search {
    /** The best candidate up to some point of a search. */
    public record Progress(Candidate best, double lowerBound, SearchReport report) {
        public Plan plan() {
            return best.plan().withSearch(report);
        }
    }

    /**
     * How a search ended.
     *
     * @param population good and varied candidates, whose sequencings can seed the next search
     */
    public record Result(Progress last, List<Candidate> population) {}

    /** A larger shop has time for fewer children, and so for a smaller population. */
    private static final int OPERATIONS_IN_POPULATION = 3000;

    private static final int MOST_MEMBERS = 12;

    private final Shop shop;
    private final Instant now;
    private final SearchOptions options;
    private final Budget budget;

    /** The time limit counts from here. A shop without a {@code now} is planned from the system clock's. */
    public Search(Shop shop, SearchOptions options) {
        this.budget = new Budget(System.nanoTime(), options.time(), options.iterations(), options.cores());
        this.shop = shop;
        this.now = shop.nowOr(Clock.systemUTC());
        this.options = options;
    }

    /** Validates the shop, searches, and returns the best plan. */
    public static Plan solve(Shop shop, SearchOptions options) {
        return new Search(ShopValidator.validated(shop), options)
                .run(progress -> {})
                .last()
                .plan();
    }

    /** Makes {@link #run} return soon, with the best so far. */
    public void cancel() {
        budget.cancel();
    }

    /**
     * Searches on the calling thread and its helpers. Even with no time at all there is a valid result.
     *
     * @param listener hears the first candidate and each better one, one call at a time; the search waits for it
     */
    public Result run(Consumer<Progress> listener) {
        Planner planner = new Planner(shop, now);
        List<Solution> seeds = startingPoints(planner);
        Solution first = seeds.stream().reduce(Solution::better).orElseThrow();
        listener.accept(progress(planner, first, 0));
        Incumbent incumbent = new Incumbent(
                first,
                planner.lowerBound(),
                (solution, iterations) -> listener.accept(progress(planner, solution, iterations)));
        Memetic memetic = memetic(planner.problem(), incumbent);
        if (planner.problem().size > 0) {
            memetic.run(seeds);
        }
        return new Result(
                progress(planner, incumbent.close(), memetic.iterations()),
                memetic.members().stream().map(planner::candidate).toList());
    }

    private List<Solution> startingPoints(Planner planner) {
        List<Solution> solutions = new ArrayList<>();
        for (Sequencing seed : options.seeds().isEmpty() ? List.of(Sequencing.NONE) : options.seeds()) {
            if (solutions.isEmpty() || !budget.isCancelled()) {
                solutions.add(planner.repair(seed).solution());
            }
        }
        return solutions;
    }

    private Memetic memetic(Problem problem, Incumbent incumbent) {
        boolean pureMakespan = problem.isPureMakespan();
        Supplier<Improver> improvers = pureMakespan ? () -> new TabuSearch(problem) : () -> new Annealer(problem);
        int capacity = Math.max(2, Math.min(MOST_MEMBERS, OPERATIONS_IN_POPULATION / Math.max(1, problem.size)));
        return new Memetic(problem, improvers, capacity, budget, incumbent, options.threads(), options.randomSeed());
    }

    private Progress progress(Planner planner, Solution solution, long iterations) {
        double seconds = (double) TimeUnit.NANOSECONDS.toMillis(budget.elapsedNanos()) / 1000;
        return new Progress(
                planner.candidate(solution),
                planner.lowerBound(),
                new SearchReport(shop.policy().algorithm(), seconds, iterations, List.of()));
    }
}
