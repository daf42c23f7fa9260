package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.Planner;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.RuleVote;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs every instance in a folder. */
@Command(sortOptions = false)
final class SuiteCommand implements Runnable {
    /** One solver's costs, and their gaps to the known values. */
    private record Column(String solver, List<Double> costs, List<Double> gaps, List<Double> excesses) {
        Column(String solver) {
            this(solver, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        List<String> add(double cost, @Nullable Double known) {
            costs.add(cost);
            double gap = known == null ? Double.NaN : MarkdownTable.gap(cost, known);
            if (known != null && Double.isFinite(cost)) {
                excesses.add(cost - known);
            }
            if (Double.isFinite(gap)) {
                gaps.add(gap);
            }
            return List.of(MarkdownTable.whole(cost), MarkdownTable.percent(gap));
        }

        String summary() {
            long unsolved = costs.stream().filter(cost -> cost.isInfinite()).count();
            String quality = String.format(
                    Locale.ROOT,
                    "%d of %d at the known value, mean gap %.3f%%; ",
                    gaps.stream().filter(gap -> gap <= 0).count(),
                    gaps.size(),
                    gaps.stream().mapToDouble(gap -> gap).average().orElse(0));
            String above = excesses.isEmpty()
                    ? ""
                    : MarkdownTable.whole(excesses.stream()
                                    .mapToDouble(excess -> excess)
                                    .sum()) + " above the known values in all; ";
            return solver + ": " + (gaps.isEmpty() ? "" : quality) + above + unsolved + " of " + costs.size()
                    + " without a plan";
        }
    }

    private record Peer(Column column, ToDoubleFunction<Shop> cost) {}

    private static final int DOWN_AFTER_SECONDS = 100;

    private final Suite suite;

    @Spec
    CommandSpec spec;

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
                spec.commandLine().getOut().println(System.lineSeparator() + family.getFileName());
            }
            run(family);
        }
    }

    private void run(Path instances) {
        List<Path> files = filesIn(instances);
        Map<String, Double> known = KnownValues.of(suite, instances);
        Column replan = new Column("Replan");
        List<Peer> peers = peers();
        List<String> headings = new ArrayList<>(
                List.of("Instance", "Operations", "Known", "Bound", "First plan s", "Iterations/s", "Replan", "Gap"));
        peers.forEach(peer -> headings.addAll(List.of(peer.column().solver(), "Gap", "Replan vs. it")));
        PrintWriter out = spec.commandLine().getOut();
        MarkdownTable table = new MarkdownTable(out, headings);
        for (Path file : files) {
            Shop shop = read(file);
            Double value = known.getOrDefault(nameOf(file), known.get(shop.id()));
            ComparisonOptions.Run run = comparison.replan(shop, suite.time());
            Plan plan = run.plan();
            List<String> row = new ArrayList<>(List.of(
                    shop.id(),
                    String.valueOf(plan.operations().size()),
                    value == null ? "" : MarkdownTable.whole(value),
                    MarkdownTable.whole(plan.score().lowerBound()),
                    MarkdownTable.decimal(run.firstPlanSeconds()),
                    MarkdownTable.whole((double) plan.search().iterations()
                            / Math.max(0.001, plan.search().seconds()))));
            row.addAll(replan.add(plan.score().cost(), value));
            peers.forEach(peer -> {
                double cost = peer.cost().applyAsDouble(shop);
                row.addAll(peer.column().add(cost, value));
                row.add(
                        Double.isFinite(cost)
                                ? MarkdownTable.percent(
                                        MarkdownTable.gap(plan.score().cost(), cost))
                                : "");
            });
            table.row(row);
        }
        Stream.concat(Stream.of(replan), peers.stream().map(Peer::column))
                .forEach(column -> out.println(column.summary()));
    }

    private List<Peer> peers() {
        List<Peer> peers = new ArrayList<>();
        if (suite == Suite.PLANTS) {
            peers.add(new Peer(
                    new Column("Best rule"),
                    shop -> new Planner(shop, requireNonNull(shop.now()))
                            .scoreRules().stream()
                                    .mapToDouble(RuleVote.Score::cost)
                                    .min()
                                    .orElseThrow()));
        }
        for (Path launcher : otherBuilds) {
            peers.add(new Peer(
                    new Column(launcher.toString()),
                    shop -> new OtherBuild(launcher)
                            .cost(shop, comparison.timeOr(suite.time()), comparison.threads, comparison.seed)));
        }
        if (!comparison.noPeer) {
            peers.add(new Peer(new Column("CP-SAT"), shop -> comparison.cpSat(shop, suite.time())));
        }
        if (timefold) {
            peers.add(new Peer(
                    new Column("Timefold"),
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
        shop = downtime ? withOneSecondDown(shop) : shop;
        return suite == Suite.TARDINESS && shop.orders().stream().allMatch(order -> order.due() == null)
                ? DueDates.bySingerAndPinedo(shop)
                : shop;
    }

    private static Shop withOneSecondDown(Shop shop) {
        Instant from = requireNonNull(shop.now()).plusSeconds(DOWN_AFTER_SECONDS);
        List<Machine> machines = new ArrayList<>(shop.machines());
        machines.set(
                0,
                machines.get(0).toBuilder()
                        .downtime(List.of(new Downtime(from, from.plusSeconds(1))))
                        .build());
        return shop.toBuilder().machines(machines).build();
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
