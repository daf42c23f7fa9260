package dev.replan.bench.live;

import dev.replan.bench.MarkdownTable;
import dev.replan.cli.Conventions;
import dev.replan.cli.Subcommand;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code replan bench load}. */
@Command(
        name = "load",
        description =
                "Latency, intake, a stream of changes, a simulated year and a very large shop, with searches running.",
        sortOptions = false)
public final class LoadCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--time", paramLabel = "DURATION", description = "Of each timed part. Default: 40s.")
    Duration time = Duration.ofSeconds(40);

    @Option(names = "--rate", paramLabel = "N", description = "Events a second for intake. Default: 2200.")
    int rate = 2200;

    @Option(names = "--shops", paramLabel = "N", description = "For intake. Default: 50.")
    int shops = 50;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only these of year, latency-1k, latency-10k, changes, intake and huge.")
    Pattern only = Pattern.compile("");

    @Override
    public Integer call() throws IOException {
        Conventions.require(
                rate > 0 && shops > 0 && time.toSeconds() >= 4,
                "--rate and --shops must be above 0, and --time at least 4s");
        // A year passes in minutes, so retention is shortened in about that proportion.
        try (Testbed bed = new Testbed(
                Map.of(
                        "REPLAN_EVENTS_RETENTION",
                        "PT5S",
                        "REPLAN_ORDERS_RETENTION",
                        "PT5S",
                        "REPLAN_RETENTION_SWEEP",
                        "2s"),
                List.of())) {
            // It comes first, as it also leaves the JVMs as warm as those of a plant that has run for a while.
            if (only.matcher("year").find()) {
                new SimulatedYear(bed).play(out());
            }
            MarkdownTable table = new MarkdownTable(out(), 64, "Measure", "Result");
            LoadScenarios loads = new LoadScenarios(bed, time, table::row);
            if (!only.matcher("year").find()) {
                loads.warmUp();
            }
            Map<String, Runnable> parts = new LinkedHashMap<>();
            parts.put("latency-1k", () -> loads.latency(1000));
            parts.put("latency-10k", () -> loads.latency(10_000));
            parts.put("changes", loads::streamOfChanges);
            parts.put("intake", () -> loads.intake(shops, rate));

            parts.put("huge", loads::hugeShop);
            parts.forEach((name, part) -> {
                if (only.matcher(name).find()) {
                    part.run();
                }
            });
            if (!bed.consumer.rejected().isEmpty()) {
                throw new IllegalStateException(
                        "An event was rejected: " + bed.consumer.rejected().get(0));
            }
            bed.discard();
            return 0;
        }
    }
}
