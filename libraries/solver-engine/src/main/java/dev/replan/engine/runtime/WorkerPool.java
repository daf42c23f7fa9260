package dev.replan.engine.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one search. */
final class WorkerPool implements AutoCloseable {
    /** How often the calling thread looks whether the budget is used up. */
    private static final long POLL_MILLIS = 2;

    /** How long the workers then have to hand in their best solutions. */
    private static final long GRACE_MILLIS = 20;

    private final Budget budget;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "replan-search");
        thread.setDaemon(true);
        return thread;
    });

    WorkerPool(Budget budget) {
        this.budget = budget;
    }

    /** Runs the jobs in parallel, the first on the caller's thread, and returns their results in order. */
    <T> List<T> runRound(List<Supplier<T>> jobs) {
        List<CompletableFuture<T>> others = jobs.stream()
                .skip(1)
                .map(job -> CompletableFuture.supplyAsync(() -> orCancel(job), threads))
                .toList();
        List<T> results = new ArrayList<>(List.of(orCancel(jobs.get(0))));
        others.forEach(job -> results.add(job.join()));
        return results;
    }

    /**
     * Runs the jobs in parallel until they end or the budget is used up. In a very large shop, a thread may then be in
     * the middle of a long step. It is left to finish by itself, so that the caller returns on time.
     */
    void runUntilOver(List<Runnable> jobs) {
        CompletableFuture<Void> all = CompletableFuture.allOf(jobs.stream()
                .map(job -> CompletableFuture.runAsync(job, threads).whenComplete((done, failure) -> cancelOn(failure)))
                .toArray(CompletableFuture<?>[]::new));
        boolean waiting = true;
        while (waiting && !budget.isOver()) {
            waiting = !endsWithin(all, POLL_MILLIS);
        }
        endsWithin(all, GRACE_MILLIS);
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    private boolean endsWithin(CompletableFuture<Void> jobs, long millis) {
        try {
            jobs.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            budget.cancel();
            return false;
        } catch (ExecutionException e) {
            throw new IllegalStateException("The search failed", e.getCause());
        }
    }

    private void cancelOn(@Nullable Throwable failure) {
        if (failure != null) {
            budget.cancel();
        }
    }

    private <T> T orCancel(Supplier<T> job) {
        try {
            return job.get();
        } catch (RuntimeException | Error e) {
            budget.cancel();
            throw e;
        }
    }
}
