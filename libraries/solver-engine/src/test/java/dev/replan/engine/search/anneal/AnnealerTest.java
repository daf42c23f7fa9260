package dev.replan.engine.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.CountedContext;
import dev.replan.engine.LineShops;
import dev.replan.engine.SampleShops;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AnnealerTest {

    @Property(tries = 150, seed = "1")
    void everyStepKeepsTheCommitmentsAndTheTimesOfAFullBuild(@ForAll long seed) {
        Shop shop = SampleShops.running(seed, 3, 10);
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        Problem problem = compiled.problem();
        Assume.that(problem.size > 0);
        Annealer annealer = new Annealer(problem, compiled.objective(), false);
        annealer.load(compiled.fallback());
        Schedule schedule = annealer.timer().schedule;
        ScheduleBuilder builder = ScheduleBuilder.of(problem, compiled.objective());
        SplittableRandom random = new SplittableRandom(seed);

        for (int step = 0; step < 300; step++) {
            annealer.step(20_000, random);

            builder.appendAll(schedule.sequence, schedule.mode);
            assertThat(schedule.start).isEqualTo(builder.schedule.start);
            for (int[] committed : problem.machines.commitments) {
                for (int place = 0; place < committed.length; place++) {
                    assertThat(schedule.previous[committed[place]])
                            .isEqualTo(place == 0 ? problem.size : committed[place - 1]);
                }
            }
        }
    }

    @Property(tries = 50, seed = "2")
    void atATemperatureOfZeroTheObjectiveNeverRises(@ForAll long seed) {
        Shop shop = SampleShops.unplanned(seed, 3, 10);
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        Assume.that(compiled.problem().size > 0);
        Annealer annealer = new Annealer(compiled.problem(), compiled.objective(), false);
        annealer.load(compiled.fallback());
        Schedule schedule = annealer.timer().schedule;
        ScheduleBuilder builder = ScheduleBuilder.of(compiled.problem(), compiled.objective());
        SplittableRandom random = new SplittableRandom(seed);

        double before = compiled.fallback().objective;
        for (int step = 0; step < 300; step++) {
            annealer.step(0, random);

            double after = builder.build(schedule.sequence, schedule.mode).objective;
            assertThat(after).isLessThanOrEqualTo(before + 1e-6);
            before = after;
        }
    }

    @Test
    void aLargePlanGetsCheaperAndKeepsItsCommitments() {
        Shop shop = SampleShops.underWay(
                new LineShops(900, 3, 4, true, "'tardiness': 1").withShifts(1, false), new RandomShops(1, 1));
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        Problem problem = compiled.problem();

        Solution annealed = new Annealer(problem, compiled.objective(), false)
                .improveFrom(compiled.fallback(), 0.9, 1, new SplittableRandom(1), new CountedContext(60_000));

        assertThat(annealed.objective).isLessThan(compiled.fallback().objective);
        for (int[] committed : problem.machines.commitments) {
            assertThat(Arrays.stream(committed)
                            .map(operation -> annealed.start[operation])
                            .toArray())
                    .isSorted();
        }
    }
}
