package dev.replan.model.event;

import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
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
        assertThatThrownBy(() -> floor.send("01:00", "order.placed", "'id': 'A', 'product': 'p'"))
                .hasMessageContaining("send order.changed");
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
    void replacingRemovesWhatIsLeftOutAndWarnsOfNowOnTheWallClock() {
        floor.send(
                null,
                "shop.configured",
                "'replace': true, 'now': '2027-01-04T00:00:00', 'machines': [{'id': 'fast'}], 'orders': [{'id': 'C'}]");

        assertThat(floor.shop().orders()).extracting(Order::id).containsExactly("C");
        assertThat(floor.shop().products()).isEmpty();
        assertThat(floor.shop().now()).isNull();
        assertThat(floor.notes).singleElement().asString().startsWith("\"now\" is ignored on the wall clock");
    }

    @Test
    void ordersKeepTheRoutingOfARemovedProduct() {
        floor.send("01:00", "product.removed", "'id': 'p'");

        assertThat(floor.secondsLeft("A", "10")).containsExactly(1200L, 2400L);
        assertThatThrownBy(() -> floor.send("01:00", "order.placed", "'id': 'C', 'product': 'p'"))
                .hasMessageContaining("unknown product");
    }

    @Test
    void aDeletedShopTakesNoEvents() {
        floor.send(null, "shop.deleted", "");

        assertThatThrownBy(() -> floor.send(null, "machine.up", "'machine': 'fast'"))
                .hasMessageContaining("unknown shop");
    }
}
