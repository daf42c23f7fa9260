package dev.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomFactoriesTest {
    @ParameterizedTest
    @EnumSource(TinyFactory.Theme.class)
    void onTinyShopsTheSearchMatchesExhaustiveEnumeration(TinyFactory.Theme theme) {
        Random random = new Random(theme.name().hashCode());
        for (int i = 0; i < 20; i++) {
            TinyFactory tiny = new TinyFactory(theme, random);
            Shop shop = tiny.shop();
            Plan plan = Search.solve(shop, SearchOptions.repeatable(5000));
            assertThat(PlanChecker.check(shop, plan)).isEmpty();
            assertThat(plan.score().cost()).as("%s", Json.tree(shop)).isEqualTo(tiny.cheapest());
            assertThat(new Planner(shop, shop.now()).lowerBound())
                    .isLessThanOrEqualTo(plan.score().cost());
        }
    }

    @Property(tries = 80, seed = "1")
    void everyCandidateOfASearchPassesTheChecker(@ForAll long seed) {
        Shop shop = factory(seed);
        Search.Result result = new Search(shop, SearchOptions.repeatable(600))
                .run(progress ->
                        assertThat(PlanChecker.check(shop, progress.plan())).isEmpty());
        assertThat(result.population())
                .allSatisfy(member ->
                        assertThat(PlanChecker.check(shop, member.plan())).isEmpty());
        assertThat(new Planner(shop, shop.now()).lowerBound())
                .isLessThanOrEqualTo(result.last().plan().score().cost() + 1e-6);
    }

    @Property(tries = 60, seed = "4")
    void soDoesEveryCandidateFromTheModelOfALargerFactory(@ForAll long seed, @ForAll boolean running) {
        Shop fresh = SampleShops.factory(seed, 40);
        Shop shop = running ? SampleShops.underWay(fresh, new RandomShops(seed, 3)) : fresh;
        Search.Result result = new Search(shop, SearchOptions.repeatable(3000))
                .run(progress ->
                        assertThat(PlanChecker.check(shop, progress.plan())).isEmpty());
        assertThat(result.population())
                .allSatisfy(member ->
                        assertThat(PlanChecker.check(shop, member.plan())).isEmpty());
    }

    /** A list schedule alone would start some work sooner, and so give other work's people away. */
    @Property(tries = 8, seed = "5")
    void aStaffedLinesPlanCostsNoMoreWhenItIsTimedAgain(@ForAll long seed) {
        Shop shop = new LineShops(40, 3, 2, true, "'tardiness': 1").withShifts(seed, true);
        Plan plan = Search.solve(shop, SearchOptions.repeatable(20_000));

        Plan retimed = new Planner(shop, shop.now()).retime(plan.asSequencing()).plan();

        assertThat(PlanChecker.check(shop, retimed)).isEmpty();
        assertThat(retimed.score().cost()).isLessThanOrEqualTo(plan.score().cost() + 1e-6);
    }

    @Property(tries = 50, seed = "2")
    void aPlanSurvivesStorageAndRetiming(@ForAll long seed) {
        Shop shop = factory(seed);
        Plan plan = Search.solve(shop, SearchOptions.repeatable(600));
        assertThat(ShopReader.read(Json.write(shop), "other")).isEqualTo(shop);
        assertThat(Json.read(Json.write(plan), Plan.class)).isEqualTo(plan);
        Plan retimed = new Planner(shop, shop.now()).retime(plan.asSequencing()).plan();
        assertThat(PlanChecker.check(shop, retimed)).isEmpty();
        assertThat(retimed.score().cost()).isLessThanOrEqualTo(plan.score().cost() + 1e-6);
    }

    @Property(tries = 40, seed = "3")
    void everyAlgorithmGivesAValidPlan(@ForAll long seed, @ForAll Algorithm algorithm) {
        Shop plain = factory(seed);
        Shop shop = plain.withPolicy(plain.policy().withTuning(Tuning.of(algorithm)));
        assertThat(PlanChecker.check(shop, Search.solve(shop, SearchOptions.repeatable(60))))
                .isEmpty();
    }

    private static Shop factory(long seed) {
        return new RandomFactories(new RandomShops(seed, 3)).shop(2 + Math.floorMod(seed, 5), 3);
    }
}
