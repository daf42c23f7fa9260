package dev.replan.model.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonCacheTest {

    @Test
    void aChangingShopIsWrittenAsWithoutTheCache() {
        JsonCache cache = new JsonCache();
        Operation step = Operation.builder("1")
                .options(List.of(Option.of("Fräse \"1\" 🛠", Duration.ofHours(1))))
                .build();
        Order kept = Order.of("A", List.of(step));
        Shop shop = Shop.of("s", List.of(), List.of(kept, Order.of("B", List.of(step))));
        Reference reference = new Reference(
                3,
                Map.of(
                        new OperationKey("A", "1"),
                        new Reference.Slot("m", Instant.EPOCH, Instant.EPOCH, Allocation.NONE, List.of())));
        for (Shop next : List.of(
                shop,
                shop.withReference(reference),
                shop.withOrders(List.of(kept, Order.of("B", List.of())), List.of())
                        .withReference(reference),
                shop.withOrders(List.of(), List.of()))) {
            assertThat(Json.parse(Json.write(next, cache))).isEqualTo(Json.tree(next));
        }
    }
}
