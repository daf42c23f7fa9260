package dev.replan.engine.search;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The memetic algorithm: found a population from the seeds and from fresh solutions, then cross two members, improve
 * the child by local search and admit it, over and over.
 *
 * <p>Each thread breeds by itself and never waits. Only with a limit on iterations do the threads work in rounds, so
 * that the run repeats exactly.
 */
public final class Memetic {
    private record Task(long seed, long iterationsBefore, List<Solution> parents) {}

    private record Harvest(Solution solution, long iterations) {}

    private final Problem problem;
    private final Supplier<Improver> improvers;
    private final Budget budget;
    private final Incumbent incumbent;
    private final int threads;
    private final int capacity;
    private final Population population;
    private final SplittableRandom random;
    private final Deque<Solution> seeds = new ArrayDeque<>();
    private int founders;
    private final LongAdder iterationsSpent = new LongAdder();

    /** Those of the tasks that are over, which unlike the running total does not depend on the threads' pace. */
    private long iterations;

    public Memetic(
            Problem problem,
            Supplier<Improver> improvers,
            int capacity,
            Budget budget,
            Incumbent incumbent,
            int threads,
            long seed) {
        this.problem = problem;
        this.improvers = improvers;
        this.budget = budget;
        this.incumbent = incumbent;
        this.threads = threads;
        this.capacity = capacity;
        this.population = new Population(capacity);
        this.random = new SplittableRandom(seed);
    }

    /** Returns when the budget is spent or the incumbent meets the lower bound. */
    public void run(List<Solution> startingPoints) {
        // Half of the founders are fresh, as a population of nothing but seeds settles too early.
        startingPoints.stream()
                .sorted(Comparator.comparingDouble(seed -> seed.objective))
                .limit((capacity + 1) / 2)
                .forEach(seeds::add);
        List<Breeder> breeders = Stream.generate(Breeder::new).limit(threads).toList();
        try (Crew crew = new Crew(budget)) {
            if (!budget.isRepeatable()) {
                crew.runUntilOver(breeders.stream()
                        .<Supplier<Breeder>>map(breeder -> breeder::breedUntilOver)
                        .toList());
            }
            while (goesOn()) {
                List<Supplier<Harvest>> round = new ArrayList<>();
                for (Breeder breeder : breeders) {
                    Task task = nextTask();
                    round.add(() -> breeder.breed(task));
                }
                crew.runRound(round).forEach(this::admit);
            }
        }
    }

    public long iterations() {
        return iterationsSpent.sum();
    }

    public synchronized List<Solution> members() {
        return population.members();
    }

    private synchronized boolean goesOn() {
        return !budget.isOver() && budget.progress(iterations) < 1 && !incumbent.isOptimal();
    }

    private synchronized Task nextTask() {
        if (founders++ >= capacity && population.size() >= 2) {
            return new Task(random.nextLong(), iterations, population.parents(random));
        }
        return new Task(
                random.nextLong(),
                iterations,
                founders % 2 == 1 && !seeds.isEmpty() ? List.of(seeds.remove()) : List.of());
    }

    private synchronized void admit(Harvest harvest) {
        iterations += Math.max(1, harvest.iterations());
        population.admit(harvest.solution(), budget.progress(iterations));
        incumbent.offer(harvest.solution(), iterations());
    }

    /** One thread's tools, and its view of the search during a task. */
    private final class Breeder implements Effort {
        private @Nullable Improver improver;
        private @Nullable PathCrossover crossover;
        private long iterationsBefore;
        private long spent;

        Breeder breedUntilOver() {
            while (goesOn()) {
                admit(breed(nextTask()));
            }
            return this;
        }

        Harvest breed(Task task) {
            budget.takeCore();
            try {
                // Built on the thread that uses them, so that the threads' arrays lie apart in memory.
                improver = improver != null ? improver : improvers.get();
                iterationsBefore = task.iterationsBefore();
                spent = 0;
                SplittableRandom taskRandom = new SplittableRandom(task.seed());
                Solution start = switch (task.parents().size()) {
                    case 0 -> improver.found(taskRandom, this);
                    case 1 -> improver.adapt(task.parents().get(0), taskRandom, this);
                    default ->
                        crossover().cross(task.parents().get(0), task.parents().get(1), taskRandom);
                };
                return new Harvest(spend(0) ? improver.improve(start, taskRandom, this) : start, spent);
            } finally {
                budget.releaseCore();
            }
        }

        private PathCrossover crossover() {
            crossover = crossover != null ? crossover : new PathCrossover(problem);
            return crossover;
        }

        @Override
        public boolean spend(int done) {
            spent += done;
            iterationsSpent.add(done);
            budget.shareCore();
            return !budget.isOver() && progress() < 1 && !incumbent.isOptimal();
        }

        @Override
        public double progress() {
            return budget.progress(iterationsBefore + spent * threads);
        }

        @Override
        public double lowerBound() {
            return incumbent.lowerBound();
        }

        @Override
        public boolean wantsNewsOf(double objective) {
            return !budget.isRepeatable() && incumbent.wantsNewsOf(objective);
        }

        @Override
        public void announce(Solution solution) {
            incumbent.offer(solution, iterations());
        }
    }
}
