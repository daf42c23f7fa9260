package dev.replan.events.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.events.envelope.Event;
import dev.replan.events.testing.EventFixtures;
import dev.replan.model.shop.Material;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StockEventsTest {
    private static final String SHOP = """
        'now': '2027-01-04T00:00:00Z', 'policy': {'clock': 'events'},
        'materials': [{'id': 'bar', 'stock': 50, 'receipts': [{'id': 'PO-1', 'at': '2027-01-04T05:00:00', 'quantity': 20}]}, {'id': 'pin'}],
        'machines': [{'id': 'm'}],
        'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'm', 'duration': 600,
          'consumes': [{'material': 'bar', 'quantity': 1, 'perUnit': 0.5}], 'produces': [{'material': 'pin', 'perUnit': 1}]}]}],
        'orders': [{'id': 'A', 'product': 'p', 'quantity': 10}, {'id': 'B', 'product': 'p', 'quantity': 4}]""";

    @Property(tries = 100, seed = "1")
    void anyOrderOfArrivalEndsInTheSameStock(@ForAll long seed) {
        List<Event> events = new ArrayList<>(List.of(
                EventFixtures.event("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'm'"),
                EventFixtures.event("02:00", "material.counted", "'material': 'bar', 'stock': 40"),
                EventFixtures.event("03:00", "operation.completed", "'order': 'A', 'operation': 10"),
                EventFixtures.event("04:00", "material.received", "'material': 'bar', 'id': 'PO-1', 'quantity': 15"),
                EventFixtures.event("05:00", "operation.started", "'order': 'B', 'operation': 10, 'machine': 'm'")));
        Collections.shuffle(events, new Random(seed));
        TestShop shop = new TestShop();
        shop.send(null, "shop.configured", SHOP);
        events.forEach(shop::send);
        assertThat(shop.shop().materials())
                .as("after %s", events)
                .extracting(
                        Material::id,
                        material -> material.stock().intValueExact(),
                        material -> material.receipts().size())
                .containsExactly(tuple("bar", 52, 0), tuple("pin", 10, 0));
    }
}
