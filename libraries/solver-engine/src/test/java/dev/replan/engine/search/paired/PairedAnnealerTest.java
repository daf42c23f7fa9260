package dev.replan.engine.search.paired;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.problem.Problem;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PairedAnnealerTest {
    @Property(tries = 60, seed = "1")
    void afterEveryMoveThePathsAreThoseOfAFreshGraph(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = CompiledShop.of(shop(random), Fixtures.MONDAY).problem();
        Pairings pairings = new Pairings(problem);
        PairedGraph graph = new PairedGraph(problem, pairings);
        PairedGraph fresh = new PairedGraph(problem, pairings);
        BestInsertion insertion = new BestInsertion(problem, pairings, graph);
        graph.load(IntStream.range(0, problem.size).toArray(), Arrays.copyOf(pairings.first, problem.size));
        for (int step = 0; step < 200; step++) {
            int operation = random.nextInt(problem.size);
            int path = graph.pathThrough(operation);
            PairedPosition old = graph.remove(operation);
            PairedPosition place = insertion.find(operation, old, path, 50, random);
            if (place == null) {
                graph.putBack(operation, old);
            } else {
                graph.insert(operation, place);
            }
            fresh.load(graph.sequence, graph.pairing);
            assertThat(graph.head).isEqualTo(fresh.head);
            assertThat(graph.tail).isEqualTo(fresh.tail);
        }
    }

    @Property(tries = 20, seed = "2")
    void itsPlansAreValid(@ForAll long seed) {
        Shop shop = shop(new SplittableRandom(seed));
        CompiledShop compiled = CompiledShop.of(shop, Fixtures.MONDAY);
        assertThat(PairedAnnealer.supports(compiled.problem(), compiled.objective()))
                .isTrue();
        assertThat(PlanChecker.check(shop, Search.solve(shop, SearchOptions.repeatable(5000))))
                .isEmpty();
    }

    private static Shop shop(SplittableRandom random) {
        List<String> needs = List.of("{'resource': 'p0'}", "{'resource': 'crew'}", "");
        Supplier<String> options = () -> IntStream.range(0, 2)
                .mapToObj(option -> "{'machine': 'm%d', 'duration': %d, 'needs': [%s]}"
                        .formatted(
                                2 * option + random.nextInt(2),
                                random.nextInt(1, 30),
                                needs.get(random.nextInt(needs.size()))))
                .collect(Collectors.joining(", "));
        return Fixtures.shop("""
            'policy': {'weights': {'makespan': 1}},
            'resources': [{'id': 'p0', 'skills': ['crew']}, {'id': 'p1', 'skills': ['crew']}],
            'machines': [{'id': 'm0'}, {'id': 'm1'}, {'id': 'm2'}, {'id': 'm3'}],
            'orders': [%s]""".formatted(IntStream.range(0, 5)
                .mapToObj(order ->
                        "{'id': %d, 'operations': [{'id': 1, 'options': [%s]}, {'id': 2, 'options': [%s]}, {'id': 3, 'options': [%s]}]}"
                                .formatted(order, options.get(), options.get(), options.get()))
                .collect(Collectors.joining(", "))));
    }
}
