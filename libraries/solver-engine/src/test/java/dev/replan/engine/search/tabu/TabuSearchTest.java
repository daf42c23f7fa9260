package dev.replan.engine.search.tabu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.LineShops;
import dev.replan.engine.SampleShops;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TabuSearchTest {

    @Property(tries = 60, seed = "1")
    void afterEveryStepTheHeadsAreTheEndsThatTheTimingRulesGive(@ForAll long seed, @ForAll boolean flexible) {
        CompiledShop compiled = compile(flexible ? SampleShops.flexible(seed, 5, 8) : RandomJobShop.of(8, 5, seed));
        TabuWalk walk = new TabuWalk(compiled.problem());
        walk.load(compiled.fallback());
        ScheduleBuilder builder = ScheduleBuilder.of(compiled.problem(), compiled.objective());
        SplittableRandom random = new SplittableRandom(seed);

        for (int step = 0; step < 200; step++) {
            walk.step(random);

            Solution current = builder.build(walk.graph().sequence, walk.graph().mode);
            assertThat(walk.paths().head).startsWith(current.end);
            assertThat((double) walk.paths().longest()).isEqualTo(current.cost);
            assertThat(walk.paths().tail).isEqualTo(fromScratch(compiled, walk).tail);
            assertThat(builder.build(walk.bestSequence, walk.bestMode).cost).isEqualTo(walk.bestLength());
        }
    }

    @Property(tries = 30, seed = "2")
    void withinAWindowTheHeadsAndTailsAreThoseOfTheWholePlan(@ForAll long seed) {
        CompiledShop compiled = compile(RandomJobShop.of(12, 8, seed));
        TabuWalk walk = new TabuWalk(compiled.problem());
        walk.load(compiled.fallback());
        walk.sortByTime();
        walk.resumeWithin(20, 70);
        SplittableRandom random = new SplittableRandom(seed);

        for (int step = 0; step < 100; step++) {
            walk.step(random);

            HeadsAndTails whole = fromScratch(compiled, walk);
            for (int position = 20; position < 70; position++) {
                int operation = walk.graph().sequence[position];
                assertThat(walk.paths().head[operation]).isEqualTo(whole.head[operation]);
                assertThat(walk.paths().tail[operation]).isEqualTo(whole.tail[operation]);
            }
        }
    }

    @Property(tries = 40, seed = "3")
    void withShiftsDowntimeAndAssembliesTheLongestPathIsTheMakespan(@ForAll long seed) {
        Shop line = new LineShops(12, 4, 2, false, "'makespan': 1").withShifts(seed, false);
        List<Machine> machines = new ArrayList<>(line.machines());
        machines.set(
                2, machines.get(2).withDowntime(List.of(new Downtime(Fixtures.at("02:00"), Fixtures.at("02:40")))));
        List<Order> orders = new ArrayList<>(line.orders());
        orders.set(0, orders.get(0).toBuilder().after(List.of("J1", "J2")).build());
        CompiledShop compiled = compile(line.withMachines(machines, List.of()).withOrders(orders, List.of()));
        TabuWalk walk = new TabuWalk(compiled.problem());
        walk.load(compiled.fallback());
        ScheduleBuilder builder = ScheduleBuilder.of(compiled.problem(), compiled.objective());
        CommonTime time = new CommonTime(compiled.problem());
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 100; step++) {
            walk.step(random);

            assertThat((double) time.clock.endAt(walk.paths().longest()))
                    .isEqualTo(builder.build(walk.graph().sequence, walk.graph().mode).cost);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "true  | {'makespan': 1}                | | ",
                "true  | {'makespan': 1}                | | , 'interruptible': false",
                "false | {'makespan': 1, 'flow': 1}     | | ",
                "false | {'makespan': 1}                | | , 'wait': 5",
                "true  | {'makespan': 1}                | , 'downtime': [{'from': '2027-01-05T00:00:00'}] | ",
                "false | {'makespan': 1}                | , 'downtime': [{'from': '2027-01-05T00:00:00'}] | , 'interruptible': false",
                "false | {'makespan': 1}                | , 'setups': [{'from': '*', 'to': '*', 'duration': 5}] | , 'family': 'x'"
            })
    void itIsChosenOnlyForWhatItSupports(boolean supported, String weights, String machine, String operation) {
        CompiledShop compiled = compile(
                Fixtures.shop("""
                'policy': {'weights': %s}, 'machines': [{'id': 'm' %s}],
                'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 60 %s}]}]""".formatted(weights, Objects.toString(machine, ""), Objects.toString(operation, ""))));

        assertThat(TabuSearch.supports(compiled.problem(), compiled.objective()))
                .isEqualTo(supported);
    }

    private static CompiledShop compile(Shop shop) {
        return CompiledShop.of(shop, shop.now());
    }

    private static HeadsAndTails fromScratch(CompiledShop compiled, TabuWalk walk) {
        HeadsAndTails paths = new HeadsAndTails(
                compiled.problem(), walk.graph(), new CommonTime(compiled.problem()), new int[compiled.problem().size]);
        paths.focusOn(0, compiled.problem().size);
        return paths;
    }
}
