package dev.replan.engine;

import static dev.replan.model.testing.Fixtures.at;
import static dev.replan.model.testing.Fixtures.placeOf;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.check.PlanChecker;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopRulesTest {
    private static final String MORNINGS =
            "'calendars': [{'id': 'c', 'weekly': [{'days': ['MON', 'TUE'], 'from': '08:00', 'to': '12:00'}]}], ";

    private static Plan solve(String fields) {
        Shop shop = Fixtures.shop(fields);
        Plan plan = Search.solve(shop, SearchOptions.repeatable(20_000));
        assertThat(PlanChecker.check(shop, plan)).isEmpty();
        return plan;
    }

    private static String oneStep(String order, String more) {
        return "{'id': '" + order + "', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}]" + more + "}";
    }

    private static String running(String since) {
        return ", 'progress': [{'operation': 1, 'status': 'running', 'machine': 'm', 'since': '" + at(since) + "'}]";
    }

    @Test
    void aSetupRunsAheadOfItsPartAndPausesOverClosedTime() {
        Plan plan = solve(MORNINGS + """
                'machines': [{'id': 'm', 'calendar': 'c', 'setups': [{'from': '*', 'to': '*', 'duration': 'PT1H'}]}],
                'orders': [{'id': 'A', 'release': '2027-01-05T08:15:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 60, 'family': 'x'}]}]""");

        assertThat(placeOf(plan, "A", "1").setupStart()).isEqualTo(at("11:15"));
        assertThat(placeOf(plan, "A", "1").start()).isEqualTo("2027-01-05T08:15:00Z");
    }

    @Test
    void whatCannotBePlannedIsListedWithAllThatFollowsIt() {
        Plan plan = solve(MORNINGS + """
                'machines': [{'id': 'm', 'calendar': 'c'}], 'removedMachines': ['gone'], 'orders': [
                  {'id': 'long', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT5H', 'interruptible': false}]},
                  {'id': 'next', 'after': ['long'], 'operations': [{'id': 1, 'machine': 'm', 'duration': 1}]},
                  {'id': 'lost', 'operations': [{'id': 1, 'machine': 'm', 'duration': 1}, {'id': 2, 'machine': 'gone', 'duration': 1}]},
                  {'id': 'never', 'release': '9999-12-31T00:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 1}]}]""");

        assertThat(plan.operations()).extracting(PlannedOperation::order).containsExactly("lost");
        assertThat(plan.unscheduled())
                .extracting(Plan.Unscheduled::reason)
                .containsExactly(
                        "it needs 5 h without a break, and no open stretch on m is that long",
                        "it follows long/1, which cannot be planned",
                        "no machine is left for it: gone was removed",
                        "there is no working time left for it within the next 3650 days");
        assertThat(plan.orders()).extracting(PlannedOrder::end).containsOnlyNulls();
    }

    @Test
    void scarceOvertimeGoesToAsMuchWorkAsFits() {
        Plan plan = solve(
                "'calendars': [{'id': 'c', 'extra': [{'from': '2027-01-04T08:00:00', 'until': '2027-01-04T10:30:00'}]}], 'machines': [{'id': 'm', 'calendar': 'c'}], 'orders': ["
                        + oneStep("A", "") + "," + oneStep("B", "") + "," + oneStep("C", "") + "]");

        assertThat(plan.operations()).hasSize(2);
        assertThat(plan.unscheduled()).hasSize(1);
    }

    @Test
    void runningWorkResumesAfterAnOpenEndedBreakdown() {
        Plan plan = solve(
                "'now': '2027-01-04T02:00:00', 'machines': [{'id': 'm', 'downtime': [{'from': '2027-01-04T01:20:00'}]}], 'orders': ["
                        + oneStep("A", running("01:00")) + "]");

        assertThat(placeOf(plan, "A", "1").end()).isEqualTo(at("06:40"));
    }

    @Test
    void anOverrunIsAssumedToNeedTheToleranceMore() {
        Plan plan = solve("'now': '2027-01-04T03:00:00', 'machines': [{'id': 'm'}], 'orders': ["
                + oneStep("A", running("01:00")) + "," + oneStep("B", "") + "]");

        assertThat(placeOf(plan, "B", "1").start()).isEqualTo(at("03:05"));
    }

    @Test
    void aPinHoldsWhateverItCostsAndOneThatCannotIsWarnedOf() {
        String pin = ", 'pins': [{'operation': 1, 'machine': 'm', 'start': '2027-01-04T00:30:00'}]";
        Plan plan = solve("'machines': [{'id': 'm'}], 'orders': ["
                + oneStep("urgent", ", 'due': '2027-01-04T01:00:00', 'weight': 1000") + "," + oneStep("A", pin) + ","
                + oneStep("B", pin) + "]");

        assertThat(plan.operations())
                .filteredOn(PlannedOperation::pinned)
                .extracting(PlannedOperation::start)
                .containsExactlyInAnyOrder(at("00:30"), at("01:30"));
        assertThat(plan.warnings())
                .singleElement()
                .extracting(Plan.Warning::message)
                .asString()
                .endsWith("cannot start until 1 h later");
    }

    @Test
    void aSetupThatWouldBlockItsOwnPredecessorIsGivenUp() {
        Plan plan = solve("""
                'machines': [{'id': 'm'}], 'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 60}, {'id': 2, 'machine': 'm', 'duration': 60}],
                  'progress': [{'operation': 2, 'status': 'setup', 'machine': 'm', 'since': '2027-01-04T00:00:00'}]}]""");

        assertThat(plan.score().makespan()).isEqualTo(120);
        assertThat(plan.warnings())
                .singleElement()
                .extracting(Plan.Warning::operation)
                .isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 00:00", "2, 0, 03:00", "2, 99999, 03:00", "0, 99999, 00:00"})
    void stabilityMakesWorkWaitAndReassignmentKeepsItsMachine(double stability, int reassignment, String start) {
        Plan plan = solve("'policy': {'weights': {'makespan': 0.1, 'stability': " + stability + ", 'reassignment': "
                + reassignment + "}}," + """
                'machines': [{'id': 'm'}, {'id': 'other'}],
                'orders': [{'id': 'A', 'operations': [{'id': 1, 'options': [{'machine': 'm', 'duration': 600}, {'machine': 'other', 'duration': 900}]}]}],
                'reference': {'version': 1, 'operations': [{'order': 'A', 'operation': 1, 'machine': 'other', 'start': '2027-01-04T03:00:00'}]}""");

        assertThat(placeOf(plan, "A", "1").start()).isEqualTo(at(start));
        assertThat(placeOf(plan, "A", "1").machine()).isEqualTo(reassignment > 0 ? "other" : "m");
        assertThat(plan.score().moved()).isEqualTo(reassignment > 0 ? 0 : 1);
    }

    @Test
    void aLateOrderSaysWhatHoldsIt() {
        Plan plan = solve(
                "'machines': [{'id': 'm', 'downtime': [{'from': '2027-01-04T01:00:00', 'until': '2027-01-04T03:00:00'}]}], 'orders': ["
                        + oneStep("ahead", running("00:00")) + ","
                        + oneStep("A", ", 'release': '2027-01-04T00:20:00', 'due': '2027-01-04T02:00:00'") + "]");

        Lateness why = plan.orders().get(1).whyLate();
        assertThat(why.summary())
                .isEqualTo(
                        "Late by 2 h. Its due date cannot be met: even with the machines to itself it would be 2 h late."
                                + " It waits 2 h while m is down; 40 min for m, behind ahead; 20 min for its release.");
        assertThat(why.dueReachable()).isFalse();
        assertThat(why.chain())
                .extracting(Lateness.Delay::kind)
                .containsExactly(Lateness.Kind.RELEASE, Lateness.Kind.DOWNTIME, Lateness.Kind.BUSY_MACHINE);
    }

    @Test
    void aSubAssemblyIsNamedAsTheReason() {
        Plan plan = solve("'machines': [{'id': 'm'}], 'orders': [" + oneStep("part", "") + ","
                + oneStep("A", ", 'after': ['part'], 'due': '2027-01-04T01:30:00'") + "]");

        assertThat(plan.orders().get(1).whyLate().chain())
                .containsExactly(new Lateness.Delay(
                        Lateness.Kind.EARLIER_ORDER,
                        "1",
                        "m",
                        3600,
                        requireNonNullElse(List.of("part"), List.of()),
                        List.of(),
                        null,
                        null));
    }
}
