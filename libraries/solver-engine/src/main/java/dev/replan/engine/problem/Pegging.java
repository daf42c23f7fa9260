package dev.replan.engine.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ties each operation that takes a made material to the work and the receipts that supply it in one plan, first come
 * first served. As links and releases, those ties keep the stock from running out.
 */
final class Pegging {
    /** What is left of a receipt, or of the output of an operation. */
    private static final class Lot {
        final int producer;
        final int at;
        long left;

        Lot(int producer, int at, long left) {
            this.producer = producer;
            this.at = at;
            this.left = left;
        }
    }

    /** By operation: those of the problem, with the ties. */
    final int[][] predecessors;

    final int[] release;

    private final Problem problem;
    private final List<PriorityQueue<Lot>> lots;

    /** The sequence is the plan's operations by their starts. */
    Pegging(Problem problem, int[] sequence, int[] start, int[] end) {
        this.problem = problem;
        Materials materials = problem.materials;
        predecessors = IntStream.range(0, problem.size)
                .mapToObj(problem.predecessors::of)
                .toArray(int[][]::new);
        release = problem.release.clone();
        lots = Stream.generate(() -> new PriorityQueue<Lot>(Comparator.comparingInt(lot -> lot.at)))
                .limit(materials.count)
                .toList();
        materials.supplies.forEach(
                supply -> lots.get(supply.material()).add(new Lot(problem.size, supply.at(), supply.millionths())));
        for (int operation : sequence) {
            for (Materials.Amount amount : materials.consumes[operation]) {
                if (materials.isMade[amount.material()]) {
                    take(operation, amount, start[operation]);
                }
            }
            for (Materials.Amount amount : materials.produces[operation]) {
                lots.get(amount.material())
                        .add(new Lot(operation, end[operation] + problem.lag[operation], amount.millionths()));
            }
        }
    }

    /** What is not there by its start is bought. */
    private void take(int operation, Materials.Amount amount, int start) {
        PriorityQueue<Lot> stock = lots.get(amount.material());
        long wanted = amount.millionths();
        while (wanted > 0 && !stock.isEmpty() && stock.element().at <= start) {
            Lot lot = stock.element();
            long taken = Math.min(wanted, lot.left);
            wanted -= taken;
            lot.left -= taken;
            if (lot.producer == problem.size) {
                release[operation] = Math.max(release[operation], lot.at);
            } else {
                predecessors[operation] = IntStream.concat(
                                Arrays.stream(predecessors[operation]), IntStream.of(lot.producer))
                        .distinct()
                        .toArray();
            }
            if (lot.left == 0) {
                stock.remove();
            }
        }
        if (wanted > 0) {
            release[operation] =
                    Math.max(release[operation], Math.min(start, problem.materials.leadTime[amount.material()]));
        }
    }
}
