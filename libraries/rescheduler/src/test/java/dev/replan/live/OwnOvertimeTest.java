package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.testing.Fixtures;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnOvertimeTest {

    /** The checker must not share one machine's hours with another on its calendar, and nor must the engine. */
    @Test
    void overtimeForOneIsNoWorkingTimeForAnother() {
        Shop shop = ShopReader.read(Fixtures.json("""
{'now': '2027-01-04T06:00:00', 'calendars': [{'id': 'c', 'weekly': [{'days': ['TUE'], 'from': '06:00', 'to': '08:00'}],
   'extra': [{'from': '2027-01-04T06:00:00', 'until': '2027-01-04T10:00:00', 'only': ['n']}]}],
 'machines': [{'id': 'm', 'calendar': 'c'}, {'id': 'n', 'calendar': 'c'}],
 'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT3H', 'interruptible': false}]},
            {'id': 'B', 'operations': [{'id': 1, 'machine': 'n', 'duration': 'PT3H', 'interruptible': false}]},
            {'id': 'C', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}]}]}"""), "test");

        Plan plan = Search.solve(shop, SearchOptions.repeatable(100));

        assertThat(plan.orders())
                .extracting(PlannedOrder::end)
                .containsExactly(
                        null, Fixtures.at("09:00"), Fixtures.at("07:00").plus(Duration.ofDays(1)));
        assertThat(PlanChecker.check(shop, plan)).isEmpty();
        assertThat(Json.read(Json.write(shop), Shop.class).calendars()).isEqualTo(shop.calendars());
        Shop forAll = shop.withCalendars(
                shop.timeZone(), List.of(shop.calendars().get(0).asFor("n")));
        assertThat(PlanChecker.check(shop, Search.solve(forAll, SearchOptions.repeatable(100))))
                .isNotEmpty();
    }

    @Test
    void overtimeForSomeoneOnOtherHoursIsWarnedOfUntilItIsOver() {
        Shop shop = ShopReader.read(Fixtures.json("""
{'now': '2027-01-04T06:00:00',
 'calendars': [{'id': 'c', 'extra': [{'from': '2027-01-04T06:00:00', 'until': '2027-01-04T10:00:00', 'only': ['m', 'n', 'P1', 'P2']}]},
               {'id': 'd', 'weekly': [{'days': ['TUE'], 'from': '06:00', 'to': '08:00'}]}],
 'machines': [{'id': 'm', 'calendar': 'c'}, {'id': 'n', 'calendar': 'd'}],
 'resources': [{'id': 'P1', 'calendar': 'c'}, {'id': 'P2'}],
 'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'n', 'duration': 'PT1H'}]}]}"""), "test");

        assertThat(Search.solve(shop, SearchOptions.repeatable(100)).warnings())
                .extracting(Plan.Warning::message)
                .containsExactly(
                        "overtime in calendar c has no effect on n, which is not on that calendar",
                        "overtime in calendar c has no effect on P2, which is not on that calendar");
        assertThat(Search.solve(shop.at(Fixtures.at("10:00")), SearchOptions.repeatable(100))
                        .warnings())
                .isEmpty();
    }

    @Test
    void anUnknownNameIsRefused() {
        byte[] file = Fixtures.json(
                "{'calendars': [{'id': 'c', 'extra': [{'from': '2027-01-04', 'until': '2027-01-05', 'only': ['mil']}]}], 'machines': [{'id': 'mill'}], 'orders': []}");

        assertThatThrownBy(() -> ShopValidator.validated(ShopReader.read(file, "test")))
                .hasMessageContaining("calendar \"c\", extra, only: unknown machine or resource \"mil\"");
    }
}
