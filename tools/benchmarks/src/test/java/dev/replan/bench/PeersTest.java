package dev.replan.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.bench.floor.Deliveries;
import dev.replan.bench.floor.Plant;
import dev.replan.bench.floor.PlantKind;
import dev.replan.bench.floor.SearchEffort;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeersTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void cpSatsModelHasTheSameOptimumAsTheEngine(long seed) {
        Shop generated = FullModelShops.create(10, seed);
        // From late on a Friday, the plans run over a weekend.
        Shop shop = generated.at(generated.now().minus(Duration.ofHours(59)));

        CpSat.Answer answer = new CpSat(new PeerShop(shop)).solve(AMPLE, 2, 1);

        assertThat(answer.optimal()).isTrue();
        assertThat(ComparisonOptions.cost(shop, answer.sequencing().orElseThrow()))
                .isEqualTo(Search.solve(shop, SearchOptions.repeatable(200_000))
                        .score()
                        .cost());
    }

    @Test
    void bothPeersSolveAMakespanShop() {
        Shop shop = GeneratedShops.MAKESPAN.of(16);
        double optimum = ComparisonOptions.cost(
                shop,
                new CpSat(new PeerShop(shop)).solve(AMPLE, 2, 1).sequencing().orElseThrow());

        assertThat(Search.solve(shop, SearchOptions.repeatable(20_000)).score().cost())
                .isEqualTo(optimum);
        assertThat(ComparisonOptions.cost(shop, Timefold.solve(new PeerShop(shop), Duration.ofSeconds(1), 1, 1)))
                .isBetween(optimum, 1.3 * optimum);
    }

    @Test
    void generatedDueDatesLeaveAboutHalfTheOrdersLateUnderEdd() {
        assertThat(FullModelShops.lateUnderEdd(FullModelShops.create(400, 1))).isBetween(0.45, 0.6);
    }

    @Test
    void aSuitePrintsEachInstanceBesideItsKnownValue(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("hard")).resolve("tiny.txt"), "2 2\n0 3 1 4\n1 5 0 6\n");
        Files.writeString(folder.resolve("bounds.csv"), "instance,best_known\ntiny,10\n");
        StringWriter out = new StringWriter();

        int exit = Bench.commandLine().setOut(new PrintWriter(out)).execute("hard", folder.toString());

        assertThat(exit).isZero();
        assertThat(out.toString())
                .contains(
                        "Replan: 0 of 1 at the known value, mean gap 10.000%",
                        "CP-SAT: 0 of 1 at the known value, mean gap 10.000%");
    }

    @Test
    void aDynamicRunRepeatsAndRanksTheRulesAsTheLiteratureDoes() {
        Plant plant = PlantKind.TEXTBOOK.draw(120, 1);

        assertThat(Deliveries.byRule(plant, DispatchRule.atc(3), 1).tardiness())
                .isPositive()
                .isLessThan(Deliveries.byRule(plant, DispatchRule.FIFO, 1).tardiness());
        Supplier<Deliveries> run = () -> Deliveries.byReplan(
                PlantKind.STAFFED.draw(30, 1), Policy.DEFAULT, new SearchEffort(Duration.ofHours(1), 300), true);
        Deliveries first = run.get();
        assertThat(first.promised()).isPositive();
        assertThat(run.get()).isEqualTo(first);
    }

    @Test
    void anIntervalIsNarrowOnlyIfTheStreamsAgree() {
        assertThat(PairedGap.of(new double[] {8, 80, 800}, new double[] {10, 100, 1000}))
                .hasToString("-20.0% (-20 to -20)");
        PairedGap mixed = PairedGap.of(new double[] {50, 150, 60, 140}, new double[] {100, 100, 100, 100});
        assertThat(mixed.low()).isLessThan(-20);
        assertThat(mixed.high()).isGreaterThan(20);
    }
}
