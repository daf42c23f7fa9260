package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.decimal;
import static dev.replan.bench.MarkdownTable.whole;

import dev.replan.cli.Conventions;
import dev.replan.cli.Subcommand;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Score;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "papers",
        description =
                "Each published algorithm's claimed makespans, beside ours with its parameters and memetic's in the same time.",
        sortOptions = false)
final class PapersCommand extends Subcommand implements Runnable {
    private static final Duration UNLIMITED = Duration.ofHours(1);
    private static final Duration TIME_FOR_OPTIMUM = Duration.ofSeconds(10);
    private static final int THREADS = 2;
    private static final int FOLDER_DEPTH = 2;

    @Parameters(
            paramLabel = "FOLDER",
            description = "Holds ft06.txt, la01.txt, abz7.txt and so on, or folders that do.")
    Path folder;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only the rows whose algorithm and instance hold a match.")
    Pattern only = Pattern.compile("");

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each algorithm. Default: 10.")
    int seeds = 10;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "For memetic, where it misses a claim in the same time. Default: 60s.")
    Duration timeout = Duration.ofMinutes(1);

    @Override
    public void run() {
        Conventions.require(seeds > 0, "--seeds must be at least 1, but is " + seeds);
        Map<String, Path> files = instanceFiles();
        MarkdownTable table = new MarkdownTable(
                out(), "Algorithm and instance", "Claimed", "Best", "Mean", "Seconds", "memetic", "memetic, patient");
        Set<String> missing = new TreeSet<>();
        for (PublishedResult published : PublishedResult.all()) {
            String name = published.tuning().algorithm().label() + " " + published.instance();
            Path file = files.get(published.instance());
            if (!only.matcher(name).find()) {
                continue;
            }
            if (file != null || published.instance().equals(PublishedResult.STAGES)) {
                addRow(table, name, published, file == null ? PublishedResult.stagesShop() : ShopFiles.read(file));
            } else {
                missing.add(published.instance());
            }
        }
        for (PublishedResult published : PublishedResult.all()) {
            Path file = files.get(published.instance());
            if (published.tuning().algorithm() == Algorithm.CYCLIC
                    && file != null
                    && only.matcher("optimum " + published.instance()).find()) {
                out().println(timesToOptimum(published, ShopFiles.read(file)));
            }
        }
        if (!missing.isEmpty()) {
            out().println("Not in " + folder + ", and left out: " + String.join(", ", missing));
        }
    }

    private void addRow(MarkdownTable table, String name, PublishedResult published, Shop shop) {
        long began = System.nanoTime();
        DoubleSummaryStatistics costs = costsOfRuns(
                shop.withPolicy(shop.policy().withTuning(published.tuning().with(Parameter.RUNS, 1))));
        Duration taken = Duration.ofNanos(System.nanoTime() - began);
        double memetic = within(taken, shop, 0).score().cost();
        String patient = "";
        if (memetic > (double) published.makespan() && published.isAttainable()) {
            Plan plan = within(timeout, shop, (double) published.makespan());
            patient =
                    whole(plan.score().cost()) + " in " + decimal(plan.search().seconds()) + " s";
        }
        table.row(
                name,
                String.valueOf(published.makespan()),
                whole(costs.getMin()),
                decimal(costs.getAverage()),
                decimal((double) taken.toMillis() / 1000),
                whole(memetic),
                patient);
    }

    /** With default parameters, and runs for as long as it takes. */
    private static String timesToOptimum(PublishedResult published, Shop shop) {
        List<String> times = new ArrayList<>();
        for (Algorithm algorithm : EnumSet.complementOf(EnumSet.of(Algorithm.MEMETIC))) {
            Plan plan =
                    within(TIME_FOR_OPTIMUM, shop.withPolicy(shop.policy().withTuning(Tuning.of(algorithm))), (double)
                            published.makespan());
            times.add(algorithm.label() + " "
                    + (plan.score().cost() <= (double) published.makespan()
                            ? decimal(plan.search().seconds())
                            : "never"));
        }
        return "Seconds to " + published.makespan() + " on " + published.instance() + ": " + String.join(", ", times);
    }

    private DoubleSummaryStatistics costsOfRuns(Shop shop) {
        SearchOptions options = SearchOptions.within(UNLIMITED).withThreads(1);
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        List<CompletableFuture<Plan>> runs = LongStream.rangeClosed(1, seeds)
                .mapToObj(seed ->
                        CompletableFuture.supplyAsync(() -> Search.solve(shop, options.withRandomSeed(seed)), threads))
                .toList();
        threads.shutdown();
        return runs.stream()
                .map(run -> ComparisonOptions.checked(shop, run.join()).score())
                .collect(Collectors.summarizingDouble(Score::cost));
    }

    /** The search is cancelled from outside once it has a cost that is good enough. */
    private static Plan within(Duration time, Shop shop, double enough) {
        return ComparisonOptions.checked(
                shop,
                ComparisonOptions.until(
                                enough,
                                new Search(shop, SearchOptions.within(time).withThreads(THREADS)))
                        .plan());
    }

    private Map<String, Path> instanceFiles() {
        try (Stream<Path> all = Files.walk(folder, FOLDER_DEPTH)) {
            return all.filter(file ->
                            Files.isRegularFile(file) && !file.toString().endsWith(".json"))
                    .sorted()
                    .collect(Collectors.toMap(
                            file -> String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""),
                            file -> file,
                            (first, second) -> first));
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(folder + ": not a folder that can be read");
        }
    }
}
