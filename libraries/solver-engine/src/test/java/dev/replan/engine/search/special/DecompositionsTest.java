package dev.replan.engine.search.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.replan.engine.BestSequence;
import dev.replan.engine.CountedContext;
import dev.replan.engine.LineShops;
import dev.replan.engine.SampleShops;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.problem.Problem;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DecompositionsTest {
    private static final String MAKESPAN = "'makespan': 1";
    private static final String TARDINESS = "'tardiness': 1";

    static List<LineShops> shopsWithOneSequence() {
        return List.of(
                new LineShops(8, 1, 1, false, TARDINESS),
                new LineShops(8, 1, 1, true, TARDINESS),
                new LineShops(8, 3, 1, false, TARDINESS),
                new LineShops(8, 3, 1, false, "'flow': 1"),
                new LineShops(8, 3, 1, false, MAKESPAN),
                new LineShops(8, 3, 1, true, MAKESPAN));
    }

    static List<LineShops> shopsOfEveryKind() {
        return List.of(
                new LineShops(24, 1, 1, true, TARDINESS),
                new LineShops(24, 3, 1, false, TARDINESS),
                new LineShops(24, 3, 1, false, MAKESPAN),
                new LineShops(24, 3, 1, true, MAKESPAN),
                new LineShops(24, 1, 3, true, MAKESPAN),
                new LineShops(24, 3, 2, false, MAKESPAN),
                new LineShops(24, 3, 2, true, TARDINESS));
    }

    @ParameterizedTest
    @MethodSource("shopsWithOneSequence")
    void aLineIsPlannedAtLeastAsWellAsByTheBestSequenceForAllMachines(LineShops kind) {
        for (long seed = 0; seed < 3; seed++) {
            Shop shop = kind.plain(seed);
            SimplifiedShop simplified = simplify(shop);
            ByFlowLine line = new ByFlowLine(simplified);
            SplittableRandom random = new SplittableRandom(seed);

            double found = Stream.generate(() -> line.solve(simplified.sample, random, new CountedContext(5000)))
                    .limit(3)
                    .mapToDouble(solution -> solution.cost)
                    .min()
                    .orElseThrow();

            assertThat(found).isLessThanOrEqualTo(new BestSequence(shop).cost());
        }
    }

    @Property(tries = 30, seed = "1")
    void aSequenceThatIsPricedStepByStepCostsWhatItDoesInFull(@ForAll long seed, @ForAll boolean setups) {
        SimplifiedShop shop = simplify(new LineShops(20, 4, 1, setups, "'tardiness': 3, 'makespan': 1").plain(seed));
        FlowLine line = new FlowLine(shop.problem, shop.objective, shop.jobs, shop.length);
        SequenceAnnealer annealer = new SequenceAnnealer(line, shop.jobs);
        annealer.load(shop.jobs.sequenceIn(shop.sample));
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 100; step++) {
            annealer.step(shop.unit, random);

            PriorityVector priorities = PriorityVector.exactly(shop.sample.start, shop.sample.mode);
            line.write(annealer.sequence(), priorities);
            assertThat(annealer.total()).isCloseTo(shop.decode(priorities).cost, within(1e-3));
        }
    }

    @Property(tries = 10, seed = "3")
    void aBeamThatKeepsEveryBeginningFindsTheBestSequence(@ForAll long seed, @ForAll boolean setups) {
        Shop shop = new LineShops(6, 3, 1, setups, "'tardiness': 2, 'flow': 1").plain(seed);
        SimplifiedShop simplified = simplify(shop);
        FlowLine line = new FlowLine(simplified.problem, simplified.objective, simplified.jobs, simplified.length);
        RemainingCost estimate = new RemainingCost(
                line, simplified.jobs.sequenceIn(simplified.sample), new RemainingCost.Guide(1, 1, 1, 1));

        int[] found = new BeamSearch(line, 6)
                .run(720, estimate, new CountedContext(10_000))
                .orElseThrow();

        assertThat(line.costOf(found)).isCloseTo(new BestSequence(shop).cost(), within(1e-6));
    }

    @Property(tries = 20, seed = "4")
    void onOneMachineAnExchangeIsMadeExactlyIfItPays(@ForAll long seed, @ForAll boolean setups) {
        SimplifiedShop shop = simplify(new LineShops(15, 1, 1, setups, "'tardiness': 3, 'makespan': 1").plain(seed));
        FlowLine line = new FlowLine(shop.problem, shop.objective, shop.jobs, shop.length);
        OneMachineSequence sequence = new OneMachineSequence(line, 15);
        sequence.load(shop.jobs.sequenceIn(shop.sample));
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 200; step++) {
            int[] cuts = random.ints(0, 16).distinct().limit(4).sorted().toArray();
            int second = cuts[random.nextInt(1, 3)];
            double before = line.costOf(sequence.jobs);
            boolean pays = sequence.gainsByExchange(cuts[0], cuts[1], second, cuts[3]);

            sequence.exchange(cuts[0], cuts[1], second, cuts[3]);

            assertThat(pays).isEqualTo(line.costOf(sequence.jobs) < before);
        }
    }

    @Property(tries = 10, seed = "2")
    void parallelMachinesAreBalancedAsWellAsByTryingEveryAssignment(@ForAll long seed) {
        SimplifiedShop shop = simplify(new LineShops(10, 1, 2, false, MAKESPAN).plain(seed));
        Problem problem = shop.problem;
        int best = Integer.MAX_VALUE;
        for (int choices = 0; choices < 1 << problem.size; choices++) {
            int[] load = new int[2];
            for (int operation = 0; operation < problem.size; operation++) {
                int mode = problem.firstMode[operation] + (choices >> operation & 1);
                load[problem.modeMachine[mode]] += problem.modeSeconds[mode];
            }
            best = Math.min(best, Math.max(load[0], load[1]));
        }

        assertThat(new ByLoads(shop).solve(shop.sample, new SplittableRandom(seed), new CountedContext(10_000)).cost)
                .isEqualTo(best);
    }

    @ParameterizedTest
    @MethodSource("shopsOfEveryKind")
    void withShiftsPeopleAndWorkUnderWayEveryCandidateIsValid(LineShops kind) {
        for (int seed = 0; seed < 4; seed++) {
            Shop shop = SampleShops.underWay(kind.withShifts(seed, seed % 2 == 1), new RandomShops(seed, 1));

            Search.Result result = new Search(
                            shop,
                            SearchOptions.repeatable(seed % 2 == 1 ? 3000 : 40_000)
                                    .withThreads(2))
                    .run(progress ->
                            assertThat(PlanChecker.check(shop, progress.plan())).isEmpty());

            assertThat(result.population())
                    .allSatisfy(member ->
                            assertThat(PlanChecker.check(shop, member.plan())).isEmpty());
            assertThat(result.last().lowerBound())
                    .isLessThanOrEqualTo(result.last().best().cost() + 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("shopsOfEveryKind")
    void shiftsAndWorkUnderWayDoNotSwitchTheModelsOff(LineShops kind) {
        Shop shop = SampleShops.underWay(kind.withShifts(1, false), new RandomShops(1, 1));

        assertThat(TwoLevelSearch.turnsFor(simplify(shop))).anyMatch(Optional::isPresent);
    }

    private static SimplifiedShop simplify(Shop shop) {
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        return new SimplifiedShop(compiled.problem(), compiled.objective(), compiled.fallback());
    }
}
