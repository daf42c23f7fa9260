package dev.replan.rules.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.rules.learned.LearnedRoutings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnedTest {
    private static final String PLANT = """
            'policy': {'durations': 'learned'},
            'calendars': [{'id': 'day', 'weekly': [{'days': ['MON'], 'from': '06:00', 'to': '14:00'}]}],
            'machines': [{'id': 'a', 'group': 'g', 'setups': [{'from': '*', 'to': '*', 'duration': 100}, {'from': 'x', 'to': '*', 'duration': 200}]},
                         {'id': 'b', 'group': 'g'}, {'id': 'oven', 'batch': {'capacity': 2}}],
            'products': [{'id': 'p', 'operations': [
              {'id': 1, 'machine': 'g', 'duration': 100}, {'id': 2, 'machine': 'oven', 'duration': 100},
              {'id': 3, 'machine': 'b', 'duration': 100, 'interruptible': false}]}],
            'orders': [{'id': 'A', 'product': 'p'}],
            """;
    private static final String LEARNED = """
            'learned': {'caution': 1.1, 'tactics': {'dispatch': {'setup': 2.5}, 'machinePrices': {'a': 1.5}},
              'arrivals': {'since': '2027-01-01T00:00:00Z', 'count': 1, 'latest': [{'id': 'A', 'product': 'p'}]},
              'times': {'reports': 9, 'spread': 0.2, 'runs': [{'factor': 2}, {'machine': 'a', 'factor': 1.5}],
                        'setups': [{'machine': 'a', 'factor': 2}, {'machine': 'a', 'family': 'y', 'factor': 3}]}}""";

    private final Shop shop = Fixtures.shop(PLANT + LEARNED);

    @Test
    void itIsWrittenAndReadBack() {
        Shop read = ShopReader.read(Json.write(shop), "test");
        assertThat(read.learned()).isEqualTo(shop.learned()).isNotEqualTo(Learned.NONE);
        assertThat(read.policy()).isEqualTo(shop.policy());
    }

    @Test
    void eachMachineOfAGroupGetsItsOwnTimeButOvensKeepTheirs() {
        assertThat(new OpenWork(LearnedRoutings.asPlanned(shop))
                        .operations().stream()
                                .flatMap(operation -> operation.choices().stream())
                                .map(choice -> choice.machine().id() + " " + choice.seconds()))
                .containsExactly("a 300", "b 200", "oven 100", "b 200");
    }

    @ParameterizedTest
    @CsvSource({"3, 21600", "6, 28512", "9, 32400"})
    void unbrokenWorkIsNotLengthenedBeyondTheLongestShift(int hours, long seconds) {
        Shop staffed = Fixtures.shop("""
        'policy': {'durations': 'learned'}, 'learned': {'times': {'reports': 9, 'runs': [{'factor': 2}]}},
        'calendars': [{'id': 'day', 'weekly': [{'days': ['MON'], 'from': '06:00', 'to': '14:00'}]}],
        'resources': [{'id': 'P', 'calendar': 'day'}], 'machines': [{'id': 'm', 'needs': [{'resource': 'P'}]}],
        'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': %d, 'interruptible': false}]}]""".formatted(3600 * hours));
        assertThat(new OpenWork(LearnedRoutings.asPlanned(staffed))
                        .get(0)
                        .choices()
                        .get(0)
                        .seconds())
                .isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource({"z, w, 200", "z, y, 600", "x, w, 400", "x, y, 1200", "y, y, 0"})
    void aSetupKeepsItsRuleAndTakesItsFamilysFactor(String from, String to, long seconds) {
        assertThat(LearnedRoutings.asPlanned(shop).machines().get(0).setupSeconds(from, to))
                .isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'factor': 0}                    | learned.times.runs[0].factor
            {'operation': 1, 'factor': 2}    | combination of names
            """)
    void aFactorThatCouldNotBeUsedIsRefused(String factor, String message) {
        assertThatThrownBy(() -> Fixtures.shop(PLANT + "'learned': {'times': {'runs': [" + factor + "]}}"))
                .hasMessageContaining(message);
    }
}
