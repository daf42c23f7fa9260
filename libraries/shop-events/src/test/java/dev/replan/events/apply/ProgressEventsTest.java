package dev.replan.events.apply;

import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.model.shop.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressEventsTest {
    private static final String A10 = "'order': 'A', 'operation': 10";
    private static final String A20 = "'order': 'A', 'operation': 20";

    private final TestShop floor = new TestShop();

    @Test
    void aRepeatedCountIsATotalAndAnOlderOneIsPassedOver() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:15", "operation.progressed", A10 + ", 'quantityDone': 4");
        floor.send("01:15", "operation.progressed", A10 + ", 'quantityDone': 4");
        floor.send("01:12", "operation.progressed", A10 + ", 'quantityDone': 2");

        assertThat(floor.secondsLeft("A", "10")).containsExactly(360L);
        assertThat(floor.open("A", "10").progress())
                .extracting(Progress::since, Progress::reportedAt)
                .containsExactly(at("01:00"), at("01:15"));
        assertThat(floor.machine("fast").family()).isEqualTo("alu");
    }

    @Test
    void theRestOfAbortedWorkMayRunAnywhereAtThatMachinesPace() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:10", "operation.aborted", A10 + ", 'remaining': 500");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(500L, 1000L);

        floor.send("01:11", "operation.aborted", A10 + ", 'quantityDone': 7");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(600L + 180, 1200L + 360);

        floor.send("01:05", "operation.started", A10 + ", 'machine': 'fast'");
        assertThat(floor.open("A", "10").isRunning()).isFalse();

        floor.send("02:00", "operation.started", A10 + ", 'machine': 'slow'");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(1560L);
    }

    @Test
    void progressWithNoStartRunsWhereItWasPlannedUntilTheStartArrives() {
        floor.send("01:10", "operation.progressed", A10 + ", 'remaining': 300");
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'slow'");

        assertThat(floor.open("A", "10").progress())
                .extracting(Progress::machine, Progress::since)
                .containsExactly("slow", at("01:00"));
        assertThat(floor.secondsLeft("A", "10")).containsExactly(300L);
    }

    @Test
    void aStepDoneOutOfSequenceLeavesTheSkippedOneToBeWaitedFor() {
        floor.send("00:00", "shop.configured", "'policy': {'lastStepFinishes': false}");
        floor.send("01:00", "operation.completed", A20);

        assertThat(floor.open("B", "10").predecessors())
                .containsExactly(floor.open("A", "10").index());
        assertThat(floor.open("B", "10").readyAt()).isEqualTo(at("02:00").getEpochSecond());
    }

    @Test
    void aChangedQuantityChangesWhatIsLeftOfRunningWork() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:10", "operation.progressed", A10 + ", 'remaining': 500");
        floor.send("01:11", "order.changed", "'id': 'A', 'quantity': 15");

        assertThat(floor.secondsLeft("A", "10")).containsExactly(800L);
    }

    @Test
    void startingOtherWorkVoidsASetup() {
        floor.send("01:00", "setup.started", A10 + ", 'machine': 'fast'");
        floor.send("01:05", "operation.started", "'order': 'B', 'operation': 20, 'machine': 'fast'");

        assertThat(floor.open("A", "10").taken()).isNull();
    }

    @Test
    void aResyncOrAnOlderReportReopensNothing() {
        floor.send("01:00", "operation.completed", A10);
        floor.send("02:00", "operation.completed", A20);
        assertThat(floor.open("B", "10").readyAt()).isEqualTo(at("03:00").getEpochSecond());
        floor.send("02:01", "order.cancelled", "'id': 'B'");

        floor.send("00:30", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("02:02", "shop.configured", TestShop.FILE + ", 'replace': true");

        assertThat(floor.notes)
                .contains(
                        "order \"A\" is already finished, and stays so",
                        "order \"B\" is already cancelled, and stays so");
        assertThatThrownBy(() -> floor.send("02:03", "order.placed", "'id': 'A', 'product': 'p'"))
                .hasMessageContaining("already finished");
        floor.send("02:03", "order.changed", "'id': 'B', 'quantity': 2");
        assertThat(floor.notes).containsExactly("order \"B\" is already cancelled");
        assertThat(floor.shop().orders()).isEmpty();
        assertThat(floor.shop().closedOrders()).isEmpty();
    }

    @Test
    void anEventBeforeItsOrderIsEarlyAndOneForAnUnknownStepStands() {
        assertThat(floor.send("01:00", "operation.completed", "'order': 'Z', 'operation': 10"))
                .isEqualTo(new Events.Early("Z"));
        floor.send("01:00", "operation.started", "'order': 'A', 'operation': 30, 'machine': 'fast'");
        assertThat(floor.notes)
                .containsExactly("order \"A\" has no operation \"30\" (it has 10, 20); the report stands");
        assertThat(floor.open("A", "30").isRunning()).isTrue();
    }

    @Test
    void aPauseKeepsTheTimeWorkedButNotTheTimeDown() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:10", "operation.paused", A10);
        assertThat(floor.secondsLeft("A", "10")).containsExactly(600L);
        floor.send("01:02", "machine.down", "'machine': 'fast', 'until': '2027-01-04T01:05:00'");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(780L);
        assertThat(floor.open("A", "10").isPaused()).isTrue();
    }

    @Test
    void aStartElsewhereMovesTheRestAtThatMachinesPace() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:15", "operation.started", A10 + ", 'machine': 'slow'");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(600L);
        assertThat(floor.progress("A", "10").machine()).isEqualTo("slow");
    }

    @Test
    void aCountThatDoesNotMoveLeavesPausedWorkPaused() {
        floor.send("01:00", "operation.paused", A10 + ", 'machine': 'fast', 'quantityDone': 4");
        floor.send("02:00", "operation.progressed", A10 + ", 'quantityDone': 4");
        assertThat(floor.open("A", "10").isPaused()).isTrue();
        floor.send("03:00", "operation.progressed", A10 + ", 'quantityDone': 5");
        assertThat(floor.open("A", "10").isRunning()).isTrue();
    }

    @Test
    void aCompletionEndsARunningPredecessorUntilThatIsHeardOfAgain() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:10", "operation.completed", A20);
        assertThat(floor.notes)
                .containsExactly("order \"A\" is finished, though no completion was booked for operation \"10\"");
        floor.send("01:12", "operation.progressed", A10 + ", 'quantityDone': 10");
        assertThat(floor.shop().order("A")).isEmpty();
        floor.send("01:13", "operation.progressed", A10 + ", 'quantityDone': 3");
        assertThat(floor.progress("A", "10"))
                .extracting(Progress::status, Progress::since)
                .containsExactly(Progress.Status.RUNNING, at("01:00"));
        assertThat(floor.open("B", "10").predecessors())
                .containsExactly(floor.open("A", "10").index());
    }

    @Test
    void aStartAfterTheWholeTimeIsReworkOfTheWholeLot() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:30", "operation.completed", A10);
        floor.send("03:00", "operation.started", A10 + ", 'machine': 'fast'");
        assertThat(floor.secondsLeft("A", "10")).containsExactly(1200L);
    }

    @Test
    void abortingALastStepThatWasCompletedByMistakeBringsBackTheUnbookedOnes() {
        floor.send("01:00", "operation.completed", A20);
        floor.send("01:01", "operation.started", A20 + ", 'machine': 'fast'");
        floor.send("01:02", "operation.aborted", A20);
        assertThat(floor.open("A", "20").predecessors())
                .containsExactly(floor.open("A", "10").index());
    }

    @Test
    void anOrderIsCompletedOutright() {
        floor.send("01:00", "operation.started", A10 + ", 'machine': 'fast'");
        floor.send("01:05", "order.completed", "'id': 'A'");
        assertThat(floor.shop().order("A")).isEmpty();
        assertThat(floor.open("B", "10").readyAt()).isEqualTo(at("01:05").getEpochSecond());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "operation.progressed operation.progressed",
                "operation.started operation.paused",
                "operation.started operation.started"
            })
    void endlessReportsOnOneStepTakeNoMoreRoom(String types) {
        floor.send("00:00", "order.changed", "'id': 'A', 'quantity': 1000");
        for (int minute = 0; minute < 400; minute++) {
            floor.send(
                    "%02d:%02d".formatted(minute / 60, minute % 60),
                    types.split(" ", -1)[minute % 2],
                    A10 + ", 'machine': 'fast', 'quantityDone': " + minute);
        }
        assertThat(floor.state().orderLogs().get("A").bookings()).hasSizeLessThan(63);
        assertThat(floor.state().machineLogs().get("fast").reports()).hasSizeLessThan(16);
        assertThat(floor.secondsLeft("A", "10")).containsExactly(601L * 60);
    }
}
