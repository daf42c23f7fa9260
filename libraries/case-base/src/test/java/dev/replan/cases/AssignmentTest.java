package dev.replan.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AssignmentTest {
    private static double cheapestByTrying(double[][] cost, int row, Set<Integer> free, int toMatch) {
        if (toMatch == 0 || row == cost.length) {
            return toMatch == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double best = cheapestByTrying(cost, row + 1, free, toMatch);
        for (int column : free) {
            Set<Integer> rest = new HashSet<>(free);
            rest.remove(column);
            best = Math.min(best, cost[row][column] + cheapestByTrying(cost, row + 1, rest, toMatch - 1));
        }
        return best;
    }

    @Property(tries = 300, seed = "1")
    void itIsAsCheapAsTheBestOfAllAssignments(@ForAll long seed) {
        Random random = new Random(seed);
        int columns = random.nextInt(7);
        double[][] cost = Stream.generate(
                        () -> random.ints(columns, 0, 20).asDoubleStream().toArray())
                .limit(random.nextInt(7))
                .toArray(double[][]::new);
        int pairs = Math.min(cost.length, columns);

        int[] partner = AssignmentProblem.cheapest(cost, columns);

        List<Integer> matched = IntStream.range(0, cost.length)
                .filter(row -> partner[row] != AssignmentProblem.NONE)
                .boxed()
                .toList();
        assertThat(matched).extracting(row -> partner[row]).hasSize(pairs).doesNotHaveDuplicates();
        assertThat(matched.stream().mapToDouble(row -> cost[row][partner[row]]).sum())
                .isEqualTo(cheapestByTrying(
                        cost, 0, IntStream.range(0, columns).boxed().collect(Collectors.toSet()), pairs));
    }
}
