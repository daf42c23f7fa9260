package dev.replan.solver;

import dev.replan.events.message.SolveRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Runs the searches of all shops, which take turns on the cores. Each shop has one search at a time, for its newest
 * request.
 */
final class SearchScheduler implements AutoCloseable {
    private static final long TICK_MILLIS = 50;
    private static final int MAX_REMEMBERED_SHOPS = 10_000;

    private final int coreCount;
    private final Semaphore cores;
    private final SearchJob.Listener listener;
    private final Map<String, ShopSearch> running = new HashMap<>();
    private final Map<String, Long> newestTickets = new LinkedHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;

    SearchScheduler(int coreCount, SearchJob.Listener listener) {
        this.coreCount = coreCount;
        this.cores = new Semaphore(coreCount, true);
        this.listener = listener;
        this.ticking = ticker.scheduleWithFixedDelay(
                () -> all().forEach(search -> search.tick(Math.max(1, active() / coreCount))),
                TICK_MILLIS,
                TICK_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** Requests take two routes to the solver, so an older one may come after a newer one. It is dropped. */
    synchronized void submit(SearchJob job) {
        SolveRequest request = job.request();
        String shop = request.shop().id();
        if (!isNew(shop, request.ticket()) || threads.isShutdown()) {
            return;
        }
        newestTickets.remove(shop);
        newestTickets.put(shop, request.ticket());
        if (newestTickets.size() > MAX_REMEMBERED_SHOPS) {
            newestTickets.remove(newestTickets.keySet().iterator().next());
        }
        ShopSearch search = running.get(shop);
        if (search != null) {
            search.replaceWith(job);
            return;
        }
        ShopSearch started = new ShopSearch(job, listener);
        running.put(shop, started);
        threads.execute(() -> work(shop, started));
    }

    synchronized boolean isNew(String shop, long ticket) {
        return ticket > newestTickets.getOrDefault(shop, Long.MIN_VALUE);
    }

    /** The permits for the cores, so that other searches can take turns with these. */
    Semaphore cores() {
        return cores;
    }

    synchronized int active() {
        return running.size();
    }

    /** Waits a moment for the searches' last answers. */
    @Override
    public void close() {
        ticking.cancel(false);
        ticker.shutdown();
        threads.shutdown();
        all().forEach(ShopSearch::endNow);
        try {
            threads.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(String shop, ShopSearch search) {
        do {
            search.runNext(Math.max(1, coreCount / active()), cores);
        } while (!retire(shop, search));
    }

    private synchronized boolean retire(String shop, ShopSearch search) {
        return !search.hasNext() && running.remove(shop, search);
    }

    private synchronized List<ShopSearch> all() {
        return List.copyOf(running.values());
    }
}
