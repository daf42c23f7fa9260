package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.decimal;
import static dev.replan.bench.MarkdownTable.whole;

import dev.replan.cli.Subcommand;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.shop.Shop;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "limits",
        description =
                "How closely the search keeps its time, how fast it cancels, its memory, and its gain from a second thread.")
final class LimitsCommand extends Subcommand implements Callable<Integer> {
    private static final Duration TIME = Duration.ofSeconds(5);
    private static final long SETTLING_MILLIS = 1000;
    private static final List<Integer> CANCEL_AFTER_MILLIS = List.of(0, 30, 300);

    @Option(names = "--sizes", paramLabel = "N", split = ",", description = "Operations. Default: 400,10000,100000.")
    List<Integer> sizes = List.of(400, 10_000, 100_000);

    @Override
    public Integer call() throws InterruptedException {
        MarkdownTable table = new MarkdownTable(
                out(),
                "Shop",
                "Past 5 s, ms",
                "Slowest cancel, ms",
                "Bytes per operation",
                "2 threads / 1",
                "2 searches / 1");
        for (GeneratedShops kind : GeneratedShops.values()) {
            ComparisonOptions.checked(kind.of(400), Search.solve(kind.of(400), options(2)));
            for (int size : sizes) {
                Shop shop = kind.of(Math.max(1, size));
                double cancelMillis = 0;
                for (int delay : CANCEL_AFTER_MILLIS) {
                    cancelMillis = Math.max(cancelMillis, millisToCancel(shop, delay));
                }
                long alone = iterations(shop, 1);
                // Two searches that share nothing show what this machine's second core is worth.
                CompletableFuture<Long> beside =
                        CompletableFuture.supplyAsync(() -> iterations(shop, 1), run -> new Thread(run).start());
                long apart = iterations(shop, 1) + beside.join();
                long began = System.nanoTime();
                long together = iterations(shop, 2);
                double overrunMillis = (double) (System.nanoTime() - began - TIME.toNanos()) / 1e6;
                table.row(
                        kind.label() + " " + size,
                        whole(overrunMillis),
                        whole(cancelMillis),
                        whole((double) bytesInUse(shop) / size),
                        decimal((double) together / (double) alone),
                        decimal((double) apart / (double) alone));
            }
        }
        return 0;
    }

    private static long iterations(Shop shop, int threads) {
        return new Search(shop, options(threads))
                .run(progress -> {})
                .last()
                .report()
                .iterations();
    }

    private static SearchOptions options(int threads) {
        return SearchOptions.within(TIME).withThreads(threads);
    }

    /** Counts from the first plan, since a search returns no sooner than it has one. */
    private static double millisToCancel(Shop shop, int delayMillis) throws InterruptedException {
        Search search = new Search(shop, options(2).withTime(Duration.ofMinutes(1)));
        CompletableFuture<Search.Result> running = start(search);
        Thread.sleep(delayMillis);
        long began = System.nanoTime();
        search.cancel();
        running.join();
        return (double) (System.nanoTime() - began) / 1e6;
    }

    /** What a running search keeps alive, beyond its shop. */
    private static long bytesInUse(Shop shop) throws InterruptedException {
        // A thread of the search before may still be finishing a step.
        Thread.sleep(SETTLING_MILLIS);
        long before = liveBytes();
        Search search = new Search(shop, options(2).withTime(Duration.ofMinutes(1)));
        CompletableFuture<Search.Result> running = start(search);
        Thread.sleep(SETTLING_MILLIS);
        long during = liveBytes();
        search.cancel();
        running.join();
        return during - before;
    }

    private static CompletableFuture<Search.Result> start(Search search) throws InterruptedException {
        CountDownLatch firstPlan = new CountDownLatch(1);
        CompletableFuture<Search.Result> running = CompletableFuture.supplyAsync(
                () -> search.run(progress -> firstPlan.countDown()), run -> new Thread(run).start());
        firstPlan.await();
        return running;
    }

    /** Read as the collector left it, before the search's threads claim new buffers. */
    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(pool -> pool.getCollectionUsage())
                .filter(Objects::nonNull)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
