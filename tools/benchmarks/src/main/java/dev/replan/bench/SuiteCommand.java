package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.whole;
import static java.util.Objects.requireNonNull;

import dev.replan.cli.Subcommand;
import dev.replan.engine.Planner;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs every instance in a folder. */
@Command(sortOptions = false)
final class SuiteCommand extends Subcommand implements Runnable {
    private record Peer(SuiteScore column, ToDoubleFunction<Shop> cost) {
        Peer(String solver, ToDoubleFunction<Shop> cost) {
            this(new SuiteScore(solver), cost);
        }
    }

    private static final int DOWN_AFTER_SECONDS = 100;

    private final Suite suite;

    @Mixin
    ComparisonOptions comparison;

    @Parameters(
            paramLabel = "FOLDER",
            description =
                    "The instances, or a folder that has them in one named after the suite. docs/reference/benchmarks.md says where to get them.")
    Path folder;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only the instances whose names hold a match. In variety, a name is FAMILY/FILE.")
    Pattern only = Pattern.compile("");

    @Option(
            names = "--timefold",
            description = "Runs Timefold Solver too; for makespan instances without alternatives.")
    boolean timefold;

    @Option(
            names = "--beside",
            paramLabel = "LAUNCHER",
            description = "Runs another build too, given by the path of its replan script. May be repeated.")
    List<Path> otherBuilds = new ArrayList<>();

    @Option(
            names = "--downtime",
            description = "Takes the first machine down for one second, so that the shop has a calendar.")
    boolean downtime;

    SuiteCommand(Suite suite) {
        this.suite = suite;
    }

    @Override
    public void run() {
        Path instances = Files.isDirectory(folder.resolve(suite.label())) ? folder.resolve(suite.label()) : folder;
        List<Path> families = suite == Suite.VARIETY
                ? entriesOf(instances).stream().filter(Files::isDirectory).toList()
                : List.of();
        List<Path> chosen = (families.isEmpty() ? List.of(instances) : families)
                .stream().filter(family -> !filesIn(family).isEmpty()).toList();
        if (chosen.isEmpty()) {
            throw new InvalidInputException(instances + ": no instances there");
        }
        for (Path family : chosen) {
            if (!families.isEmpty()) {
                out().println(System.lineSeparator() + family.getFileName());
            }
            run(family);
        }
    }

    private void run(Path instances) {
        List<Path> files = filesIn(instances);
        Map<String, Double> known = KnownValues.of(suite, instances);
        SuiteScore replan = new SuiteScore("Replan");
        List<Peer> peers = peers();
        List<String> headings = new ArrayList<>(
                List.of("Instance", "Operations", "Known", "Bound", "First plan s", "Iterations/s", "Replan", "Gap"));
        peers.forEach(peer -> headings.addAll(List.of(peer.column().solver, "Gap", "Replan vs. it")));
        MarkdownTable table = new MarkdownTable(out(), headings.toArray(String[]::new));
        for (Path file : files) {
            Shop shop = read(file);
            double value = known.getOrDefault(nameOf(file), known.getOrDefault(shop.id(), Double.NaN));
            ComparisonOptions.Run run = comparison.replan(shop, suite.time());
            Plan plan = run.plan();
            List<String> row = new ArrayList<>(List.of(
                    shop.id(),
                    String.valueOf(plan.operations().size()),
                    Double.isNaN(value) ? "" : whole(value),
                    whole(plan.score().lowerBound()),
                    MarkdownTable.decimal(run.firstPlanSeconds()),
                    whole((double) plan.search().iterations()
                            / Math.max(0.001, plan.search().seconds()))));
            row.addAll(replan.add(plan.score().cost(), value));
            peers.forEach(peer -> {
                double cost = peer.cost().applyAsDouble(shop);
                row.addAll(peer.column().add(cost, value));
                row.add(MarkdownTable.percentAbove(plan.score().cost(), cost));
            });
            table.row(row.toArray(String[]::new));
        }
        out().println(replan.summary());
        peers.forEach(peer -> out().println(peer.column().summary()));
    }

    private List<Peer> peers() {
        List<Peer> peers = new ArrayList<>();
        if (suite == Suite.PLANTS) {
            peers.add(new Peer(
                    "Best rule",
                    shop -> new Planner(shop, requireNonNull(shop.now()))
                            .scoreRules().stream()
                                    .mapToDouble(RuleVote.Score::cost)
                                    .min()
                                    .orElseThrow()));
        }
        for (Path launcher : otherBuilds) {
            peers.add(new Peer(
                    launcher.toString(),
                    shop -> new OtherBuild(launcher)
                            .cost(shop, comparison.timeOr(suite.time()), comparison.threads, comparison.seed)));
        }
        if (!comparison.noPeer) {
            peers.add(new Peer("CP-SAT", shop -> comparison.cpSat(shop, suite.time())));
        }
        if (timefold) {
            peers.add(new Peer(
                    "Timefold",
                    shop -> ComparisonOptions.cost(
                            shop,
                            Timefold.solve(
                                    new PeerShop(shop),
                                    comparison.timeOr(suite.time()),
                                    comparison.threads,
                                    comparison.seed))));
        }
        return peers;
    }

    private Shop read(Path file) {
        Shop shop = ShopFiles.read(file);
        shop = shop.at(shop.nowOr(Clock.systemUTC()));
        if (downtime) {
            Instant from = requireNonNull(shop.now()).plusSeconds(DOWN_AFTER_SECONDS);
            shop = Variations.withDowntime(shop, 0, new Downtime(from, from.plusSeconds(1)));
        }
        return suite == Suite.TARDINESS && shop.orders().stream().allMatch(order -> order.due() == null)
                ? DueDates.bySingerAndPinedo(shop)
                : shop;
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*(\\.gz)?$", "");
    }

    private List<Path> filesIn(Path instances) {
        return entriesOf(instances).stream()
                .filter(Files::isRegularFile)
                .filter(file -> !KnownValues.isTheirFile(file)
                        && !file.toString().endsWith(".md")
                        && only.matcher(
                                        suite == Suite.VARIETY
                                                ? instances.getFileName() + "/" + file.getFileName()
                                                : String.valueOf(file.getFileName()))
                                .find())
                .toList();
    }

    private static List<Path> entriesOf(Path instances) {
        try (Stream<Path> all = Files.list(instances)) {
            return all.sorted().toList();
        } catch (IOException e) {
            throw new InvalidInputException(instances + ": not a folder that can be read");
        }
    }
}
