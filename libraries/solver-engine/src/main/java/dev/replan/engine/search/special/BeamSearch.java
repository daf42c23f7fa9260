package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.SearchContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a sequence for a {@link FlowLine} from the front, and keeps the most promising beginnings of each length (after Libralesso et al. 2022).
 * A beginning is rated by its cost, plus {@link RemainingCost an estimate} for the jobs that are left.
 */
final class BeamSearch {
    /** The beginnings of one length. */
    private final class Level {
        final int[][] state;
        final boolean[][] placed;
        final double[] cost;
        final double[] slack;
        int size;

        Level(int width) {
            state = Stream.generate(line::firstState).limit(width).toArray(int[][]::new);
            placed = new boolean[width][count];
            cost = new double[width];
            slack = new double[width];
        }
    }

    private final FlowLine line;
    private final int count;
    private final int[] trial;

    /** Each is a rating in its upper half, and in its lower half a beginning's index times the number of jobs, plus a job. */
    private long[] children = new long[0];

    private int childCount;
    private double worstKept;

    BeamSearch(FlowLine line, int count) {
        this.line = line;
        this.count = count;
        trial = line.firstState();
    }

    /** Is empty if the search must end first. */
    Optional<int[]> run(int width, RemainingCost estimate, SearchContext context) {
        Level level = new Level(width);
        Level next = new Level(width);
        level.size = 1;
        children = new long[2 * width];
        int[][] chosen = new int[count][];
        for (int position = 0; position < count; position++) {
            childCount = 0;
            worstKept = Double.POSITIVE_INFINITY;
            estimate.moveTo(position);
            for (int parent = 0; parent < level.size; parent++) {
                offerChildren(level, parent, estimate);
            }
            keepBest();
            chosen[position] = Arrays.stream(children, 0, childCount)
                    .mapToInt(child -> (int) child)
                    .toArray();
            extend(level, chosen[position], next);
            Level spare = level;
            level = next;
            next = spare;
            if (!context.spend(1
                    + (int) ((long) level.size
                            * (count - position)
                            * line.machineCount
                            / Sequences.OPERATIONS_PER_ITERATION))) {
                return Optional.empty();
            }
        }
        return Optional.of(traceBack(level, chosen));
    }

    private void offerChildren(Level level, int parent, RemainingCost estimate) {
        boolean[] placed = level.placed[parent];
        double base = level.cost[parent] + estimate.ofSlack(level.slack[parent]) + estimate.ofJobs(placed);
        for (int job = 0; job < count; job++) {
            if (!placed[job]) {
                double rating = base
                        + line.append(job, level.state[parent], trial)
                        - estimate.ofJob(job)
                        + estimate.ofState(trial)
                        + estimate.ofSlack(line.slackOf(job, trial));
                if (rating < worstKept) {
                    children[childCount++] = (long) Float.floatToIntBits((float) Math.max(0, rating)) << Integer.SIZE
                            | (parent * count + job);
                    if (childCount == children.length) {
                        keepBest();
                    }
                }
            }
        }
    }

    private void keepBest() {
        Arrays.sort(children, 0, childCount);
        if (childCount >= children.length / 2) {
            childCount = children.length / 2;
            worstKept = Float.intBitsToFloat((int) (children[childCount - 1] >> Integer.SIZE));
        }
    }

    private void extend(Level level, int[] chosen, Level next) {
        next.size = chosen.length;
        for (int i = 0; i < chosen.length; i++) {
            int parent = chosen[i] / count;
            int job = chosen[i] % count;
            next.cost[i] = level.cost[parent] + line.append(job, level.state[parent], next.state[i]);
            next.slack[i] = level.slack[parent] + line.slackOf(job, next.state[i]);
            System.arraycopy(level.placed[parent], 0, next.placed[i], 0, count);
            next.placed[i][job] = true;
        }
    }

    private int[] traceBack(Level last, int[][] chosen) {
        int index = IntStream.range(0, last.size)
                .boxed()
                .min(Comparator.comparingDouble(each -> last.cost[each] + line.closingCost(last.state[each])))
                .orElseThrow();
        int[] sequence = new int[count];
        for (int position = count - 1; position >= 0; position--) {
            sequence[position] = chosen[position][index] % count;
            index = chosen[position][index] / count;
        }
        return sequence;
    }
}
