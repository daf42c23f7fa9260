package dev.replan.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.Planner;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.plan.Plan;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Weights;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TwinTest {
    @ParameterizedTest
    @EnumSource(Twin.class)
    void theRuleLeavesRoomForThePlanAndTheSearchFindsOneAsGood(Twin kind) {
        Shop jobShop = RandomJobShop.of(12, 8, 1)
                .withPolicy(Policy.DEFAULT.withWeights(
                        Weights.builder().tardiness(1).build()));
        Shop shop = jobShop.withOrders(
                jobShop.orders().stream()
                        .map(order -> order.toBuilder()
                                .after(order.id().equals("J2") ? List.of("J0", "J1") : List.of())
                                .build())
                        .toList(),
                List.of());
        Plan plain = Search.solve(shop, SearchOptions.repeatable(300_000));
        Shop twin = ShopValidator.validated(kind.of(shop, plain).orElseThrow());

        assertThat(new Planner(twin, plain.now()).retime(plain.asSequencing()).cost())
                .isLessThanOrEqualTo(plain.score().cost());
        assertThat(Search.solve(twin, SearchOptions.repeatable(300_000)).score().cost())
                .isLessThan(1.25 * plain.score().cost());
    }
}
