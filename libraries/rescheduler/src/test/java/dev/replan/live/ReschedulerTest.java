package dev.replan.live;

import static dev.replan.model.plan.Plan.Stage.FINAL;
import static dev.replan.model.plan.Plan.Stage.IMPROVED;
import static dev.replan.model.plan.Plan.Stage.REPAIRED;
import static dev.replan.model.testing.Fixtures.at;
import static dev.replan.model.testing.Fixtures.placeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.events.message.Notice;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlanChanges;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Reference;
import dev.replan.model.testing.Fixtures;
import dev.replan.model.testing.RandomShops;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReschedulerTest {
    private static final String QUEUES = """
 'now': '2027-01-04T00:00:00Z', 'policy': {'clock': 'events', 'frozenFor': 0},
 'machines': [{'id': 'left', 'group': 'mills'}, {'id': 'right', 'group': 'mills'}],
 'products': [{'id': 'p', 'operations': [{'id': 1, 'machine': 'mills', 'perUnit': 'PT1H'}]}],
 'orders': [{'id': 'J1', 'product': 'p'}, {'id': 'J2', 'product': 'p'}, {'id': 'J3', 'product': 'p'},
   {'id': 'J4', 'product': 'p'}, {'id': 'J5', 'product': 'p'}, {'id': 'J6', 'product': 'p'}]""";

    private static final String PLANT = """
            'machines': [{'id': 'a', 'group': 'g'}, {'id': 'b'}, {'id': 'spare', 'group': 'g'}],
            'orders': [
              {'id': 'A', 'due': '2027-01-04T02:00:00', 'operations': [
                {'id': 1, 'options': [{'machine': 'a', 'duration': 'PT1H'}, {'machine': 'spare', 'duration': 'PT3H'}]}, {'id': 2, 'machine': 'b', 'duration': 'PT1H'}]},
              {'id': 'B', 'operations': [{'id': 1, 'machine': 'a', 'duration': 'PT1H'}]}]""";
    private static final String ON_EVENTS = "'now': '2027-01-04T00:00:00', 'policy': {'clock': 'events'}, " + PLANT;
    private static final String RUSH =
            "'id': 'R', 'due': '2027-01-04T00:30:00', 'weight': 100, 'operations': [{'id': 1, 'machine': 'a', 'duration': 'PT30M'}]";
    private static final String A1 = "'order': 'A', 'operation': 1";

    private final Harness shop = new Harness();

    private void settled(String file) {
        shop.settle(null, "shop.configured", file);
        assertThat(shop.takeStages()).containsExactly(REPAIRED, FINAL);
        shop.notices.clear();
    }

    @Test
    void aFinalPlanHasTheSearchsBoundUnlessTheShopHasChangedSince() {
        settled(ON_EVENTS);

        shop.send("00:00", "order.placed", RUSH);
        SolveRequest outdated = shop.lastRequest();
        shop.send("00:00", "order.placed", RUSH.replace("'R'", "'S'"));
        double repairsBound = shop.snapshot.plan().score().lowerBound();
        shop.step(rescheduler -> rescheduler.consider(withBound(outdated, 1e12)));
        assertThat(shop.snapshot.plan().score().lowerBound()).isEqualTo(repairsBound);

        shop.step(rescheduler -> rescheduler.consider(withBound(shop.lastRequest(), repairsBound + 1)));
        assertThat(shop.snapshot.plan().score().lowerBound()).isEqualTo(repairsBound + 1);
    }

    @Test
    void aBoundAboveThePlansCostDoesNotMakeItLookOptimal() {
        settled(ON_EVENTS);
        shop.send("00:00", "order.placed", RUSH);
        double repairsBound = shop.snapshot.plan().score().lowerBound();
        shop.step(rescheduler -> rescheduler.consider(withBound(shop.lastRequest(), 1e12)));
        assertThat(shop.snapshot.plan().score().lowerBound())
                .isEqualTo(repairsBound)
                .isLessThan(shop.snapshot.plan().score().cost());
    }

    @Test
    void aLargeShopsNextRequestWaitsButIsNotLost() {
        String orders = IntStream.range(0, 3000)
                .mapToObj(number ->
                        "{'id': 'J" + number + "', 'operations': [{'id': 1, 'machine': 'a', 'duration': 60}]}")
                .collect(Collectors.joining(", "));
        shop.send(
                null,
                "shop.configured",
                "'now': '2027-01-04T00:00:00', 'policy': {'clock': 'events'}, 'machines': [{'id': 'a'}], 'orders': ["
                        + orders + "]");
        shop.send("00:00", "order.placed", RUSH);
        assertThat(shop.takeStages()).containsExactly(REPAIRED, REPAIRED);
        assertThat(shop.requests).hasSize(1);

        shop.step(rescheduler -> rescheduler.consider(withBound(shop.lastRequest(), 0)));
        shop.wakeAfter(Duration.ofMillis(599));
        assertThat(shop.requests).hasSize(1);
        shop.wakeAfter(Duration.ofMillis(2));
        assertThat(shop.lastRequest().shop().order("R")).isPresent();
        assertThat(shop.viaKnowledge).containsExactly(true, true);

        shop.step(rescheduler -> rescheduler.consider(withBound(shop.lastRequest(), 0)));
        assertThat(shop.snapshot.publication().awaited()).isNull();
    }

    private static Proposal withBound(SolveRequest request, double bound) {
        return Proposal.of(request, true, request.seeds().get(0), SearchReport.none(Algorithm.MEMETIC), bound);
    }

    @Test
    void aRushOrderGoesBehindFrozenWorkAndAheadOfTheRest() {
        settled(ON_EVENTS);

        Plan plan = shop.settle("00:00", "order.placed", RUSH);

        assertThat(shop.plans)
                .extracting(Plan::version, Plan::revision, Plan::stage)
                .containsExactly(tuple(3L, 2L, REPAIRED), tuple(4L, 2L, FINAL));
        assertThat(shop.plans.get(0).changes())
                .extracting(PlanChanges::added, PlanChanges::shifted, PlanChanges::newlyLate)
                .containsExactly(1, 1, List.of("R"));
        assertThat(placeOf(plan, "A", "1").frozen()).isTrue();
        assertThat(placeOf(plan, "R", "1").start()).isEqualTo(at("01:00"));
        assertThat(plan.causes()).extracting(Plan.Cause::type).containsExactly("order.placed");
        assertThat(shop.notices).extracting(Notice::type).containsExactly("dispatch.changed", "order.late");
        assertThat(shop.results).hasSize(2);
    }

    @Test
    void aBreakdownFreesFrozenWorkAtOnceAndItsEndRecoversTheOrder() {
        settled(ON_EVENTS);

        shop.settle("00:00", "machine.down", "'machine': 'a'");
        assertThat(placeOf(shop.plans.get(0), "A", "1").machine()).isEqualTo("spare");
        shop.settle("00:00", "order.changed", "'id': 'A', 'due': '2027-01-04T09:00:00'");

        assertThat(shop.notices).extracting(Notice::type).containsSubsequence("order.late", "order.recovered");
    }

    @Test
    void progressWithinTheToleranceStartsNoSearch() {
        settled(ON_EVENTS);

        shop.send("00:04", "operation.started", A1 + ", 'machine': 'a'");
        shop.send("00:30", "operation.progressed", A1 + ", 'remaining': 'PT32M'");
        shop.send("01:03", "operation.completed", A1);

        assertThat(shop.takeStages()).containsExactly(FINAL, FINAL, FINAL);
        assertThat(shop.requests).hasSize(1);
        assertThat(placeOf(shop.snapshot.plan(), "A", "2").start()).isEqualTo(at("01:03"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "00:06 | operation.started | , 'machine': 'a'",
                "00:00 | operation.started | , 'machine': 'spare'",
                "00:00 | operation.progressed | , 'remaining': 'PT2H'",
                "00:10 | operation.completed | ``",
                "00:00 | operation.aborted | ``"
            })
    void otherProgressStartsOne(String time, String type, String more) {
        settled(ON_EVENTS);

        shop.send(time, type, A1 + more);

        assertThat(shop.takeStages()).containsExactly(REPAIRED);
        assertThat(shop.requests).hasSize(2);
    }

    @Test
    void onTheWallClockAnOvertakenPlanIsRenewed() {
        settled(PLANT);

        shop.wakeAfter(Duration.ofSeconds(299));
        assertThat(shop.takeStages()).isEmpty();
        shop.wakeAfter(Duration.ofSeconds(1));

        assertThat(shop.takeStages()).containsExactly(REPAIRED);
        assertThat(shop.snapshot.plan()).extracting(Plan::revision, Plan::now).containsExactly(1L, at("00:05"));
    }

    @Test
    void otherReportsDoNotHideThatOneIsMissing() {
        settled(
                "'now': '2027-01-04T00:00:00', 'policy': {'clock': 'events'}, 'machines': [{'id': 'a'}, {'id': 'b'}], 'orders': ["
                        + "{'id': 'A', 'operations': [{'id': 1, 'machine': 'a', 'duration': 'PT1H'}]}, {'id': 'B', 'operations': [{'id': 1, 'machine': 'b', 'duration': 'PT1H'}]}]");

        shop.send("00:02", "operation.progressed", A1 + ", 'remaining': 'PT58M'");
        shop.send("00:04", "operation.progressed", A1 + ", 'remaining': 'PT56M'");
        shop.send("00:06", "operation.progressed", A1 + ", 'remaining': 'PT54M'");

        assertThat(shop.takeStages()).containsExactly(FINAL, FINAL, REPAIRED);
    }

    @Test
    void aLaterPlanPassesTheCheckAgainstAFileThatShowsNoReference() {
        settled(ON_EVENTS);

        Plan plan = shop.settle("00:20", "order.placed", RUSH);

        assertThat(plan.score().startShift()).isPositive();
        assertThat(PlanChecker.check(
                        shop.snapshot.shop().orElseThrow().at(Fixtures.MONDAY).withReference(Reference.NONE), plan))
                .isEmpty();
    }

    @Test
    void anAssumedRepairIsRenewedUntilTheMachineIsUp() {
        settled(
                "'machines': [{'id': 'a', 'downtime': [{'from': '2027-01-04T00:00:00'}]}], 'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'a', 'duration': 60}]}]");

        shop.wakeAfter(Duration.ofHours(4));

        assertThat(placeOf(shop.snapshot.plan(), "A", "1").start()).isEqualTo(at("08:00"));
    }

    @Test
    void aStaleProposalIsFittedToTheNewestStateAndTheNewerFinalIsStillOwed() {
        shop.send(null, "shop.configured", ON_EVENTS);
        SolveRequest stale = shop.lastRequest();
        shop.send("00:00", "order.placed", RUSH);

        shop.solve(stale, true);
        assertThat(shop.snapshot.plan().operations())
                .extracting(PlannedOperation::order)
                .contains("R");
        shop.solve(shop.lastRequest(), true);
        shop.solve(stale, true);

        assertThat(shop.takeStages()).containsExactly(REPAIRED, REPAIRED, FINAL, FINAL);
    }

    @Test
    void onlyACheaperProposalIsPublishedDuringASearch() {
        shop.send(
                null,
                "shop.configured",
                Json.tree(new RandomShops(5, 4).shop(15, 5)).toString().replaceAll("^.|.$", ""));
        double repaired = shop.snapshot.plan().score().cost();

        shop.solve(shop.lastRequest(), false);
        shop.solve(shop.lastRequest(), false);

        assertThat(shop.takeStages()).containsExactly(REPAIRED, IMPROVED);
        assertThat(shop.snapshot.plan().score().cost()).isLessThan(repaired);
    }

    @Test
    void aStreamOfChangesShortensTheSearchesSoThatAFinalComes() {
        shop.send(null, "shop.configured", ON_EVENTS);
        for (int second = 0; second < 9; second++) {
            shop.wallClock = shop.wallClock.plusSeconds(1);
            shop.send(null, "order.changed", "'id': 'B', 'weight': " + second);
        }

        assertThat(shop.requests)
                .extracting(SolveRequest::searchMillis)
                .startsWith(5000L, 5000L, 5000L, 4500L)
                .endsWith(1250L);
        SolveRequest due = shop.requests.stream()
                .filter(SolveRequest::finalDue)
                .findFirst()
                .orElseThrow();
        assertThat(due.sentAt().plusMillis(due.searchMillis())).isBefore(Fixtures.MONDAY.plusSeconds(10));
    }

    @Test
    void anUnansweredSearchIsAskedForAgainWithoutKnowledge() {
        shop.send(null, "shop.configured", ON_EVENTS);

        shop.wakeAfter(Duration.ofSeconds(12));
        shop.wakeAfter(Duration.ofSeconds(1));

        assertThat(shop.viaKnowledge).containsExactly(true, false);
    }

    @Test
    void frozenWorkThatFactsPushFarAheadGetsOutOfTheWay() {
        settled(ON_EVENTS);

        shop.settle("00:00", "order.changed", "'id': 'A', 'release': '2027-01-04T20:00:00'");

        assertThat(placeOf(shop.snapshot.plan(), "B", "1").start()).isEqualTo(at("00:00"));
        assertThat(placeOf(shop.snapshot.plan(), "A", "1").frozen()).isFalse();
    }

    @Test
    void versionsGoOnAfterADeletion() {
        settled(ON_EVENTS);

        shop.send(null, "shop.deleted", "");
        assertThat(shop.snapshot.shop()).isEmpty();
        Plan plan = shop.settle(null, "shop.configured", ON_EVENTS);

        assertThat(shop.tombstones).containsExactly("test");
        assertThat(plan.version()).isEqualTo(4);
    }

    @Test
    void aStatusThatChangesNothingGetsAFinalPlanAndNoSearch() {
        shop.settle(null, "shop.configured", QUEUES);
        shop.settle("00:01", "machine.down", "'machine': 'left'");
        int searches = shop.requests.size();
        shop.takeStages();
        shop.send("03:00", "machine.down", "'machine': 'left'");
        shop.send("03:00", "machine.up", "'machine': 'right'");
        shop.send("03:00", "order.changed", "'id': 'J1', 'weight': 1");
        assertThat(shop.takeStages()).containsExactly(Plan.Stage.FINAL, Plan.Stage.FINAL, Plan.Stage.FINAL);
        assertThat(shop.requests).hasSize(searches);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "machine.down | 'machine': 'left' | machine.up | 'machine': 'left'",
                "order.held | 'id': 'J1' | order.released | 'id': 'J1'",
                "order.cancelled | 'id': 'J1' | order.placed | 'id': 'J1', 'product': 'p'",
                "order.changed | 'id': 'J1', 'quantity': 9 | order.changed | 'id': 'J1', 'quantity': 1",
                "order.placed | 'id': 'rush', 'product': 'p', 'due': '2027-01-04T01:00:00' | order.cancelled | 'id': 'rush'"
            })
    void aBlipLeavesNoScar(String disturbance, String data, String withdrawal, String withdrawalData) {
        Plan before = shop.settle(null, "shop.configured", QUEUES);
        assertThat(shop.settle("00:00", disturbance, data).operations()).isNotEqualTo(before.operations());
        assertThat(shop.settle("00:00", withdrawal, withdrawalData).operations())
                .containsExactlyInAnyOrderElementsOf(before.operations());
    }

    @Test
    void twoBlipsThatOverlapLeaveNoScar() {
        Plan before = shop.settle(null, "shop.configured", QUEUES);
        shop.settle("00:00", "machine.down", "'machine': 'left'");
        shop.settle("00:00", "order.held", "'id': 'J2'");
        shop.settle("00:00", "machine.up", "'machine': 'left'");
        assertThat(shop.settle("00:00", "order.released", "'id': 'J2'").operations())
                .containsExactlyInAnyOrderElementsOf(before.operations());
    }

    @Test
    void aNoteIsAWarningOnce() {
        shop.settle(null, "shop.configured", QUEUES);
        assertThat(shop.settle("00:00", "machine.up", "'machine': 'left', 'reason': 'poll'")
                        .warnings())
                .hasSize(1);
        assertThat(shop.settle("00:01", "machine.up", "'machine': 'left', 'reason': 'poll'")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'due': '2027-01-04T02:00:00'", "'weight': 100"})
    void anOrderThatBecomesUrgentPassesOthersBeforeItIsLate(String change) {
        Plan before = shop.settle(null, "shop.configured", QUEUES);
        String second = before.operations().stream()
                .filter(operation -> operation.start().equals(at("01:00")))
                .findFirst()
                .orElseThrow()
                .order();
        Plan after = shop.settle("00:00", "order.changed", "'id': '" + second + "', " + change);
        assertThat(placeOf(after, second, "1").start()).isEqualTo(at("00:00"));
        assertThat(after.operations())
                .filteredOn(operation -> !before.operations().contains(operation))
                .hasSize(2);
    }
}
