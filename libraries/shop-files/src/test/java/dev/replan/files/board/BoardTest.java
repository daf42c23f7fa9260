package dev.replan.files.board;

import static dev.replan.model.testing.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.Score;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoardTest {
    private static final Plan PLAN = new Plan(
            "test",
            1,
            1,
            Plan.Stage.FINAL,
            Fixtures.MONDAY,
            List.of(),
            new Score(0, 3600, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
            List.of(new PlannedOperation(
                    "A",
                    "1",
                    "used",
                    PlannedOperation.Status.PLANNED,
                    at("00:00"),
                    at("00:00"),
                    at("01:00"),
                    false,
                    false,
                    List.of(),
                    null,
                    null,
                    null,
                    null)),
            List.of(),
            List.of(),
            List.of(),
            null,
            SearchReport.none(Algorithm.MEMETIC),
            List.of());

    @Test
    void lanesShowClosedTimeAndTheAssumedRepair() {
        Shop shop = Fixtures.shop("""
                'calendars': [{'id': 'c', 'weekly': [{'days': ['MON'], 'from': '08:00', 'to': '12:00'}, {'days': ['MON'], 'from': '13:00', 'to': '17:00'}]}],
                'machines': [{'id': 'idle', 'calendar': 'c', 'downtime': [{'from': '2027-01-04T09:00:00'}]}, {'id': 'used'}], 'orders': []""");

        List<Board.Lane> lanes = Board.of(PLAN, shop).lanes();

        assertThat(lanes.get(0).closed()).hasSize(3).contains(new Board.Span(at("12:00"), at("13:00")));
        assertThat(lanes.get(0).down()).containsExactly(new Board.Span(at("09:00"), at("13:00")));
        assertThat(lanes.get(1)).isEqualTo(new Board.Lane("used", null, List.of(), List.of(), 3600, 3600));
    }

    @Test
    void withoutTheShopThePlansOwnMachinesAreShown() {
        assertThat(Board.of(PLAN, null).lanes()).extracting(Board.Lane::machine).containsExactly("used");
    }
}
