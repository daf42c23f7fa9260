package dev.replan.engine.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.replan.engine.CountedContext;
import dev.replan.engine.LineShops;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.cost.OrderSurcharges;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.model.shop.Shop;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReannealingTest {
    private static final String TARDINESS = "'tardiness': 1";
    private static final LineShops LINE = new LineShops(30, 3, 2, true, TARDINESS);

    private final CompiledShop compiled = compile(LINE.withShifts(1, false));
    private final Annealer annealer = new Annealer(compiled.problem(), compiled.objective(), true);
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aMemberGetsCheaperOverSeveralRunsAndNeverDearer() {
        Solution first = annealer.improve(compiled.fallback(), random, new CountedContext(10_000));
        Solution member = first;
        for (int run = 0; run < 10; run++) {
            Solution next = annealer.improveFrom(member, 0.1, 1, random, new CountedContext(10_000));
            assertThat(next.objective).isLessThanOrEqualTo(member.objective);
            member = next;
        }

        assertThat(member.objective).isLessThan(first.objective);
    }

    @Test
    void surchargesLetTheTrueObjectiveRiseAndStayOutOfItsTotal() {
        assertThat(risesInColdSteps(0)).isPositive();
    }

    @Test
    void nearTheEndOfARunTheTruePricesHold() {
        assertThat(risesInColdSteps(0.9)).isZero();
    }

    /** At a temperature of 0, only a surcharge can make a step pay that raises the true objective. */
    private int risesInColdSteps(double progress) {
        annealer.load(compiled.fallback());
        Schedule schedule = annealer.timer().schedule;
        OrderSurcharges surcharges = annealer.timer().surcharges();
        ScheduleBuilder builder = ScheduleBuilder.of(compiled.problem(), compiled.objective());
        int rises = 0;
        double before = compiled.fallback().objective;
        for (int step = 0; step < 2000; step++) {
            surcharges.update(schedule.orderEnd, progress);
            annealer.step(0, random);

            double after = builder.build(schedule.sequence, schedule.mode).objective;
            assertThat(annealer.timer().objective()).isCloseTo(after, within(1e-3));
            rises += after > before + 1e-3 ? 1 : 0;
            before = after;
        }
        return rises;
    }

    private static CompiledShop compile(Shop shop) {
        return CompiledShop.of(shop, shop.now());
    }
}
