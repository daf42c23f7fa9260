package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.live.learning.FloorHistory;
import dev.replan.model.plan.Plan;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An order of 100 is sawn from one bar a unit and milled into parts, each at a minute a unit. */
class QuantitiesTest {
    private static final String SAW = "'order': 'A', 'operation': 'saw', 'machine': 'saw'";
    private static final String MILL = "'order': 'A', 'operation': 'mill', 'machine': 'mill'";

    private final Harness shop = new Harness();

    @BeforeEach
    void startSawing() {
        shop.settle(null, "shop.configured", """
                'now': '2027-01-04T06:00:00Z', 'policy': {'clock': 'events'},
                'machines': [{'id': 'saw'}, {'id': 'mill'}], 'materials': [{'id': 'bar', 'stock': 500}, {'id': 'part'}],
                'orders': [{'id': 'A', 'quantity': 100, 'due': '2027-01-05', 'operations': [
                  {'id': 'saw', 'machine': 'saw', 'perUnit': 60, 'consumes': [{'material': 'bar', 'perUnit': 1}]},
                  {'id': 'mill', 'machine': 'mill', 'perUnit': 60, 'produces': [{'material': 'part', 'perUnit': 1}]}]}]""");
        shop.settle("06:00", "operation.started", SAW);
    }

    @ParameterizedTest
    @CsvSource({"20, 380, 100", "100, 380, 100", "15, 380, 95", "95, 380, 95"})
    void scrapThatIsMadeAgainTakesMaterialWhenItIsBegun(int count, int bars, int good) {
        shop.settle("07:40", "operation.completed", SAW + ", 'quantityDone': 80");
        Plan plan = quantity("07:40", 120);
        assertThat(minutesLeft(plan)).containsExactly("saw 20", "mill 100");
        assertThat(plan.orders().get(0).unitsShort()).isNull();
        assertThat(stock("bar")).isEqualTo(400);

        shop.settle("07:40", "operation.started", SAW);
        plan = shop.settle("08:00", "operation.completed", SAW + ", 'quantityDone': " + count);

        assertThat(stock("bar")).isEqualTo(bars);
        assertThat(minutesLeft(plan)).containsExactly("mill " + good);
        assertThat(plan.orders().get(0).unitsShort()).isEqualTo(good == 100 ? null : BigDecimal.valueOf(100 - good));
    }

    @Test
    void addedUnitsFollowTheLotThatRunsAndJoinItOnceTheyHaveCome() {
        shop.settle("07:40", "operation.completed", SAW);
        shop.settle("07:40", "operation.started", MILL);

        assertThat(minutesLeft(quantity("07:40", 130))).containsExactly("saw 30", "mill 100", "mill 30");
        assertThat(minutesLeft(shop.settle("08:10", "operation.completed", SAW)))
                .containsExactly("mill 130");
        shop.settle("09:50", "operation.completed", MILL);
        assertThat(List.of(stock("bar"), stock("part"))).containsExactly(370, 130);
    }

    @Test
    void whatACompletedStepHasTakenStaysTakenAndServesALaterRise() {
        shop.settle("07:40", "operation.completed", SAW);

        assertThat(minutesLeft(quantity("07:40", 40))).containsExactly("mill 40");
        assertThat(stock("bar")).isEqualTo(400);
        assertThat(minutesLeft(quantity("07:40", 90))).containsExactly("mill 90");
        assertThat(minutesLeft(quantity("07:40", 110))).containsExactly("saw 10", "mill 110");
        assertThat(minutesLeft(quantity("07:40", 100))).containsExactly("mill 100");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            order.changed   | 'id': 'A', 'quantity': 40 | 460
            order.changed   | 'id': 'A', 'quantity': 5  | 490
            order.cancelled | 'id': 'A'                 | 490
            """)
    void unitsThatAreCutOrCancelledGiveBackWhatTheyHaveNotUsed(String type, String data, int bars) {
        shop.settle("06:10", "operation.progressed", SAW + ", 'quantityDone': 10");
        shop.settle("06:10", type, data);
        assertThat(stock("bar")).isEqualTo(bars);
    }

    @Test
    void anOrderThatEndsShortIsNotOnTimeAndCanBeMadeUp() {
        shop.settle("07:40", "operation.completed", SAW);
        shop.settle("09:20", "operation.completed", MILL + ", 'quantityDone': 60");
        assertThat(shop.history().shipments())
                .extracting(shipment -> shipment.unitsShort().intValue(), FloorHistory.Shipment::isOnTimeInFull)
                .containsExactly(tuple(40, false));

        assertThat(minutesLeft(quantity("09:20", 140))).containsExactly("saw 40", "mill 40");
        assertThat(shop.history().shipments()).isEmpty();
        assertThat(stock("part")).isEqualTo(60);
        shop.settle("10:00", "operation.completed", SAW);
        shop.settle("10:40", "operation.completed", MILL);

        assertThat(List.of(stock("bar"), stock("part"))).containsExactly(360, 100);
        assertThat(shop.history().shipments()).singleElement().matches(FloorHistory.Shipment::isOnTimeInFull);
    }

    @Test
    void aPauseAndAnEstimateKeepTheCount() {
        shop.settle("06:10", "operation.progressed", SAW + ", 'quantityDone': 10");
        shop.settle("06:15", "operation.paused", SAW);
        assertThat(minutesLeft(shop.settle("06:30", "operation.resumed", SAW))).startsWith("saw 85");
        shop.settle("06:40", "operation.progressed", SAW + ", 'remaining': 'PT1H'");

        assertThat(shop.snapshot
                        .state()
                        .shop()
                        .orders()
                        .get(0)
                        .progress()
                        .get("saw")
                        .quantityDone())
                .isEqualByComparingTo("10");
    }

    @Test
    void theRestOfAnAbortedLotIsALotOfItsOwnWhereItMayBeSplit() {
        shop.settle("06:00", "order.placed", """
                'id': 'B', 'quantity': 100, 'operations': [{'id': 'turn', 'machine': 'mill', 'perUnit': 60, 'split': {'minQuantity': 10}}]""");
        shop.settle("06:00", "operation.started", "'order': 'B', 'operation': 'turn', 'machine': 'mill'");
        Plan plan = shop.settle("06:30", "operation.aborted", "'order': 'B', 'operation': 'turn', 'quantityDone': 30");

        assertThat(plan.operations())
                .filteredOn(entry -> entry.order().equals("B"))
                .singleElement()
                .satisfies(rest -> assertThat(rest.quantity()).isEqualByComparingTo("70"));
    }

    private Plan quantity(String time, int units) {
        return shop.settle(time, "order.changed", "'id': 'A', 'quantity': " + units);
    }

    private static List<String> minutesLeft(Plan plan) {
        return plan.operations().stream()
                .map(entry -> entry.operation() + " "
                        + Duration.between(entry.start(), entry.end()).toMinutes())
                .toList();
    }

    private int stock(String material) {
        return shop.snapshot
                .state()
                .shop()
                .material(material)
                .orElseThrow()
                .stock()
                .intValue();
    }
}
