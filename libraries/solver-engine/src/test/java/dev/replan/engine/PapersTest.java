package dev.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.check.PlanChecker;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Generation;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PriorityRule;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import dev.replan.model.shop.Weights;
import dev.replan.model.testing.RandomShops;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PapersTest {
    /** Fisher and Thompson's 6 by 6 instance, as machine and duration pairs. */
    private static final int[][] FT06 = {
        {3, 1, 1, 3, 2, 6, 4, 7, 6, 3, 5, 6},
        {2, 8, 3, 5, 5, 10, 6, 10, 1, 10, 4, 4},
        {3, 5, 4, 4, 6, 8, 1, 9, 2, 1, 5, 7},
        {2, 5, 1, 5, 3, 5, 4, 3, 5, 8, 6, 9},
        {3, 9, 2, 3, 5, 5, 6, 4, 1, 3, 4, 1},
        {2, 3, 4, 3, 6, 9, 1, 10, 5, 4, 3, 1}
    };

    private static Shop by(Tuning tuning, Shop shop) {
        return shop.withPolicy(shop.policy().withTuning(tuning));
    }

    private static Shop makespanShop(List<Machine> machines, List<List<Option>> routes) {
        List<Order> orders = new ArrayList<>();
        for (List<Option> route : routes) {
            orders.add(Order.of(
                    "J" + orders.size(),
                    route.stream()
                            .map(option -> Operation.of(option.machine(), List.of(option)))
                            .toList()));
        }
        return Shop.of("paper", machines, orders)
                .at(Instant.EPOCH)
                .withPolicy(Policy.DEFAULT.withWeights(Weights.MAKESPAN));
    }

    private static Shop ft06() {
        return makespanShop(
                IntStream.rangeClosed(1, 6)
                        .mapToObj(number -> Machine.named("M" + number))
                        .toList(),
                Arrays.stream(FT06)
                        .map(job -> IntStream.range(0, 6)
                                .mapToObj(step -> Option.of("M" + job[2 * step], Duration.ofSeconds(job[2 * step + 1])))
                                .toList())
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void eachReachesTheOptimumOfFt06(Algorithm algorithm) {
        Plan plan = Search.solve(by(Tuning.of(algorithm), ft06()), SearchOptions.repeatable(100_000));

        assertThat(plan.score().cost()).isEqualTo(55);
        assertThat(plan.search().algorithm()).isEqualTo(algorithm);
    }

    @Test
    void twoRowConvergesOnFiveOrdersThroughEightStagesOfParallelMachines() {
        int[] machinesByStage = {2, 5, 2, 3, 4, 4, 2, 3};
        Random random = new Random(1);
        Shop shop = makespanShop(
                IntStream.range(0, 8)
                        .boxed()
                        .flatMap(stage -> IntStream.range(0, machinesByStage[stage])
                                .mapToObj(number -> new Machine(
                                        stage + "." + number,
                                        "S" + stage,
                                        null,
                                        null,
                                        List.of(),
                                        List.of(),
                                        List.of(),
                                        false,
                                        null,
                                        0)))
                        .toList(),
                Stream.generate(() -> IntStream.range(0, 8)
                                .mapToObj(stage -> Option.of("S" + stage, Duration.ofSeconds(random.nextInt(40, 100))))
                                .toList())
                        .limit(5)
                        .toList());
        List<Generation> trace = new ArrayList<>();

        Plan plan = new Search(
                        by(Tuning.of(Algorithm.TWO_ROW).with(Parameter.RUNS, 1), shop),
                        SearchOptions.repeatable(1_000_000))
                .run(progress -> {}, trace::add)
                .last()
                .plan();

        assertThat(PlanChecker.check(shop, plan)).isEmpty();
        assertThat(plan.operations()).hasSize(40);
        assertThat(trace)
                .extracting(Generation::number)
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 50).boxed().toList());
        assertThat(trace).extracting(Generation::mean).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(trace.get(50).best())
                .isEqualTo(plan.score().cost())
                .isLessThan(trace.get(0).best());
    }

    @Property(tries = 60, seed = "1")
    void eachPlansAnyShopAndLosesNoSeed(@ForAll long seed) {
        Shop shop = new RandomShops(seed, 4).shop(8, 4);
        Plan first = Search.solve(shop, SearchOptions.repeatable(2000));
        // With a reference plan, work is frozen and stability counts.
        Shop running = shop.withReference(first.asReference());
        double seeded =
                new Planner(running, shop.now()).repair(first.asSequencing()).objective();

        for (Algorithm algorithm : Algorithm.values()) {
            for (List<Sequencing> seeds : List.of(List.<Sequencing>of(), List.of(first.asSequencing()))) {
                Search.Result result = new Search(
                                by(Tuning.of(algorithm).with(Parameter.POPULATION, 6), running),
                                SearchOptions.repeatable(200).withSeeds(seeds))
                        .run(progress -> assertThat(PlanChecker.check(running, progress.plan()))
                                .as(algorithm.label())
                                .isEmpty());

                assertThat(result.population())
                        .allSatisfy(member -> assertThat(PlanChecker.check(running, member.plan()))
                                .isEmpty());
                assertThat(seeds.isEmpty() || result.last().best().objective() <= seeded)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MEMETIC")
    void aSeedJoinsTheFounders(Algorithm algorithm) {
        Shop shop = RandomJobShop.of(10, 10, 1);
        Plan good = Search.solve(shop, SearchOptions.repeatable(50_000));
        List<Generation> trace = new ArrayList<>();

        new Search(
                        by(Tuning.of(algorithm), shop),
                        SearchOptions.repeatable(500).withSeeds(List.of(good.asSequencing())))
                .run(progress -> {}, trace::add);

        assertThat(trace.get(0).best()).isLessThanOrEqualTo(good.score().cost());
    }

    @ParameterizedTest
    @EnumSource
    void eachRepeatsExactlyAndReportsItsGenerations(Algorithm algorithm) {
        Shop shop = by(Tuning.of(algorithm).with(Parameter.POPULATION, 10), RandomJobShop.of(8, 8, 1));
        SearchOptions options = SearchOptions.repeatable(4000).withThreads(2);
        List<Generation> trace = new ArrayList<>();

        Plan plan =
                new Search(shop, options).run(progress -> {}, trace::add).last().plan();

        assertThat(Search.solve(shop, options).operations()).isEqualTo(plan.operations());
        assertThat(trace)
                .hasSize((int) plan.search().generations())
                .allMatch(generation -> generation.best() <= generation.mean());
        assertThat(trace.stream().mapToDouble(Generation::best).min())
                .hasValue(plan.score().cost());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MEMETIC")
    void eachEndsWhenCancelledOrOutOfTime(Algorithm algorithm) {
        Shop shop = by(Tuning.of(algorithm), RandomJobShop.of(20, 20, 1));
        Search search = new Search(shop, SearchOptions.within(Duration.ofHours(1)));

        assertThat(CompletableFuture.supplyAsync(() -> search.run(progress -> {}, generation -> search.cancel())))
                .succeedsWithin(Duration.ofMinutes(1));
        assertThat(CompletableFuture.supplyAsync(() -> Search.solve(shop, SearchOptions.within(Duration.ofMillis(20)))))
                .succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void featureSeededFoundsItsPopulationOnTheRulesOfSimilarCases() {
        Shop shop = by(Tuning.of(Algorithm.FEATURE_SEEDED), RandomJobShop.of(10, 10, 1));
        ToDoubleFunction<PriorityRule> foundersMean = rule -> {
            List<Generation> trace = new ArrayList<>();
            new Search(
                            shop,
                            SearchOptions.repeatable(130)
                                    .withExperience(new Experience(List.of(), List.of(rule), List.of())))
                    .run(progress -> {}, trace::add);
            return trace.get(0).mean();
        };

        assertThat(foundersMean.applyAsDouble(PriorityRule.MWKR))
                .isLessThan(0.9 * foundersMean.applyAsDouble(PriorityRule.LWKR));
    }
}
