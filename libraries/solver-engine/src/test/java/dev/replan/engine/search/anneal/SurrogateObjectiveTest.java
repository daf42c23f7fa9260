package dev.replan.engine.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.construct.Repairer;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurrogateObjectiveTest {
    private static final int ORDERS = 20;

    /** Orders of an hour each. All but the first are due on the hour, one after the other. */
    private static Shop oneMachine(String weights) {
        return Fixtures.shop("'policy': {'weights': " + weights + "}, 'machines': [{'id': 'm'}], 'orders': "
                + IntStream.rangeClosed(0, ORDERS)
                        .mapToObj(order -> "{'id': " + order + ", 'due': '"
                                + Fixtures.MONDAY.plusSeconds(3600L * Math.max(1, order))
                                + "', 'weight': " + (order == 0 ? 0.9 : 1)
                                + ", 'operations': [{'id': 1, 'machine': 'm', 'duration': 3600}]}")
                        .toList());
    }

    private static Problem problem(Shop shop) {
        return CompiledShop.of(shop, Fixtures.MONDAY).problem();
    }

    private static Solution withFirstOrderAt(int hour, Problem problem) {
        return new Repairer(problem, new Objective(problem))
                .retime(new Sequencing(IntStream.rangeClosed(0, ORDERS)
                        .mapToObj(order -> new Sequencing.Step(
                                String.valueOf(order),
                                "1",
                                "m",
                                Fixtures.MONDAY.getEpochSecond() + 3600L * (order == 0 ? hour : order)))
                        .toList()));
    }

    @Test
    void manyOrdersJustLatePromiseMoreThanOneGivenUpOn() {
        Problem problem = problem(oneMachine("{'tardiness': 1}"));
        Solution allAnHourLate = withFirstOrderAt(0, problem);
        Solution oneVeryLate = withFirstOrderAt(ORDERS + 1, problem);
        SurrogateObjective surrogate = new SurrogateObjective(problem, new Objective(problem));

        assertThat(allAnHourLate.objective).isGreaterThan(oneVeryLate.objective);
        assertThat(surrogate.of(allAnHourLate)).isPositive().isLessThan(surrogate.of(oneVeryLate));
    }

    @Test
    void whereOrdersHaveNoPriceThePromiseIsTheCost() {
        Problem problem = problem(oneMachine("{'makespan': 1}"));

        assertThat(new SurrogateObjective(problem, new Objective(problem)).of(withFirstOrderAt(0, problem)))
                .isEqualTo(3600 * (ORDERS + 1));
    }

    @Test
    void inARunningShopNoSavingIsCountedOn() {
        Shop fresh = oneMachine("{'tardiness': 1, 'backlog': 1}");
        Problem running = problem(fresh.withReference(
                Search.solve(fresh, SearchOptions.repeatable(100)).asReference()));
        Solution allAnHourLate = withFirstOrderAt(0, running);

        assertThat(new SurrogateObjective(running, new Objective(running)).of(allAnHourLate))
                .isEqualTo(allAnHourLate.objective);
    }
}
