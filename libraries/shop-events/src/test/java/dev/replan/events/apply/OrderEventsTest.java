package dev.replan.events.apply;

import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class OrderEventsTest {
    private final TestShop floor = new TestShop();

    @Test
    void aChangeTouchesOnlyItsFieldsAndNullResetsOne() {
        floor.send("01:00", "order.changed", "'id': 'A', 'due': '2027-01-04T09:00:00', 'weight': 3");
        floor.send("01:01", "order.changed", "'id': 'A', 'weight': null");

        assertThat(floor.shop().order("A").orElseThrow())
                .extracting(Order::due, Order::weight, order -> order.quantity().intValue())
                .containsExactly(at("09:00"), 1.0, 10);
    }

    @Test
    void aRefusedEventChangesNothing() {
        Shop before = floor.shop();

        assertThatThrownBy(() -> floor.send("01:00", "order.changed", "'id': 'A', 'after': ['B']"))
                .hasMessageContaining("a cycle");

        assertThatThrownBy(() -> floor.send("01:00", "shop.configured", "'id': 'elsewhere'"))
                .hasMessageStartingWith("data.id: ");
        assertThat(floor.shop()).isEqualTo(before);
    }

    @Test
    void configuringMergesAndKeepsProgressPinsAndHolds() {
        floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        floor.send("01:00", "operation.pinned", "'order': 'A', 'operation': 20, 'machine': 'slow'");
        floor.send("01:00", "order.held", "'id': 'A'");

        floor.send(
                "02:00",
                "shop.configured",
                "'policy': {'frozenFor': 0}, 'orders': [{'id': 'A', 'product': 'p', 'weight': 9}]");

        Order order = floor.shop().order("A").orElseThrow();
        assertThat(order).extracting(Order::weight, Order::held).containsExactly(9.0, true);
        assertThat(order.progress()).containsOnlyKeys("10");
        assertThat(order.pins()).containsOnlyKeys("20");
        assertThat(floor.shop().orders()).hasSize(2);
        assertThat(floor.shop().policy())
                .extracting(Policy::frozenFor, Policy::clock)
                .containsExactly(Duration.ZERO, Policy.TimeSource.EVENTS);
    }

    @Test
    void replacingRemovesWhatIsLeftOutButKeepsThePolicy() {
        floor.send(
                null,
                "shop.configured",
                "'replace': true, 'now': '2027-01-04T00:00:00', 'machines': [{'id': 'fast'}], 'orders': [{'id': 'C'}]");

        assertThat(floor.shop().orders()).extracting(Order::id).containsExactly("C");
        assertThat(floor.shop().products()).isEmpty();
        assertThat(floor.shop().policy().clock()).isEqualTo(Policy.TimeSource.EVENTS);
        assertThat(floor.notes)
                .containsExactly(
                        "these were left out, and are removed: order \"A\", order \"B\", product \"p\", machine \"slow\"");
    }

    @Test
    void nowIsIgnoredOnTheWallClock() {
        floor.send(null, "shop.configured", "'policy': {'clock': 'wall'}, 'now': '2027-01-04T00:00:00'");

        assertThat(floor.shop().now()).isNull();
        assertThat(floor.notes).singleElement().asString().startsWith("\"now\" is ignored on the wall clock");
    }

    @Test
    void ordersKeepTheRoutingOfARemovedProduct() {
        floor.send("01:00", "product.removed", "'id': 'p'");

        assertThat(floor.secondsLeft("A", "10")).containsExactly(1200L, 2400L);
        assertThat(floor.send("01:00", "order.placed", "'id': 'C', 'product': 'p'"))
                .isEqualTo(new Events.Early("C", "p"));
    }

    @Test
    void aDeletedShopTakesNoEvents() {
        floor.send(null, "shop.deleted", "");

        assertThatThrownBy(() -> floor.send(null, "machine.up", "'machine': 'fast'"))
                .hasMessageContaining("unknown shop");
    }

    @Test
    void aPlacementThatOvertakesTheCancellationBeforeItStillCounts() {
        floor.send("02:00", "order.placed", "'id': 'A', 'product': 'p', 'quantity': 3");
        floor.send("01:00", "order.cancelled", "'id': 'A'");
        assertThat(floor.shop().order("A").orElseThrow().quantity()).isEqualByComparingTo("3");
        assertThat(floor.notes).containsExactly("order \"A\" stays, since it was placed after this cancellation");
    }

    @Test
    void anOrderThatIsPlacedAgainKeepsItsProgress() {
        floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        floor.send("02:00", "order.cancelled", "'id': 'A'");
        floor.send("03:00", "order.placed", "'id': 'A', 'product': 'p'");
        assertThat(floor.progress("A", "10").status()).isEqualTo(Progress.Status.COMPLETED);
        assertThat(floor.shop().closedOrders()).isEmpty();
    }

    @Test
    void aStepThatGotNoUnitsMakesAllThatAreAddedLater() {
        floor.send(
                "01:00",
                "order.changed",
                "'id': 'A', 'operations': [{'id': 10, 'machine': 'fast', 'perUnit': 60},"
                        + "{'id': 20, 'machine': 'fast', 'perUnit': 10}, {'id': 30, 'machine': 'fast', 'perUnit': 1}]");
        floor.send("02:00", "operation.completed", "'order': 'A', 'operation': 20");
        floor.send("04:00", "order.changed", "'id': 'A', 'quantity': 40");
        floor.send("03:00", "operation.completed", "'order': 'A', 'operation': 10, 'quantityDone': 0");

        assertThat(floor.progress("A", "20").parts()).isEmpty();
        assertThat(floor.secondsLeft("A", "10")).containsExactly(30 * 60L);
        assertThat(floor.secondsLeft("A", "20")).containsExactly(30 * 10L);
    }

    @Test
    void anAddedStepReopensAFinishedOrder() {
        floor.send("01:00", "operation.completed", "'order': 'A', 'operation': 20");
        floor.send(
                "01:00",
                "order.changed",
                "'id': 'A', 'operations': [{'id': 10, 'machine': 'fast', 'duration': 1}, {'id': 15, 'machine': 'fast', 'duration': 5}, {'id': 20, 'machine': 'fast', 'duration': 1}]");
        assertThat(floor.shop().order("A").orElseThrow().progress()).containsOnlyKeys("10", "20");
        assertThat(floor.secondsLeft("A", "15")).containsExactly(5L);
    }

    @Test
    void anOrderKeepsItsRoutingThroughARevisionAndAResyncThoughItsStartArrivesLate() {
        String revised = "'products': [{'id': 'p', 'operations': [{'id': 'new', 'machine': 'fast', 'duration': 5}]}]";
        floor.send("02:00", "shop.configured", revised);
        floor.send("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'fast'");
        floor.send("03:00", "shop.configured", revised + ", 'orders': [{'id': 'A', 'product': 'p', 'quantity': 10}]");
        assertThat(floor.secondsLeft("A", "20")).containsExactly(1000L, 1000L);
        assertThat(floor.secondsLeft("B", "new")).containsExactly(5L);
    }

    @Test
    void skipInvalidPassesOverBadOrdersAndThoseThatNeedThem() {
        floor.send("01:00", "shop.configured", """
  'skipInvalid': true, 'replace': false, 'orders': [{'id': 'A', 'product': 'nil'}, {'id': 'C', 'quantity': 0},
  {'id': 'D', 'product': 'p', 'after': ['C']}, {'id': 'E', 'product': 'p'}, {'id': 'B', 'product': 'p', 'after': ['A']}]""");
        assertThat(floor.shop().orders())
                .extracting(Order::id, Order::product)
                .containsExactly(tuple("A", "p"), tuple("B", "p"), tuple("E", "p"));
        assertThat(floor.notes)
                .extracting(note -> note.split(":", -1)[0])
                .containsExactly(
                        "order \"C\" was passed over", "order \"A\" was passed over", "order \"D\" was passed over");
    }

    @Test
    void anOlderConfigurationUndoesNothingNewer() {
        floor.send("02:00", "shop.configured", "'policy': {'frozenFor': 60}, 'machines': [{'id': 'new'}]");
        floor.send("02:00", "order.placed", "'id': 'C', 'product': 'p'");
        floor.send("02:00", "order.changed", "'id': 'A', 'quantity': 7");
        floor.send("01:00", "shop.configured", TestShop.FILE + ", 'replace': true");
        assertThat(floor.shop().policy().frozenFor()).hasSeconds(60);
        assertThat(floor.shop().machines()).extracting(Machine::id).contains("new");
        assertThat(floor.shop().orders())
                .extracting(order -> order.id() + order.quantity().intValue())
                .containsExactly("A7", "B1", "C1");
    }
}
