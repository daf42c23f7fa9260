package dev.replan.bench;

import dev.replan.cli.Subcommand;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "twins",
        sortOptions = false,
        description =
                "What a plan loses when a shop gets a fixture, stock, operators or parts that its own plan has room for.")
final class TwinsCommand extends Subcommand implements Runnable {
    private static final Duration TIME = Duration.ofSeconds(5);

    @Mixin
    ComparisonOptions comparison;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Shops with machines alone, whose orders have their own routings.")
    List<Path> files = List.of();

    @Override
    public void run() {
        MarkdownTable table = new MarkdownTable(out(), "Shop", "Twin", "Cost", "Over the plain shop's");
        DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
        for (Path file : files) {
            Shop read = ShopFiles.read(file);
            if (read.orders().stream().anyMatch(order -> order.operations().isEmpty())) {
                throw new InvalidInputException(file + ": an order has no routing of its own");
            }
            Shop shop = read.at(read.nowOr(Clock.systemUTC()));
            Plan plain = comparison.replan(shop, TIME).plan();
            table.row(shop.id(), "none", MarkdownTable.whole(plain.score().cost()), "");
            for (Twin kind : Twin.values()) {
                kind.of(shop, plain).ifPresent(twin -> {
                    double cost = comparison.replan(twin, TIME).plan().score().cost();
                    logarithms.accept(Math.log(cost / plain.score().cost()));
                    table.row(
                            shop.id(),
                            kind.label(),
                            MarkdownTable.whole(cost),
                            MarkdownTable.percentAbove(cost, plain.score().cost()));
                });
            }
        }
        out().printf(
                        Locale.ROOT,
                        "Geometric mean %.3f, worst %.3f%n",
                        Math.exp(logarithms.getAverage()),
                        Math.exp(logarithms.getMax()));
    }
}
