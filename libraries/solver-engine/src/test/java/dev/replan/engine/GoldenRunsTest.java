package dev.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PriorityRule;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/**
 * Fixed-seed runs whose results are recorded in {@code golden-runs.txt}, so that a refactoring cannot change a plan
 * unnoticed. After a deliberate change of the search, record them again with {@code -Dgolden.record}.
 */
class GoldenRunsTest {
    private static final Path RECORDED = Path.of("src/test/resources/golden-runs.txt");
    private static final int RANDOM_SHOPS = 24;

    private final List<String> lines = new ArrayList<>();

    @Test
    void everyRunEndsAsRecorded() throws IOException {
        textbookShops();
        for (int seed = 0; seed < RANDOM_SHOPS; seed++) {
            unplannedShop(seed);
            runningShop(seed);
        }
        for (Algorithm algorithm : Algorithm.values()) {
            search(
                    algorithm.label() + "-textbook",
                    using(algorithm, RandomJobShop.of(6, 6, 3)),
                    SearchOptions.repeatable(3000));
            search(
                    algorithm.label() + "-running",
                    using(algorithm, SampleShops.running(5, 4, 10)),
                    SearchOptions.repeatable(1500));
        }
        for (int seed = 0; seed < RANDOM_SHOPS; seed++) {
            factory(seed);
        }
        if (Boolean.getBoolean("golden.record")) {
            Files.write(RECORDED, lines);
        }
        assertThat(lines).containsExactlyElementsOf(Files.readAllLines(RECORDED));
    }

    private void textbookShops() {
        Shop square = RandomJobShop.of(12, 12, 1);
        search("makespan", square, SearchOptions.repeatable(200_000).withThreads(2));
        search("makespan-by-windows", RandomJobShop.of(47, 47, 2), SearchOptions.repeatable(4000));
        search("makespan-flexible", SampleShops.flexible(3, 6, 12), SearchOptions.repeatable(120_000));
        search("makespan-from-case", square, SearchOptions.repeatable(60_000).withExperience(caseOf(square)));
        Shop dated = square.withPolicy(Policy.DEFAULT);
        search("due-dates", dated, SearchOptions.repeatable(2_500_000).withThreads(2));
        search("due-dates-from-case", dated, SearchOptions.repeatable(600_000).withExperience(caseOf(dated)));
        search(
                "shifts-and-alternatives",
                new LineShops(30, 3, 2, true, "'tardiness': 1").withShifts(1, false),
                SearchOptions.repeatable(600_000).withThreads(2));
        search("large", SampleShops.running(7, 12, 260), SearchOptions.repeatable(100_000));
    }

    private void unplannedShop(int seed) {
        Shop shop = SampleShops.unplanned(seed, 4, 3 + seed % 10);
        search("unplanned-" + seed, shop, SearchOptions.repeatable(60_000).withRandomSeed(seed));
        search("from-case-" + seed, shop, SearchOptions.repeatable(10_000).withExperience(caseOf(shop)));
    }

    private void runningShop(int seed) {
        Shop shop = SampleShops.running(seed, 4, 3 + seed % 14);
        Sequencing reference = SampleShops.referenceOf(shop);
        Planner planner = new Planner(shop, shop.now());
        record("retime-" + seed, planner.retime(reference).plan());
        record("repair-" + seed, planner.repair(reference).plan());
        lines.add("rules-" + seed + " " + digest(Json.write(planner.scoreRules())));
        search(
                "running-" + seed,
                shop,
                SearchOptions.repeatable(60_000).withSeeds(List.of(reference)).withThreads(2));
    }

    private void factory(int seed) {
        Shop shop = new RandomFactories(new RandomShops(seed, 3)).shop(3 + seed % 8, 3);
        Plan first = Search.solve(shop, SearchOptions.repeatable(3000).withRandomSeed(seed));
        record("factory-" + seed, first);
        record(
                "factory-repair-" + seed,
                new Planner(shop, shop.now().plusSeconds(3600))
                        .repair(first.asSequencing())
                        .plan());
    }

    /** A good plan of the shop that lacks the first order, as a similar case would offer it. */
    private static Experience caseOf(Shop shop) {
        List<Sequencing.Step> steps =
                Search.solve(shop, SearchOptions.repeatable(20_000).withRandomSeed(9)).asSequencing().steps().stream()
                        .filter(step ->
                                !step.order().equals(shop.orders().get(0).id()))
                        .toList();
        return new Experience(List.of(new Sequencing(steps)), List.of(PriorityRule.ATC, PriorityRule.SST), List.of());
    }

    private static Shop using(Algorithm algorithm, Shop shop) {
        return shop.withPolicy(shop.policy().withTuning(Tuning.of(algorithm)));
    }

    private void search(String name, Shop shop, SearchOptions options) {
        record(name, Search.solve(shop, options));
    }

    /** The digest covers the whole plan except the search's report, which holds measured seconds, and three measures that have no weight here. */
    private void record(String name, Plan plan) {
        JsonNode tree = Json.tree(plan.withSearch(SearchReport.none(Algorithm.MEMETIC)));
        ((ObjectNode) tree.get("score")).remove(List.of("earliness", "setupTime", "spend"));
        lines.add(String.format(
                Locale.ROOT,
                "%s cost=%.1f iterations=%d generations=%d %s",
                name,
                plan.score().cost(),
                plan.search().iterations(),
                plan.search().generations(),
                digest(Json.write(tree))));
    }

    private static String digest(byte[] json) {
        return UUID.nameUUIDFromBytes(json).toString().substring(0, 8);
    }
}
