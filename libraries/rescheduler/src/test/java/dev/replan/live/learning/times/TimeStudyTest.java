package dev.replan.live.learning.times;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.rules.learned.LearnedRoutings;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeStudyTest {
    private static final int PRODUCTS = 20;
    private static final long GIVEN = 600;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<WorkRecord> records = new ArrayList<>();

    private static Shop shop(long perUnit) {
        String products = IntStream.range(0, PRODUCTS)
                .mapToObj(number -> "{'id': 'P" + number + "', 'operations': [{'id': 1, 'machine': 'mills', 'perUnit': "
                        + perUnit + "}]}")
                .collect(Collectors.joining(", "));
        return Fixtures.shop(
                "'machines': [{'id': 'old', 'group': 'mills'}, {'id': 'new', 'group': 'mills'}], 'orders': [], 'products': ["
                        + products + "]");
    }

    private void ran(int product, String machine, double meanFactor, double spread, int times) {
        for (int i = 0; i < times; i++) {
            long seconds = Math.round(
                    10 * GIVEN * meanFactor * Math.exp(spread * random.nextGaussian() - spread * spread / 2));
            ran("P" + product, machine, 10, seconds);
        }
    }

    private void ran(String product, String machine, long units, long seconds) {
        records.add(new WorkRecord(
                "O" + records.size(),
                product,
                "1",
                machine,
                null,
                BigDecimal.valueOf(units),
                Fixtures.MONDAY,
                Fixtures.MONDAY,
                0,
                seconds,
                null,
                null));
    }

    private double factorOf(int product, String machine) {
        return factorOf(shop(GIVEN), product, machine);
    }

    private double factorOf(Shop shop, int product, String machine) {
        return Standards.of(shop, records).runs().stream()
                .filter(run ->
                        run.product().equals("P" + product) && run.machine().equals(machine))
                .findFirst()
                .orElseThrow()
                .factor();
    }

    @Test
    void rightRoutingsStayRightHoweverNoisyTheFloor() {
        IntStream.range(0, PRODUCTS).forEach(product -> ran(product, product % 2 == 0 ? "old" : "new", 1, 0.5, 12));
        assertThat(IntStream.range(0, PRODUCTS)
                        .mapToDouble(product -> factorOf(product, "old"))
                        .boxed())
                .allSatisfy(factor -> assertThat(factor).isBetween(0.85, 1.15));
        assertThat(new TimeStudy(shop(GIVEN), records).times().spread()).isCloseTo(0.5, within(0.08));
    }

    @Test
    void workThatHasNeverRunBorrowsFromItsMachine() {
        for (int product = 1; product < PRODUCTS; product++) {
            ran(product, "old", 1.5, 0.2, 4);
            ran(product, "new", 0.8, 0.2, 4);
        }
        assertThat(factorOf(0, "old")).isCloseTo(1.5, within(0.1));
        assertThat(factorOf(0, "new")).isCloseTo(0.8, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void oneSlowStepDoesNotSlowTheWholeShop(int reports) {
        ran(0, "old", 2, 0.05, reports);
        assertThat(factorOf(0, "old")).isBetween(1.6, 2.1);
        assertThat(factorOf(1, "old")).isLessThan(1.2);
        assertThat(factorOf(1, "new")).isLessThan(1.1);
    }

    @Test
    void oneWrongRoutingIsFoundAmongRightOnes() {
        IntStream.range(0, PRODUCTS).forEach(product -> ran(product, "old", product == 3 ? 3 : 1, 0.2, 6));
        assertThat(factorOf(3, "old")).isCloseTo(3, within(0.6));
        assertThat(factorOf(4, "old")).isCloseTo(1, within(0.2));
    }

    @Test
    void timersLeftRunningDoNotSpoilIt() {
        for (int product = 0; product < PRODUCTS; product++) {
            ran(product, "old", 1, 0.2, 9);
            ran(product, "old", 12, 0.5, 1);
        }
        assertThat(IntStream.range(0, PRODUCTS)
                        .mapToDouble(product -> factorOf(product, "old"))
                        .boxed())
                .allSatisfy(factor -> assertThat(factor).isBetween(0.88, 1.15));
    }

    /** Times for one part vary tenfold here, and the routings are off by a factor of three. */
    @Test
    void inAVeryNoisyPlantItIsNearerThanTheRoutings() {
        double[] truth = IntStream.range(0, PRODUCTS)
                .mapToDouble(product -> Math.exp(1.1 * random.nextGaussian()))
                .toArray();
        IntStream.range(0, PRODUCTS).forEach(product -> ran(product, "old", truth[product], 0.7, 6));
        assertThat(IntStream.range(0, PRODUCTS)
                        .mapToDouble(product -> Math.abs(Math.log(factorOf(product, "old") / truth[product])))
                        .average()
                        .orElseThrow())
                .isLessThan(Math.log(1.4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void plannedHoursAddUpOnEachMachineWithSkewedLotsAndAFixedTimeThatTheRoutingsLack(double spread) {
        for (int lot = 0; lot < 400; lot++) {
            long units = (long) Math.ceil(Math.exp(2 + 1.1 * random.nextGaussian()));
            double mean = 3000 + units * GIVEN * (0.6 + 0.05 * (lot % PRODUCTS));
            ran(
                    "P" + lot % PRODUCTS,
                    lot % 3 == 0 ? "old" : "new",
                    units,
                    Math.round(mean * Math.exp(spread * random.nextGaussian() - spread * spread / 2)));
        }
        Shop shop = shop(GIVEN);
        LearnedRoutings learned = new LearnedRoutings(shop, new TimeStudy(shop, records).times());
        Operation step = shop.products().get(0).operations().get(0);

        for (String machine : List.of("old", "new")) {
            List<WorkRecord> own = records.stream()
                    .filter(work -> work.machine().equals(machine))
                    .toList();
            assertThat(own.stream()
                            .mapToLong(work -> learned.run(
                                            work.product(),
                                            step,
                                            machine,
                                            step.options().get(0))
                                    .seconds(work.quantity()))
                            .sum())
                    .isCloseTo(own.stream().mapToLong(WorkRecord::runSeconds).sum(), withinPercentage(5));
        }
    }

    @Test
    void aFixedTimeIsLearnedApartFromTheTimeForEachUnit() {
        LongStream.of(5, 10, 20, 5, 10, 200, 5, 100)
                .forEach(units -> ran("P0", "old", units, 3600 + units * GIVEN / 2));

        Standards.Time learned =
                Standards.of(shop(GIVEN), records).runs().get(0).learned();

        assertThat(learned.duration()).isCloseTo(Duration.ofHours(1), Duration.ofMinutes(1));
        assertThat(learned.perUnit()).isCloseTo(Duration.ofSeconds(GIVEN / 2), Duration.ofSeconds(3));
    }

    @Test
    void aSteadyStepKeepsItsTimeOnAMachineWhoseOtherWorkIsSlowAndNoisy() {
        ran(0, "old", 1, 0, 3);
        IntStream.range(1, PRODUCTS).forEach(product -> ran(product, "old", 1.6, 0.9, 8));

        assertThat(factorOf(0, "old")).isEqualTo(1);
    }

    @Test
    void aCorrectedRoutingIsNotCorrectedTwice() {
        IntStream.range(0, PRODUCTS).forEach(product -> ran(product, "old", 2, 0.05, 3));
        assertThat(factorOf(0, "old")).isCloseTo(2, within(0.08));
        assertThat(factorOf(shop(2 * GIVEN), 0, "old")).isCloseTo(1, within(0.04));
    }
}
