package dev.replan.solver;

import dev.replan.model.message.Proposal;
import dev.replan.model.message.SolveRequest;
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
import java.util.function.Consumer;

/** The searches of all shops, which take turns on the cores. A shop has one at a time, for its newest request. */
final class Searches implements AutoCloseable {
    private static final long TICK_MILLIS = 50;
    private static final int MOST_REMEMBERED_SHOPS = 10_000;

    private final int coreCount;
    private final Semaphore cores;
    private final Consumer<Proposal> sink;
    private final Map<String, ShopSearch> running = new HashMap<>();
    private final Map<String, Long> newestTickets = new LinkedHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;

    Searches(int coreCount, Consumer<Proposal> sink) {
        this.coreCount = coreCount;
        this.cores = new Semaphore(coreCount, true);
        this.sink = sink;
        this.ticking = ticker.scheduleWithFixedDelay(
                () -> all().forEach(ShopSearch::tick), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Requests take two routes to the solver, so an older one may come after a newer one. It is dropped. */
    synchronized void submit(SolveRequest request) {
        String shop = request.shop().id();
        if (request.ticket() <= newestTickets.getOrDefault(shop, Long.MIN_VALUE)) {
            return;
        }
        newestTickets.remove(shop);
        newestTickets.put(shop, request.ticket());
        if (newestTickets.size() > MOST_REMEMBERED_SHOPS) {
            newestTickets.remove(newestTickets.keySet().iterator().next());
        }
        ShopSearch search = running.get(shop);
        if (search != null) {
            search.replaceWith(request);
            return;
        }
        ShopSearch started = new ShopSearch(request, sink);
        running.put(shop, started);
        threads.execute(() -> work(shop, started));
    }

    /** For other searches to take turns with these. */
    Semaphore cores() {
        return cores;
    }

    synchronized int active() {
        return running.size();
    }

    @Override
    public void close() {
        ticking.cancel(false);
        ticker.shutdown();
        threads.shutdown();
        all().forEach(ShopSearch::abandon);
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
