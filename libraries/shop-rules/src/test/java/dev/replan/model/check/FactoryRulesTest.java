package dev.replan.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case changes one thing in a valid plan. Times are written as the time of day. */
class FactoryRulesTest {
    private static final Shop SHOP = Fixtures.shop("""
        'resources': [{'id': 'P1', 'skills': ['welder']}, {'id': 'P2', 'skills': ['welder']}, {'id': 'P3'}],
        'materials': [{'id': 'steel', 'receipts': [{'at': '2027-01-04T01:00:00', 'quantity': 5}]}],
        'machines': [{'id': 'm'}, {'id': 'n'}, {'id': 'k'}, {'id': 'l'}, {'id': 'oven', 'batch': {'capacity': 10}}],
        'orders': [
          {'id': 'A', 'operations': [
            {'id': 1, 'machine': 'm', 'duration': 'PT1H', 'needs': [{'resource': 'welder'}], 'consumes': [{'material': 'steel', 'quantity': 5}], 'maxWait': 'PT1H'},
            {'id': 2, 'machine': 'oven', 'duration': 'PT2H', 'family': 'hot', 'size': 6}]},
          {'id': 'B', 'operations': [
            {'id': 1, 'machine': 'n', 'duration': 'PT1H', 'needs': [{'resource': 'welder'}]},
            {'id': 2, 'machine': 'oven', 'duration': 'PT1H', 'family': 'hot', 'size': 4}]},
          {'id': 'C', 'operations': [{'id': 1, 'machine': 'oven', 'duration': 'PT2H', 'family': 'cool', 'size': 1}]},
          {'id': 'T', 'quantity': 4, 'operations': [
            {'id': 1, 'machine': 'k', 'perUnit': 'PT1H', 'transferQuantity': 1},
            {'id': 2, 'machine': 'l', 'perUnit': 'PT30M'}]},
          {'id': 'S', 'quantity': 5, 'operations': [{'id': 1, 'options': [{'machine': 'm'}, {'machine': 'n'}], 'perUnit': 'PT1H', 'split': {'minQuantity': 2}}]}]""");

    private static final String PLAN = """
        {'operations': [
          {'order': 'A', 'operation': 1, 'machine': 'm', 01:00-02:00, 'uses': [{'resource': 'P1', 'as': 'welder', 01:00~02:00}]},
          {'order': 'B', 'operation': 1, 'machine': 'n', 00:30-01:30, 'uses': [{'resource': 'P2', 'as': 'welder', 00:30~01:30}]},
          {'order': 'A', 'operation': 2, 'machine': 'oven', 02:00-04:00, 'batch': 'x'},
          {'order': 'B', 'operation': 2, 'machine': 'oven', 'batch': 'x', 02:00-04:00},
          {'order': 'C', 'operation': 1, 'machine': 'oven', 'batch': 'y', 08:00-10:00},
          {'order': 'T', 'operation': 1, 'machine': 'k', 00:00-04:00},
          {'order': 'T', 'operation': 2, 'machine': 'l', 02:30-04:30},
          {'order': 'S', 'operation': 1, 'machine': 'm', 'quantity': 3, 12:00-15:00},
          {'order': 'S', 'operation': 1, 'machine': 'n', 'quantity': 2, 12:00-14:00}]}""";

    @Test
    void theValidPlanPasses() {
        assertThat(check(PLAN)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'P2' | 'P1' | above its capacity",
                "'P2' | 'P3' | lacks that skill",
                "'P2' | 'P9' | has 0 s of working time with its needs met",
                "00:30~01:30 | 00:30~01:00 | with its needs met",
                "00:30~01:30 | 00:00~01:30 | no time within its own",
                "00:30~01:30} | 00:30~01:00}, {'resource': 'P1', 'as': 'welder', 01:00~01:30} | lets P2 go",
                "01:00-02:00 | 00:50-01:50 | 5 of steel is missing",
                "02:00-04:00 | 03:30-05:30 | after a maxWait ends",
                "'x', 02:00-04:00 | 'x', 02:00-03:00 | do not start and end together",
                "'x', 02:00-04:00 | 'z', 02:00-03:00 | overlaps",
                "'y', 08:00-10:00 | 'x', 02:00-04:00 | different families",
                "'y', 08:00-10:00 | 'x', 02:00-04:00 | above the capacity",
                "02:30-04:30 | 00:30-02:30 | before the first transfer lot",
                "02:30-04:30 | 02:00-04:00 | too soon after the last transfer lot",
                "3, 12:00-15:00 | 2, 12:00-14:00 | has parts of 4 units in all",
                "2, 12:00-14:00 | 1, 12:00-13:00 | has parts of 4 units",
                "'n', 'quantity' | 'm', 'quantity' | two parts are on one machine"
            })
    void eachBrokenRuleIsFound(String valid, String broken, String violation) {
        assertThat(check(PLAN.replace(valid, broken))).anyMatch(found -> found.contains(violation));
    }

    @Test
    void aPartBelowItsMinimumIsFound() {
        assertThat(check(PLAN.replace("3, 12:00-15:00", "4, 12:00-16:00").replace("2, 12:00-14:00", "1, 12:00-13:00")))
                .singleElement()
                .asString()
                .contains("below its minQuantity");
    }

    private static List<String> check(String plan) {
        String json = plan.replaceAll("([\\d:]{5})-([\\d:]{5})", "'start': '@$1', 'end': '@$2'")
                .replaceAll("([\\d:]{5})~([\\d:]{5})", "'from': '@$1', 'until': '@$2'")
                .replace("@", "2027-01-04T");
        return PlanChecker.check(SHOP, StatedPlan.read(Fixtures.json(json), ZoneOffset.UTC));
    }
}
