package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checker stands in for a faulty engine here, by refusing each plan with certain orders. */
class FallbackPlanTest {
    private static final List<String> ORDERS = List.of("A", "B", "C", "D", "E", "F", "G", "H");

    private final Harness shop = new Harness();

    @BeforeEach
    void configure() {
        String orders = ORDERS.stream()
                .map(id -> "{'id': '" + id + "', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 3600}]"
                        + (id.equals("H") ? ", 'after': ['G']}" : "}"))
                .collect(Collectors.joining(", "));
        shop.settle(
                "00:00",
                "shop.configured",
                "'policy': {'clock': 'events'}, 'machines': [{'id': 'saw'}], 'orders': [" + orders + "]");
        shop.faults = new ArrayList<>();
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "D", "H", "BF", "ABCDE"})
    void onlyTheOrdersThatCannotBePlannedAreLeftOut(String faulty) {
        refuse(faulty);

        Plan plan = shop.settle("00:10", "machine.down", "'machine': 'saw'");

        assertThat(shop.snapshot.shop().orElseThrow().machines().get(0).downtime())
                .hasSize(1);
        assertThat(shop.faults).hasSize(1);
        assertThat(plan.stage()).isEqualTo(Plan.Stage.FINAL);
        assertThat(plan.unscheduled()).extracting(Plan.Unscheduled::order).containsExactlyInAnyOrder(faulty.split(""));
        assertThat(plan.unscheduled()).allMatch(each -> each.reason().startsWith("Replan failed"));
        assertThat(plan.warnings()).extracting(Plan.Warning::order).contains(faulty.split(""));
        assertThat(plan.operations()).hasSize(ORDERS.size() - faulty.length());
    }

    @Test
    void aRunningOrderIsLeftOutWithItsFollowersAndComesBackWithItsBookings() {
        refuse("G");
        Plan fallback = shop.settle("00:10", "operation.started", "'order': 'G', 'operation': 1, 'machine': 'saw'");
        assertThat(fallback.unscheduled()).extracting(Plan.Unscheduled::order).containsExactlyInAnyOrder("G", "H");

        refuse("");
        Plan plan = shop.settle("00:20", "order.changed", "'id': 'A', 'weight': 2");

        assertThat(plan.unscheduled()).isEmpty();
        assertThat(plan.operations())
                .filteredOn(each -> each.status() == PlannedOperation.Status.RUNNING)
                .extracting(PlannedOperation::order)
                .containsExactly("G");
    }

    @Test
    void anExceptionWhileAProposalIsCheckedEndsTheSearchWithAFinalPlan() {
        shop.send("00:10", "machine.down", "'machine': 'saw'");
        shop.checker = (state, plan, work) -> {
            if (plan.operations().stream().anyMatch(each -> each.order().equals("C"))) {
                throw new ArithmeticException();
            }
            return List.of();
        };

        shop.solve(shop.lastRequest(), true);

        assertThat(shop.faults).singleElement().extracting(Throwable::getCause).isInstanceOf(ArithmeticException.class);
        assertThat(shop.snapshot.publication().awaited()).isNull();
        assertThat(shop.snapshot.plan().unscheduled())
                .extracting(Plan.Unscheduled::order)
                .containsExactly("C");
    }

    private void refuse(String orders) {
        shop.checker = (state, plan, work) -> Stream.concat(
                        CheckedPlanner.Checker.USUAL.check(state, plan, work).stream(),
                        plan.operations().stream().map(PlannedOperation::order).filter(orders::contains))
                .toList();
    }
}
