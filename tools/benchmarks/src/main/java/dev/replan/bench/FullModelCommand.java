package dev.replan.bench;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "full",
        description =
                "Generated shops with alternatives, shifts, setups and due dates, beside ATC dispatching and CP-SAT.",
        sortOptions = false)
final class FullModelCommand implements Runnable {
    private static final Duration TIME = Duration.ofSeconds(5);
    private static final List<Double> SETUP_SCALES = List.of(0.05, 0.15, 0.5);

    @Spec
    CommandSpec spec;

    @Mixin
    ComparisonOptions comparison;

    @Option(names = "--sizes", paramLabel = "N", split = ",", description = "Operations. Default: 200,1000,5000.")
    List<Integer> sizes = List.of(200, 1000, 5000);

    @Option(names = "--shops", paramLabel = "N", description = "Of each size. Default: 3.")
    int shops = 3;

    @Override
    public void run() {
        if (shops < 1 || sizes.stream().anyMatch(size -> size < 1)) {
            throw new InvalidInputException("--sizes and --shops must be at least 1");
        }
        List<String> headings = new ArrayList<>(
                List.of("Shop", "Late by EDD", "Replan", "ATC", "Replan vs. it", "ATCS", "Replan vs. it"));
        headings.addAll(comparison.noPeer ? List.of() : List.of("CP-SAT", "Replan vs. it"));
        MarkdownTable table = new MarkdownTable(spec.commandLine().getOut(), headings);
        for (int size : sizes) {
            for (int number = 0; number < shops; number++) {
                table.row(row(FullModelShops.create(size, comparison.seed + number)));
            }
        }
    }

    private List<String> row(Shop shop) {
        Stream<DispatchRule> atc = DispatchRule.ATC_LOOK_AHEADS.stream().map(DispatchRule::atc);
        Stream<DispatchRule> atcs = DispatchRule.ATC_LOOK_AHEADS.stream()
                .flatMap(lookAhead -> SETUP_SCALES.stream().map(scale -> DispatchRule.atcWithSetups(lookAhead, scale)));
        Plan byAtcs = bestOf(atcs, shop);
        List<Double> peers = new ArrayList<>(
                List.of(bestOf(atc, shop).score().cost(), byAtcs.score().cost()));
        double cost = comparison.replan(shop, TIME).plan().score().cost();
        if (!comparison.noPeer) {
            peers.add(comparison.cpSat(shop, new CpSat(new PeerShop(shop)).startingFrom(byAtcs), TIME));
        }
        List<String> row = new ArrayList<>(List.of(
                shop.id(),
                MarkdownTable.whole(100 * FullModelShops.lateUnderEdd(shop)) + "%",
                MarkdownTable.whole(cost)));
        peers.forEach(peer -> row.addAll(List.of(
                MarkdownTable.whole(peer),
                peer.isInfinite() ? "" : MarkdownTable.percent(MarkdownTable.gap(cost, peer)))));
        return row;
    }

    private static Plan bestOf(Stream<DispatchRule> rules, Shop shop) {
        PeerShop flat = new PeerShop(shop);
        return rules.map(rule -> ComparisonOptions.plan(shop, Dispatching.by(rule, flat)))
                .min(Comparator.comparingDouble(plan -> plan.score().cost()))
                .orElseThrow();
    }
}
