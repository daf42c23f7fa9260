package dev.replan.bench.live;

import static dev.replan.bench.MarkdownTable.decimal;

import dev.replan.bench.MarkdownTable;
import dev.replan.cli.Conventions;
import dev.replan.cli.Subcommand;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code replan bench faults}. */
@Command(
        name = "faults",
        description =
                "Kills, freezes and slows every part under a stream of events, and audits the outcome. Exits 1 if anything was lost or wrong.",
        sortOptions = false)
public final class FaultsCommand extends Subcommand implements Callable<Integer> {
    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Of 20 faults each, and one more for each disk. Default: 4.")
    int rounds = 4;

    @Option(
            names = "--long-outage",
            paramLabel = "DURATION",
            description = "Of the broker and then the database, after the rounds; 0 for none. Default: 70s.")
    Duration longOutage = Duration.ofSeconds(70);

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description =
                    "Only these of instance, knowledge, solver, gantt, servers, replicas, replay, all, frozen, zombie, slow and disk.")
    Pattern only = Pattern.compile("");

    @Option(
            names = "--database-disk",
            paramLabel = "DIR",
            description =
                    "An empty file system of 2 to 8 GiB for PostgreSQL's data, which is filled once in each round.")
    @Nullable
    Path databaseDisk;

    @Option(names = "--kafka-disk", paramLabel = "DIR", description = "Another, for Kafka's.")
    @Nullable
    Path kafkaDisk;

    @Option(names = "--seed", paramLabel = "N", description = "Of the events and the timing of faults. Default: 1.")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Conventions.require(rounds > 0, "--rounds must be above 0, but is " + rounds);
        List<SmallDisk> disks = new ArrayList<>();
        if (databaseDisk != null) {
            disks.add(SmallDisk.at(databaseDisk, "postgres"));
        }
        if (kafkaDisk != null) {
            disks.add(SmallDisk.at(kafkaDisk, "kafka"));
        }
        try (Testbed bed =
                new Testbed(Map.of("REPLAN_KNOWLEDGE_PRACTICE", "PT0S", "REPLAN_SOLVER_THREADS", "1"), disks)) {
            AuditedShops shops = new AuditedShops(bed, seed);
            Faults faults = new Faults(bed, shops, seed);
            for (int round = 1; round <= rounds; round++) {
                faults.round().forEach((name, fault) -> {
                    if (only.matcher(name).find()) {
                        err().println("Fault " + (faults.recoveries.size() + 1) + ": " + name);
                        fault.run();
                    }
                });
            }
            if (!longOutage.isZero()) {
                faults.keepServersDown(longOutage);
            }
            List<String> findings = shops.conclude();
            printRecoveries(faults.recoveries);
            faults.notes.forEach(out()::println);
            out().println(faults.recoveries.size() + " faults, " + shops.totals());
            findings.forEach(out()::println);
            out().println(
                            findings.isEmpty()
                                    ? "Nothing was lost, applied twice or invalid."
                                    : "The logs are in " + bed.settings.data());
            if (findings.isEmpty()) {
                bed.discard();
            }
            return findings.isEmpty() ? 0 : 1;
        }
    }

    private void printRecoveries(List<Faults.Recovery> recoveries) {
        MarkdownTable table =
                new MarkdownTable(out(), 32, "Fault", "Times", "Longest to plans, s", "Longest to final plans, s");
        recoveries.stream()
                .collect(Collectors.groupingBy(Faults.Recovery::fault, LinkedHashMap::new, Collectors.toList()))
                .forEach((fault, each) -> table.row(
                        fault,
                        String.valueOf(each.size()),
                        longest(each, Faults.Recovery::planSeconds),
                        longest(each, Faults.Recovery::finalSeconds)));
    }

    private static String longest(List<Faults.Recovery> recoveries, ToDoubleFunction<Faults.Recovery> seconds) {
        return decimal(recoveries.stream().mapToDouble(seconds).max().orElseThrow());
    }
}
