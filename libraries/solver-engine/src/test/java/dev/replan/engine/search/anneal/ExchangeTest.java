package dev.replan.engine.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.LineShops;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.model.shop.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExchangeTest {
    /** Every operation can run on both machines, and has no predecessor. */
    @Property(tries = 300, seed = "1")
    void twoRunsTradePlacesAndAllOthersKeepTheirs(@ForAll long seed) {
        Shop shop = new LineShops(12, 1, 2, false, "'tardiness': 1").plain(seed);
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        Problem problem = compiled.problem();
        DisjunctiveGraph graph = new DisjunctiveGraph(problem);
        graph.load(compiled.fallback().sequence, compiled.fallback().mode);
        SplittableRandom random = new SplittableRandom(seed);
        int operation = random.nextInt(problem.size);
        int after = random.nextInt(problem.size);
        Exchange exchange = new Exchange(problem, graph);
        exchange.move(operation, problem.modeOn(operation, graph.machine[after]), after);
        List<Integer> moving = new ArrayList<>(List.of(operation));
        List<Integer> inReturn = new ArrayList<>();
        while (random.nextBoolean()) {
            boolean moves = random.nextBoolean();
            int next = moves ? exchange.nextMoving() : exchange.nextInReturn();
            if (moves ? exchange.moveOneMore() : exchange.returnOneMore()) {
                (moves ? moving : inReturn).add(next);
            }
        }
        Assume.that(exchange.isPossible());
        List<Integer> expected = new ArrayList<>();
        for (int each : queues(graph)) {
            if (each == operation) {
                expected.addAll(inReturn);
            } else if (!moving.contains(each) && !inReturn.contains(each)) {
                expected.add(each);
            }
            if (each == after) {
                expected.addAll(moving);
            }
        }

        assertThat(exchange.make(new MoveSet(graph))).isTrue();
        assertThat(queues(graph)).isEqualTo(expected);
    }

    /** Each machine's operations, followed by the sentinel. */
    private static List<Integer> queues(DisjunctiveGraph graph) {
        List<Integer> all = new ArrayList<>();
        for (int first : graph.first) {
            for (int each = first; each != graph.sequence.length; each = graph.next[each]) {
                all.add(each);
            }
            all.add(graph.sequence.length);
        }
        return all;
    }
}
