package dev.replan.bench;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import java.io.IOException;
import java.io.PrintWriter;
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
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "papers",
        description =
                "Each published algorithm's claimed makespans, beside ours with its parameters and memetic's in the same time.",
        sortOptions = false)
final class PapersCommand implements Callable<Integer> {
    private static final Duration UNLIMITED = Duration.ofHours(1);
    private static final Duration TIME_FOR_OPTIMUM = Duration.ofSeconds(10);
    private static final int THREADS = 2;
    private static final int FOLDER_DEPTH = 2;

    @Spec
    CommandSpec spec;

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
    public Integer call() throws InterruptedException, ExecutionException {
        if (seeds < 1) {
            throw new InvalidInputException("--seeds must be at least 1, but is " + seeds);
        }
        Map<String, Path> files = instanceFiles();
        PrintWriter out = spec.commandLine().getOut();
        MarkdownTable table = new MarkdownTable(
                out,
                List.of("Algorithm and instance", "Claimed", "Best", "Mean", "Seconds", "memetic", "memetic, patient"));
        Set<String> missing = new TreeSet<>();
        for (PublishedResult published : PublishedResult.all()) {
            String name = published.tuning().algorithm().label() + " " + published.instance();
            Path file = files.get(published.instance());
            if (!only.matcher(name).find()) {
                continue;
            }
            if (file != null || published.instance().equals(PublishedResult.STAGES)) {
                table.row(row(name, published, file == null ? PublishedResult.stagesShop() : ShopFiles.read(file)));
            } else {
                missing.add(published.instance());
            }
        }
        for (PublishedResult published : PublishedResult.all()) {
            Path file = files.get(published.instance());
            if (published.tuning().algorithm() == Algorithm.CYCLIC
                    && file != null
                    && only.matcher("optimum " + published.instance()).find()) {
                out.println(timesToOptimum(published, ShopFiles.read(file)));
            }
        }
        if (!missing.isEmpty()) {
            out.println("Not in " + folder + ", and left out: " + String.join(", ", missing));
        }
        return 0;
    }

    private List<String> row(String name, PublishedResult published, Shop shop)
            throws InterruptedException, ExecutionException {
        long began = System.nanoTime();
        DoubleSummaryStatistics costs = costsOfRuns(
                shop.withPolicy(shop.policy().withTuning(published.tuning().with(Parameter.RUNS, 1))));
        Duration taken = Duration.ofNanos(System.nanoTime() - began);
        double memetic = within(taken, shop, 0).score().cost();
        String patient = "";
        if (memetic > (double) published.makespan() && published.isAttainable()) {
            Plan plan = within(timeout, shop, (double) published.makespan());
            patient = MarkdownTable.whole(plan.score().cost()) + " in "
                    + MarkdownTable.decimal(plan.search().seconds()) + " s";
        }
        return List.of(
                name,
                String.valueOf(published.makespan()),
                MarkdownTable.whole(costs.getMin()),
                MarkdownTable.decimal(costs.getAverage()),
                MarkdownTable.decimal((double) taken.toMillis() / 1000),
                MarkdownTable.whole(memetic),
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
                            ? MarkdownTable.decimal(plan.search().seconds())
                            : "never"));
        }
        return "Seconds to " + published.makespan() + " on " + published.instance() + ": " + String.join(", ", times);
    }

    private DoubleSummaryStatistics costsOfRuns(Shop shop) throws InterruptedException, ExecutionException {
        List<Callable<Plan>> runs = LongStream.rangeClosed(1, seeds)
                .<Callable<Plan>>mapToObj(seed -> () -> Search.solve(
                        shop, SearchOptions.within(UNLIMITED).withThreads(1).withRandomSeed(seed)))
                .toList();
        DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Plan> run : threads.invokeAll(runs)) {
                costs.accept(ComparisonOptions.checked(shop, run.get()).score().cost());
            }
        } finally {
            threads.shutdown();
        }
        return costs;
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
