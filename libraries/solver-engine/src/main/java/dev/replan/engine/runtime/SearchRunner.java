package dev.replan.engine.runtime;

import dev.replan.engine.solution.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Metaheuristic} within a budget. Each thread fetches its next task by itself and never waits. With a
 * limit on iterations the threads work in rounds instead, so that the run can be repeated exactly.
 */
public final class SearchRunner<W> {
    private record SeededTask<W>(long seed, long iterationsBefore, Metaheuristic.Task<W> task) {}

    private record TaskResult(Solution solution, long iterations) {}

    private final Metaheuristic<W> algorithm;
    private final Budget budget;
    private final Incumbent incumbent;
    private final int threads;
    private final SplittableRandom random;
    private final LongAdder iterationsSpent = new LongAdder();
    /** The iterations of finished tasks. Unlike the running total, they do not depend on the threads' pace. */
    private long iterations;

    public SearchRunner(Metaheuristic<W> algorithm, Budget budget, Incumbent incumbent, int threads, long seed) {
        this.algorithm = algorithm;
        this.budget = budget;
        this.incumbent = incumbent;
        this.threads = threads;
        this.random = new SplittableRandom(seed);
    }

    /** Returns when the budget or the tasks are used up, or the incumbent meets the lower bound. */
    public void run() {
        List<Worker> workers = Stream.generate(Worker::new).limit(threads).toList();
        try (WorkerPool pool = new WorkerPool(budget)) {
            if (!budget.isRepeatable()) {
                pool.runUntilOver(workers.stream()
                        .<Runnable>map(worker -> worker::workUntilOver)
                        .toList());
                return;
            }
            for (List<Supplier<TaskResult>> round = nextRound(workers); !round.isEmpty(); round = nextRound(workers)) {
                pool.runRound(round).forEach(this::accept);
            }
        }
    }

    public long iterations() {
        return iterationsSpent.sum();
    }

    public synchronized List<Solution> members() {
        return algorithm.members();
    }

    private List<Supplier<TaskResult>> nextRound(List<Worker> workers) {
        List<Supplier<TaskResult>> round = new ArrayList<>();
        workers.forEach(worker -> next().ifPresent(assignment -> round.add(() -> worker.work(assignment))));
        return round;
    }

    private synchronized Optional<SeededTask<W>> next() {
        if (budget.isOver() || budget.progress(iterations) >= 1 || incumbent.isOptimal()) {
            return Optional.empty();
        }
        long seed = random.nextLong();
        return algorithm.nextTask(random).map(task -> new SeededTask<>(seed, iterations, task));
    }

    private synchronized void accept(TaskResult result) {
        iterations += Math.max(1, result.iterations());
        incumbent.offer(result.solution(), iterations());
        algorithm.accept(result.solution(), budget.progress(iterations));
    }

    /** One thread's workspace, and the context of its current task. */
    private final class Worker implements SearchContext {
        private @Nullable W workspace;
        private long iterationsBefore;
        private long spent;

        void workUntilOver() {
            for (Optional<SeededTask<W>> next = next(); next.isPresent(); next = next()) {
                accept(work(next.get()));
            }
        }

        TaskResult work(SeededTask<W> assignment) {
            budget.acquireCore();
            try {
                // Allocated by the thread that uses it, so that threads do not share cache lines.
                workspace = workspace != null ? workspace : algorithm.newWorkspace();
                iterationsBefore = assignment.iterationsBefore();
                spent = 0;
                Solution solution = assignment.task().run(workspace, new SplittableRandom(assignment.seed()), this);
                return new TaskResult(solution, spent);
            } finally {
                budget.releaseCore();
            }
        }

        @Override
        public boolean spend(int done) {
            spent += done;
            iterationsSpent.add(done);
            budget.yieldCore();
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
        public boolean wantsReportOf(double objective) {
            return !budget.isRepeatable() && incumbent.wantsReportOf(objective);
        }

        @Override
        public void report(Solution solution) {
            incumbent.offer(solution, iterations());
        }
    }
}
