package dev.replan.events.apply;

import static dev.replan.events.testing.EventFixtures.event;
import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Downtime;
import dev.replan.model.testing.Fixtures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MachineEventsTest {
    private static final String FAST = "'machine': 'fast'";

    private final TestShop floor = new TestShop();

    @Property(tries = 50, seed = "1")
    void theOrderOfArrivalDoesNotMatter(@ForAll long seed) {
        List<Event> events = new ArrayList<>(List.of(
                event("01:00", "machine.down", FAST),
                event("02:00", "machine.up", FAST),
                event("03:00", "machine.down", FAST),
                event("03:30", "machine.down", FAST + ", 'until': '2027-01-04T05:00:00'"),
                event(
                        "03:40",
                        "machine.down",
                        FAST + ", 'from': '2027-01-04T10:00:00', 'until': '2027-01-04T11:00:00'"),
                event("03:50", "machine.up", FAST + ", 'from': '2027-01-04T10:00:00'")));
        Collections.shuffle(events, new Random(seed));
        TestShop shuffled = new TestShop();

        events.forEach(shuffled::send);

        assertThat(shuffled.machine("fast").downtime())
                .containsExactly(new Downtime(at("01:00"), at("02:00")), new Downtime(at("03:00"), at("05:00")));
        assertThat(shuffled.shop().now()).isEqualTo(at("03:50"));
    }

    @Test
    void aResyncKeepsABreakdownAndAnEarlyEndOfMaintenance() {
        String machines =
                "'machines': [{'id': 'fast', 'group': 'mills'}, {'id': 'slow', 'downtime': [{'from': '2027-01-04T01:00:00', 'until': '2027-01-04T09:00:00'}]}]";
        floor.send("00:30", "shop.configured", machines);
        floor.send("02:00", "machine.up", "'machine': 'slow'");
        floor.send("02:00", "machine.down", FAST);

        floor.send("03:00", "shop.configured", machines);

        assertThat(floor.machine("slow").downtime()).containsExactly(new Downtime(at("01:00"), at("02:00")));
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("02:00"), null));
    }

    @Test
    void oldDowntimeIsForgottenButStillNotUndone() {
        floor.send("01:00", "machine.down", FAST);
        floor.send("02:00", "machine.up", FAST);
        floor.send(new Event(
                "mes",
                "later",
                EventType.SHOP_CONFIGURED,
                "test",
                "2027-02-01T00:00:00",
                Json.parse(Fixtures.json("{'machines': [{'id': 'fast'}]}"))));
        assertThat(floor.machine("fast").downtime()).isEmpty();

        floor.send("01:00", "machine.down", FAST);

        assertThat(floor.machine("fast").downAt(floor.shop().now())).isFalse();
    }

    @Test
    void removingAMachineAbortsItsWork() {
        floor.send("01:00", "operation.started", "'order': 'A', 'operation': 10, " + FAST);

        floor.send("01:05", "machine.removed", "'id': 'fast'");

        assertThat(floor.secondsLeft("A", "10")).containsExactly(2400L);
        assertThat(ShopReader.read(Json.write(floor.shop()), "test").removedMachines())
                .containsExactly("fast");
    }

    @Test
    void downtimeMustEndAfterItBegins() {
        assertThatThrownBy(() -> floor.send(
                        "02:00",
                        "machine.down",
                        FAST + ", 'from': '2027-01-04T02:00:00', 'until': '2027-01-04T01:00:00'"))
                .hasMessageStartingWith("data.until: ");
    }

    @Test
    void aBreakdownThatIsOverWhenItIsReportedLeavesTheMachineUp() {
        floor.send("00:30", "machine.down", FAST);
        floor.send("02:00", "machine.down", FAST + ", 'until': '2027-01-04T01:00:00'");
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("00:30"), at("01:00")));
        assertThat(floor.notes).singleElement().asString().startsWith("data.until: ");
    }

    @Test
    void aStartEndsABreakdownThatIsReportedLate() {
        floor.send("02:00", "operation.started", "'order': 'A', 'operation': 10, " + FAST);
        floor.send("01:00", "machine.down", FAST);
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("01:00"), at("02:00")));
    }

    @Test
    void aCountEndsABreakdownOnlyIfItsUnitsCannotAllDateFromBefore() {
        floor.send("00:00", "order.changed", "'id': 'A', 'quantity': 200");
        floor.send("01:00", "operation.started", "'order': 'A', 'operation': 10, " + FAST);
        floor.send("01:30", "machine.down", FAST);
        floor.send("02:00", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 20");
        floor.send("02:30", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 20");
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("01:30"), null));
        floor.send("03:00", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 25");
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("01:30"), at("03:00")));
    }

    @Test
    void aCountThatTakesACompletionBackEndsNoBreakdownButTheNextOneDoes() {
        floor.send("00:00", "order.changed", "'id': 'A', 'quantity': 200");
        floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 10, " + FAST);
        floor.send("01:30", "machine.down", FAST);
        floor.send("02:00", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 20");
        assertThat(floor.notes).singleElement().asString().endsWith("is open again");
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("01:30"), null));
        floor.send("03:00", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 25");
        assertThat(floor.machine("fast").downtime()).containsExactly(new Downtime(at("01:30"), at("03:00")));
    }

    @Test
    void takingACompletionBackLeavesItsMachineSetUpForWhatRanSince() {
        floor.send(
                "00:00",
                "order.placed",
                "'id': 'C', 'operations': [{'id': 1, 'family': 'steel', 'duration': 600, " + FAST + "}]");
        floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 10, " + FAST);
        floor.send("01:30", "operation.completed", "'order': 'C', 'operation': 1, " + FAST);
        floor.send("02:00", "operation.progressed", "'order': 'A', 'operation': 10, 'quantityDone': 2");
        floor.send("02:00", "operation.aborted", "'order': 'A', 'operation': 10, 'quantityDone': 2");
        assertThat(floor.machine("fast").family()).isEqualTo("steel");
    }

    @Test
    void aRepairThatIsOlderThanItsBreakdownIsWarnedOfWhicheverComesFirst() {
        floor.send("01:05", "machine.down", FAST);
        floor.send("01:03", "machine.up", FAST);
        assertThat(floor.notes).singleElement().asString().startsWith("machine \"fast\" is still down");
        floor.send("01:03", "machine.up", "'machine': 'slow'");
        floor.send("01:05", "machine.down", "'machine': 'slow'");
        assertThat(floor.notes).singleElement().asString().startsWith("machine \"slow\" is still down");
    }

    @Test
    void aBreakdownOfAnUnknownMachineHoldsOnceItIsConfigured() {
        floor.send("01:00", "machine.down", "'machine': 'new'");
        assertThat(floor.notes).containsExactly("the shop has no machine \"new\"; the report stands");
        floor.send("02:00", "shop.configured", "'machines': [{'id': 'new'}]");
        assertThat(floor.machine("new").downtime()).containsExactly(new Downtime(at("01:00"), null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"machine.up", "machine.down"})
    void aStatusThatIsSentEveryMinuteTakesNoMoreRoom(String type) {
        for (int minute = 0; minute < 600; minute++) {
            floor.send("%02d:%02d".formatted(minute / 60, minute % 60), type, FAST);
        }
        assertThat(floor.state().machineLogs().get("fast").reports()).hasSizeLessThan(16);
        assertThat(floor.machine("fast").downtime())
                .isEqualTo(type.endsWith("up") ? List.of() : List.of(new Downtime(at("00:00"), null)));
    }
}
