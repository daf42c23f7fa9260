package dev.replan.cli;

import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.files.export.PlanFormat;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Plans one shop file or benchmark file, with no services.", sortOptions = false)
final class SolveCommand extends Subcommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = SheetOptions.FILES)
    List<Path> files = new ArrayList<>();

    @Mixin
    SheetOptions sheet;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "Plans from this time, such as 2027-01-04T06:00. Default: the file's, or the clock's.")
    @Nullable
    String now;

    @Option(
            names = "--time",
            paramLabel = "DURATION",
            description = "How long to search, such as 10s. Default: the policy's timeLimit.")
    @Nullable
    Duration time;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Stop after about N iterations. With the same seed and threads, the run repeats exactly.")
    @Nullable
    Long iterations;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the random numbers. Default: 1.")
    long seed = 1;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "Default: the policy's.")
    @Nullable
    Algorithm algorithm;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "Sets one of the algorithm's parameters, such as population=50. May be repeated.")
    Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(
            names = "--trace",
            arity = "0..1",
            fallbackValue = "trace.csv",
            paramLabel = "FILE",
            description =
                    "Writes each generation's best and mean cost to a .csv file (default: trace.csv), and a chart of them to an .svg beside it.")
    @Nullable
    String trace;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Writes the plan as " + PlanFormat.ENDINGS
                            + ", or with - as JSON to standard output. A name that ends in dispatch.html gets the machines' lists alone.")
    @Nullable
    String out;

    @Override
    public Integer call() {
        Conventions.require(
                threads >= 1 && threads <= MAX_THREADS,
                "--threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
        Conventions.require(iterations == null || iterations > 0, "--iterations must be above 0, but is " + iterations);
        PlanDestination destination = new PlanDestination(out, files);
        TraceFiles traceFiles = new TraceFiles(trace, files, out);
        Shop shop = tuned(started(sheet.read(files, now, err())));
        SearchOptions options = iterations == null
                ? SearchOptions.within(shop.policy().timeLimit())
                : SearchOptions.repeatable(iterations);
        options = options.withTime(requireNonNullElse(time, options.time()))
                .withThreads(threads)
                .withRandomSeed(seed);

        Plan plan;
        try (ProgressLine line = new ProgressLine(err(), Boolean.getBoolean("replan.terminal"))) {
            plan = new Search(shop, options)
                    .run(line::show, traceFiles::add)
                    .last()
                    .plan();
        }
        destination.write(shop, plan, out());
        PrintWriter report = destination.isStandardOutput() ? err() : out();
        Summary.of(shop, plan).forEach(text -> report.println(Conventions.printable(text)));
        report.println(destination.advice());
        traceFiles.write(plan).ifPresent(report::println);
        return 0;
    }

    private Shop started(Shop shop) {
        return now == null
                ? shop
                : shop.at(Field.read(Json.object().textNode(now), "--now", time -> time.instant(shop.timeZone())));
    }

    private Shop tuned(Shop shop) {
        Tuning tuning = shop.policy()
                .tuning()
                .switchedTo(requireNonNullElse(algorithm, shop.policy().algorithm()));
        try {
            for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
                tuning = tuning.with(parameter.getKey(), parameter.getValue());
            }
        } catch (InvalidInputException e) {
            throw e.within("--param");
        }
        return shop.withPolicy(shop.policy().withTuning(tuning));
    }
}
