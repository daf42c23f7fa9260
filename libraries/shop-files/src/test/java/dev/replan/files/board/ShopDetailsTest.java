package dev.replan.files.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShopDetailsTest {
    private final Shop shop = Fixtures.shop("""
            'machines': [
              {'id': 'a', 'group': 'mills', 'downtime': [{'from': '2027-01-04T01:00:00', 'until': '2027-01-04T02:00:00'}, {'from': '2027-01-04T05:00:00'}]},
              {'id': 'b', 'group': 'mills'}],
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'a', 'duration': 60}, {'id': 20, 'machine': 'mills', 'duration': 60}]}],
            'orders': [{'id': 'A', 'product': 'p', 'progress': [{'operation': 10, 'status': 'completed', 'machine': 'a', 'since': '2027-01-04T00:00:00'}]}]""");

    @Test
    void downtimeThatIsOverIsLeftOut() {
        ShopDetails details = ShopDetails.of(shop, Fixtures.at("02:00"));

        assertThat(details.downtime()).containsExactly(new ShopDetails.Outage("a", Fixtures.at("05:00"), null));
        assertThat(details.products()).containsExactly("p");
    }

    @Test
    void anOrdersRouteNamesEachMachineOfAGroupAndWhatIsCompleted() {
        assertThat(ShopDetails.of(shop, shop.orders().get(0)).route())
                .containsExactly(
                        new ShopDetails.StepDetails("10", List.of("a"), true),
                        new ShopDetails.StepDetails("20", List.of("a", "b"), false));
    }
}
