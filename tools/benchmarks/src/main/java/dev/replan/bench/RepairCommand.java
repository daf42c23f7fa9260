package dev.replan.bench;

import dev.replan.cli.Subcommand;
import dev.replan.engine.Planner;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.files.ShopFiles;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.MachineBuilder;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationBuilder;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopBuilder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "repair",
        description = "The time to repair a plan after a breakdown, with the shop's people and tools and without them.")
final class RepairCommand extends Subcommand implements Runnable {
    private static final int WARM_UP_ROUNDS = 60;
    private static final int ROUNDS = 60;
    private static final Duration BREAKDOWN = Duration.ofHours(4);

    @Parameters(paramLabel = "FILE", description = "A shop with people.")
    Path file;

    @Override
    public void run() {
        Shop read = ShopFiles.read(file);
        Shop staffed = read.at(read.nowOr(Clock.systemUTC()));
        List<Shop> shops =
                List.of(staffed, withoutResources(staffed), withoutStockAndBatches(withoutResources(staffed)));
        List<Plan> plans = shops.stream()
                .map(shop -> Search.solve(shop, SearchOptions.within(Duration.ofSeconds(2))))
                .toList();
        double[][] millis = new double[shops.size()][ROUNDS];
        for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
            for (int variant = 0; variant < shops.size(); variant++) {
                millis[variant][Math.max(0, round - WARM_UP_ROUNDS)] =
                        millisToRepair(shops.get(variant), plans.get(variant), round);
            }
        }
        MarkdownTable table = new MarkdownTable(out(), "Repair, ms", "Median", "Least", "Most");
        table.spread("As it is", Arrays.stream(millis[0]));
        table.spread("No people or tools", Arrays.stream(millis[1]));
        table.spread("Nor stock or batches", Arrays.stream(millis[2]));
    }

    /** As for an event: compiling the shop, repairing, writing the plan and checking it. */
    private static double millisToRepair(Shop before, Plan plan, int round) {
        Instant now = plan.now();
        Downtime breakdown = new Downtime(now, now.plus(BREAKDOWN));
        Shop shop = Variations.withDowntime(before, round % before.machines().size(), breakdown)
                .withReference(plan.asReference());
        long began = System.nanoTime();
        ComparisonOptions.checked(
                shop, new Planner(shop, now).repair(plan.asSequencing()).plan());
        return (double) (System.nanoTime() - began) / 1e6;
    }

    private static Shop withoutResources(Shop shop) {
        return changed(
                        shop,
                        machine -> machine.needs(List.of()),
                        operation -> operation.toBuilder()
                                .options(operation.options().stream()
                                        .map(option -> option.withNeeds(List.of()))
                                        .toList()))
                .resources(List.of())
                .build();
    }

    private static Shop withoutStockAndBatches(Shop shop) {
        return changed(
                        shop,
                        machine -> machine.batchCapacity(null),
                        operation -> operation.toBuilder().consumes(List.of()).produces(List.of()))
                .build();
    }

    private static ShopBuilder changed(
            Shop shop, UnaryOperator<MachineBuilder> ofMachine, Function<Operation, OperationBuilder> ofOperation) {
        UnaryOperator<List<Operation>> ofRouting = routing ->
                routing.stream().map(ofOperation).map(OperationBuilder::build).toList();
        return shop.toBuilder()
                .machines(shop.machines().stream()
                        .map(machine -> ofMachine.apply(machine.toBuilder()).build())
                        .toList())
                .products(shop.products().stream()
                        .map(product -> new Product(product.id(), ofRouting.apply(product.operations())))
                        .toList())
                .orders(shop.orders().stream()
                        .map(order -> order.toBuilder()
                                .operations(ofRouting.apply(order.operations()))
                                .build())
                        .toList());
    }
}
