package dev.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.LearnedTimes;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import dev.replan.model.testing.Fixtures;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TacticsTest {
    private static final Tactics DEAR_MILL = new Tactics(Map.of(), Map.of("mill", 3.0));

    /** A mill whose orders, one an hour, leave it little time, and a saw that has plenty. */
    static Shop withHistory(int minutesPerOrder) {
        Shop shop = Fixtures.shop("""
                'machines': [{'id': 'saw'}, {'id': 'mill', 'setups': [{'from': '*', 'to': '*', 'duration': 'PT10M'}]}],
                'products': [{'id': 'p', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 'PT5M'}, {'id': 2, 'machine': 'mill', 'perUnit': 'PT1M', 'family': 'p'}]},
                             {'id': 'q', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 'PT5M'}, {'id': 2, 'machine': 'mill', 'perUnit': 'PT1M', 'family': 'q'}]}],
                'orders': [{'id': 'A', 'product': 'p', 'quantity': 50, 'due': '2027-01-04T04:00:00'}]""");
        Instant since = Fixtures.MONDAY.minus(Duration.ofHours(40));
        List<Order> latest = IntStream.range(0, 40)
                .mapToObj(number -> Order.builder("H" + number)
                        .product(number % 2 == 0 ? "p" : "q")
                        .quantity(BigDecimal.valueOf(minutesPerOrder))
                        .release(since)
                        .due(since.plus(Duration.ofHours(4)))
                        .build())
                .toList();
        return shop.withLearned(new Learned(
                new LearnedTimes(80, 0.2, List.of(), List.of(), List.of()),
                new Arrivals(since, 40, latest),
                Tactics.NONE,
                1));
    }

    private static Tactics tuned(Shop shop) {
        return new TacticsTuner(shop, SearchOptions.repeatable(30_000)).run();
    }

    @Test
    void timeIsDearOnABottleneckAndFreeInAQuietShop() {
        Map<String, Double> busy = tuned(withHistory(52)).machinePrices();
        assertThat(busy.get("mill")).isGreaterThan(1).isGreaterThan(busy.get("saw"));
        assertThat(tuned(withHistory(5)).machinePrices().get("mill")).isLessThan(0.05);
        assertThat(tuned(withHistory(52))).isEqualTo(tuned(withHistory(52)));
    }

    @Test
    void aShopWithoutHistoryKeepsItsTactics() {
        Shop shop = withHistory(52).withLearned(Learned.NONE.withTactics(DEAR_MILL));
        assertThat(TacticsTuner.canTune(shop)).isFalse();
        assertThat(tuned(shop)).isEqualTo(DEAR_MILL);
    }

    /** Serving the urgent order first costs one more setup, and saves it five minutes of lateness. */
    @Test
    void aPriceOnMachineTimeLengthensCampaigns() {
        Shop shop = Fixtures.shop("""
                'machines': [{'id': 'mill', 'family': 'p', 'setups': [{'from': '*', 'to': '*', 'duration': 'PT30M'}]}],
                'orders': [{'id': 'same', 'operations': [{'id': 1, 'machine': 'mill', 'duration': 'PT10M', 'family': 'p'}]},
                           {'id': 'urgent', 'due': '2027-01-04T00:45:00', 'operations': [{'id': 1, 'machine': 'mill', 'duration': 'PT10M', 'family': 'q'}]}]""");
        SearchOptions options = SearchOptions.repeatable(2000);
        assertThat(Search.solve(shop, options).score().setupTime()).isEqualTo(3600);
        assertThat(Search.solve(
                                shop,
                                options.withExperience(new Experience(List.of(), List.of(), List.of(), DEAR_MILL)))
                        .score()
                        .setupTime())
                .isEqualTo(1800);
    }

    @Test
    void ordersToComeMakeAPromiseLater() {
        Function<Shop, Instant> promise = shop -> {
            Shop later = shop.withOrders(
                    List.of(shop.orders()
                            .get(0)
                            .withDates(
                                    Fixtures.MONDAY.plus(Duration.ofHours(12)),
                                    Fixtures.MONDAY.plus(Duration.ofDays(5)),
                                    1)),
                    List.of());
            return Forecaster.odds(
                            later,
                            Fixtures.MONDAY,
                            new Planner(later, Fixtures.MONDAY)
                                    .repair(Sequencing.NONE)
                                    .sequencing())
                    .get(0)
                    .endP80();
        };
        assertThat(promise.apply(withHistory(55)))
                .isAfter(promise.apply(withHistory(1)).plus(Duration.ofMinutes(20)));
    }

    @Test
    void replanningChangesWhichOrderComesFirstWhereARepairWouldNot() {
        Shop shop = Fixtures.shop("""
                'machines': [{'id': 'm'}],
                'orders': [{'id': 'calm', 'due': '2027-01-09T00:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT5H'}]},
                           {'id': 'urgent', 'due': '2027-01-04T01:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}]}]""");
        long now = Fixtures.MONDAY.getEpochSecond();
        Sequencing stale = new Sequencing(List.of(
                new Sequencing.Step("calm", "1", "m", now), new Sequencing.Step("urgent", "1", "m", now + 18_000)));
        Planner planner = new Planner(shop, Fixtures.MONDAY);
        assertThat(planner.repair(stale).plan().score().lateOrders()).isOne();
        assertThat(planner.replan(stale).plan().score().lateOrders()).isZero();
    }
}
