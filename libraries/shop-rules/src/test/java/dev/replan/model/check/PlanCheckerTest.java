package dev.replan.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.model.testing.RandomShops;
import dev.replan.model.time.WorkingTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCheckerTest {
    private static final Shop SHOP = Fixtures.shop("""
            'now': '2027-01-04T08:00:00', 'policy': {'weights': {'makespan': 1}},
            'calendars': [{'id': 'c', 'weekly': [{'days': ['MON'], 'from': '08:00', 'to': '12:00'}, {'days': ['MON'], 'from': '13:00', 'to': '20:00'}]}],
            'machines': [{'id': 'a', 'calendar': 'c', 'family': 'x', 'setups': [{'from': '*', 'to': '*', 'duration': 'PT30M'}]}, {'id': 'b'}, {'id': 'c'}],
            'orders': [
              {'id': 'R', 'operations': [{'id': 1, 'machine': 'b', 'duration': 'PT1H'}], 'progress': [{'operation': 1, 'status': 'running', 'machine': 'b', 'since': '2027-01-04T07:30:00'}]},
              {'id': 'F', 'operations': [{'id': 1, 'duration': 'PT1H', 'options': [{'machine': 'a'}, {'machine': 'c'}], 'family': 'x'}]},
              {'id': 'A', 'release': '2027-01-04T08:45:00', 'pins': [{'operation': 2, 'machine': 'a', 'start': '2027-01-04T11:00:00'}], 'operations': [
                {'id': 1, 'machine': 'b', 'duration': 'PT1H', 'wait': 'PT1H'},
                {'id': 2, 'machine': 'a', 'duration': 'PT1H', 'family': 'y', 'interruptible': false}]},
              {'id': 'H', 'held': true, 'operations': [{'id': 1, 'machine': 'c', 'duration': 60}]}],
            'reference': {'version': 3, 'operations': [{'order': 'F', 'operation': 1, 'machine': 'a', 'start': '2027-01-04T08:10:00'}]}""");

    private static final List<String> VALID = List.of(
            "R 1 b running 07:30 07:30 08:30",
            "F 1 a planned 08:10 08:10 09:10",
            "A 1 b planned 08:45 08:45 09:45",
            "A 2 a planned 10:30 11:00 12:00");

    private static List<String> check(List<String> rows, List<OperationKey> unscheduled, Map<String, Double> figures) {
        List<PlannedOperation> operations = rows.stream()
                .map(row -> row.split(" ", -1))
                .map(cell -> new PlannedOperation(
                        cell[0],
                        cell[1],
                        cell[2],
                        Labelled.find(PlannedOperation.Status.class, cell[3]).orElseThrow(),
                        Fixtures.at(cell[4]),
                        Fixtures.at(cell[5]),
                        Fixtures.at(cell[6]),
                        false,
                        false,
                        List.of(),
                        null,
                        null,
                        null,
                        null))
                .toList();
        return PlanChecker.check(
                SHOP, new StatedPlan(null, null, operations, unscheduled, List.of(), List.of(), figures, List.of()));
    }

    private static List<OperationKey> keys(String... orders) {
        return Arrays.stream(orders).map(order -> new OperationKey(order, "1")).toList();
    }

    @Test
    void aValidPlanPasses() {
        assertThat(check(VALID, keys("H"), Map.of("cost", 14_400.0, "lowerBound", 14_400.0)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | R 1 b running 07:40 07:40 08:30 | was started at",
                "0 | R 1 b running 07:30 07:30 08:20 | its remaining work ends at",
                "0 | R 1 c running 07:30 07:30 08:30 | runs on b",
                "0 | R 1 b planned 07:30 07:30 08:30 | but is running",
                "1 | F 1 c planned 08:10 08:10 09:10 | is frozen on a",
                "1 | F 1 a planned 08:00 08:00 09:00 | is frozen, but starts",
                "1 | F 1 a planned 08:20 08:20 09:20 | slips further",
                "1 | F 1 a planned 13:00 13:30 14:30 | is put before F/1",
                "2 | A 1 b planned 08:40 08:40 09:40 | before its release",
                "2 | A 1 b planned 08:20 08:20 09:20 | overlaps R/1",
                "2 | A 1 b planned 07:00 07:00 08:00 | before now",
                "2 | A 1 c planned 08:45 08:45 09:45 | must run on b",
                "2 | A 1 b planned 08:45 08:45 09:44 | needs 3600 s",
                "2 | A 1 b planned 09:15 09:15 10:15 | before the wait after A/1",
                "2 | A 1 b planned 09:45 08:45 09:45 | not in that order",
                "2 | A 9 b planned 08:45 08:45 09:45 | is no open operation",
                "2 | A 2 a planned 10:30 11:00 12:00 | is listed twice",
                "3 | A 2 a planned 11:00 11:00 12:00 | needs 1800 s",
                "3 | A 2 a planned 11:00 11:30 13:30 | must not be interrupted",
                "3 | A 2 a planned 11:00 11:30 12:30 | has 1800 s of working time",
                "3 | A 2 a planned 10:20 10:50 11:50 | before its pin",
                "3 | A 2 a planned 13:00 13:30 14:30 | does not warn"
            })
    void eachBrokenRuleIsFound(int row, String replacement, String violation) {
        List<String> rows = new ArrayList<>(VALID);
        rows.set(row, replacement);

        assertThat(check(rows, keys("H"), Map.of())).anyMatch(found -> found.contains(violation));
    }

    @Test
    void workMayBeLeftOutOnlyForAReason() {
        assertThat(check(VALID, keys(), Map.of())).containsExactly("H/1: is neither planned nor listed as unscheduled");
        assertThat(check(List.of(VALID.get(0), VALID.get(2), VALID.get(3)), keys("H", "F"), Map.of()))
                .containsExactly("F/1: is listed as unscheduled, but it can be planned");
        assertThat(check(
                        Stream.concat(VALID.stream(), Stream.of("H 1 c planned 08:00 08:00 08:01"))
                                .toList(),
                        keys(),
                        Map.of()))
                .containsExactly("H/1: is planned, though its order is held");
    }

    @Test
    void statedFiguresMustBeTrue() {
        assertThat(check(VALID, keys("H"), Map.of("makespan", 100.0, "lowerBound", 14_401.0)))
                .containsExactly(
                        "score.makespan: is said to be 100, but is 14400",
                        "score.lowerBound: is above the plan's cost of 14400");
    }

    @Property(tries = 200, seed = "1")
    void bothReadingsOfCalendarsAgree(@ForAll long seed) {
        RandomShops random = new RandomShops(seed, 2);
        Shop shop = random.shop(1, 1);
        Machine machine = shop.machines().get(0);
        long from = shop.now().plus(random.minutes(0, 3000)).getEpochSecond();
        long seconds = random.minutes(1, 400).toSeconds();
        boolean interruptible = random.chance(0.7);

        assertThat(new OpenHours(shop, machine, shop.now()).finish(from, seconds, interruptible))
                .isEqualTo(new WorkingTime(shop, shop.now())
                        .finish(machine, from, seconds, interruptible)
                        .orElse(OpenHours.NEVER));
    }
}
