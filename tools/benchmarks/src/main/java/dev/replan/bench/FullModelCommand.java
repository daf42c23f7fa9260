package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.whole;

import dev.replan.cli.Conventions;
import dev.replan.cli.Subcommand;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "full",
        description =
                "Generated shops with alternatives, shifts, setups and due dates, beside ATC dispatching and CP-SAT.",
        sortOptions = false)
final class FullModelCommand extends Subcommand implements Runnable {
    private static final Duration TIME = Duration.ofSeconds(5);
    private static final List<Double> LOOK_AHEADS = List.of(1.0, 2.0, 3.0, 5.0, 8.0);
    private static final List<Double> SETUP_SCALES = List.of(0.05, 0.15, 0.5);

    @Mixin
    ComparisonOptions comparison;

    @Option(names = "--sizes", paramLabel = "N", split = ",", description = "Operations. Default: 200,1000,5000.")
    List<Integer> sizes = List.of(200, 1000, 5000);

    @Option(names = "--shops", paramLabel = "N", description = "Of each size. Default: 3.")
    int shops = 3;

    @Override
    public void run() {
        Conventions.require(
                shops > 0 && sizes.stream().allMatch(size -> size > 0), "--sizes and --shops must be at least 1");
        List<String> headings = new ArrayList<>(
                List.of("Shop", "Late by EDD", "Replan", "ATC", "Replan vs. it", "ATCS", "Replan vs. it"));
        headings.addAll(comparison.noPeer ? List.of() : List.of("CP-SAT", "Replan vs. it"));
        MarkdownTable table = new MarkdownTable(out(), headings.toArray(String[]::new));
        for (int size : sizes) {
            for (int number = 0; number < shops; number++) {
                table.row(row(FullModelShops.create(size, comparison.seed + number)));
            }
        }
    }

    private String[] row(Shop shop) {
        Plan byAtc = bestOf(LOOK_AHEADS.stream().map(DispatchRule::atc), shop);
        Plan byAtcs = bestOf(DispatchRule.atcsGrid(LOOK_AHEADS, SETUP_SCALES), shop);
        List<Double> peers =
                new ArrayList<>(List.of(byAtc.score().cost(), byAtcs.score().cost()));
        double cost = comparison.replan(shop, TIME).plan().score().cost();
        if (!comparison.noPeer) {
            peers.add(comparison.cpSat(shop, new CpSat(new PeerShop(shop)).startingFrom(byAtcs), TIME));
        }
        List<String> row =
                new ArrayList<>(List.of(shop.id(), whole(100 * FullModelShops.lateUnderEdd(shop)) + "%", whole(cost)));
        peers.forEach(peer -> row.addAll(List.of(whole(peer), MarkdownTable.percentAbove(cost, peer))));
        return row.toArray(String[]::new);
    }

    private static Plan bestOf(Stream<DispatchRule> rules, Shop shop) {
        PeerShop flat = new PeerShop(shop);
        return rules.map(rule -> Dispatching.by(rule, flat))
                .min(Comparator.comparingDouble(plan -> plan.score().cost()))
                .orElseThrow();
    }
}
