package dev.replan.engine.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** The threads of one search, of which the caller's is the first. */
final class Crew implements AutoCloseable {
    private final ExecutorService helpers;

    Crew(int threads) {
        helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1), work -> {
            Thread thread = new Thread(work, "replan-search");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Runs the jobs side by side and returns their results in order. If one fails, {@code stop} must end the others. */
    <T> List<T> runAll(List<Supplier<T>> jobs, Runnable stop) {
        List<CompletableFuture<T>> running = new ArrayList<>();
        for (Supplier<T> job : jobs.subList(1, jobs.size())) {
            running.add(CompletableFuture.supplyAsync(() -> orStop(job, stop), helpers));
        }
        List<T> results = new ArrayList<>(List.of(orStop(jobs.get(0), stop)));
        running.forEach(job -> results.add(job.join()));
        return results;
    }

    private static <T> T orStop(Supplier<T> job, Runnable stop) {
        try {
            return job.get();
        } catch (RuntimeException | Error e) {
            stop.run();
            throw e;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
