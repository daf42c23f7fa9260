package dev.replan.model.event;

import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.model.shop.Progress;
import org.junit.jupiter.api.Test;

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
        floor.send("01:16", "operation.started", A10 + ", 'machine': 'fast'");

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
    void aFinishedOrCancelledOrderNeverComesBack() {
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
        assertThatThrownBy(() -> floor.send("02:03", "order.changed", "'id': 'B', 'quantity': 2"))
                .hasMessageContaining("already cancelled");
        assertThat(floor.shop().orders()).isEmpty();
        assertThat(floor.shop().closedOrders()).isEmpty();
    }

    @Test
    void anEventBeforeItsOrderIsEarlyAndOneForAnUnknownStepIsRefused() {
        assertThat(floor.send("01:00", "operation.completed", "'order': 'Z', 'operation': 10"))
                .isEqualTo(new Events.Early("Z"));
        assertThatThrownBy(() -> floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 30"))
                .hasMessage("order \"A\" has no operation \"30\"; it has 10, 20");
        assertThatThrownBy(() -> floor.send("01:00", "operation.progressed", A10))
                .hasMessage("data: give remaining or quantityDone");
    }
}
