package dev.replan.solver;

import dev.replan.engine.Candidate;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.message.Proposal;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.plan.Sequencing;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One shop's line of searches. Each gives way to a newer request, and leaves it its best solutions. */
final class ShopSearch {
    private static final Logger LOG = Logger.getLogger(ShopSearch.class);

    /** Under a stream of requests, a search that gave way at once would never get past reading its shop. */
    private static final long SHORTEST_RUN_NANOS = Duration.ofMillis(200).toNanos();

    /** Each improvement becomes a whole plan on Kafka, so they are spaced out: more so in a large shop. */
    private static final long NEWS_NANOS = Duration.ofMillis(400).toNanos();

    private static final long NEWS_NANOS_PER_OPERATION = 100_000;
    private static final int MOST_INHERITED = 3;

    private record News(SolveRequest request, Search.Progress progress) {}

    private final Consumer<Proposal> sink;
    private @Nullable SolveRequest next;
    private @Nullable Search current;
    private @Nullable News unsent;
    private List<Sequencing> inherited = List.of();
    private long startedAt;
    private long yieldsForNanos;
    private long nextNewsAt = System.nanoTime() + NEWS_NANOS / 2;
    private boolean gaveWay;

    ShopSearch(SolveRequest first, Consumer<Proposal> sink) {
        this.next = first;
        this.sink = sink;
    }

    synchronized void replaceWith(SolveRequest request) {
        next = request;
        giveWayIfDue();
    }

    synchronized boolean hasNext() {
        return next != null;
    }

    synchronized void abandon() {
        next = null;
        giveWay();
    }

    synchronized void tick() {
        giveWayIfDue();
        if (unsent != null && System.nanoTime() - nextNewsAt >= 0) {
            Proposal proposal = proposal(unsent.request(), unsent.progress(), false);
            nextNewsAt = System.nanoTime()
                    + Math.max(
                            NEWS_NANOS,
                            NEWS_NANOS_PER_OPERATION
                                    * proposal.sequencing().steps().size());
            unsent = null;
            sink.accept(proposal);
        }
    }

    void runNext(int threads, Semaphore cores) {
        SolveRequest request;
        Search search;
        synchronized (this) {
            if (next == null) {
                return;
            }
            request = next;
            List<Sequencing> seeds =
                    Stream.concat(request.seeds().stream(), inherited.stream()).toList();
            search = new Search(
                    request.shop(),
                    SearchOptions.within(Duration.ofMillis(request.searchMillis()))
                            .withThreads(threads)
                            .withRandomSeed(request.ticket())
                            .withSeeds(seeds)
                            .withExperience(request.experience())
                            .sharing(cores));
            next = null;
            current = search;
            gaveWay = false;
            startedAt = System.nanoTime();
            yieldsForNanos = request.finalDue() ? 0 : TimeUnit.MILLISECONDS.toNanos(request.searchMillis());
        }
        try {
            finish(request, search.run(progress -> improved(request, progress)));
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.errorf(e, "The search for %s failed", request.shop().id());
        }
    }

    private synchronized void improved(SolveRequest request, Search.Progress progress) {
        unsent = new News(request, progress);
    }

    private synchronized void finish(SolveRequest request, Search.Result result) {
        current = null;
        if (!gaveWay) {
            unsent = null;
            sink.accept(proposal(request, result.last(), true));
        }
        if (next != null) {
            Stream<Candidate> best =
                    result.population().stream().sorted(Comparator.comparingDouble(Candidate::objective));
            inherited = Stream.concat(Stream.of(result.last().best()), best.skip(1))
                    .limit(MOST_INHERITED)
                    .map(Candidate::sequencing)
                    .toList();
        }
    }

    private void giveWayIfDue() {
        long running = System.nanoTime() - startedAt;
        // A search whose time is up is about to give the final answer that the shop is owed.
        if (next != null && running >= SHORTEST_RUN_NANOS && running < yieldsForNanos) {
            giveWay();
        }
    }

    private void giveWay() {
        if (current != null) {
            gaveWay = true;
            current.cancel();
        }
    }

    private static Proposal proposal(SolveRequest request, Search.Progress progress, boolean last) {
        return new Proposal(
                request.shop().id(), request.ticket(), last, progress.best().sequencing(), progress.report());
    }
}
