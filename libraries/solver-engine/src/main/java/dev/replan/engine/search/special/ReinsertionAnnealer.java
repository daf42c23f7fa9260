package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Anneals the makespan of a {@link FlowLine} without setups. A step takes one job out and puts it at its best other
 * place. Heads and tails price all places in one pass (Taillard 1990).
 */
final class ReinsertionAnnealer {
    private final FlowLine line;
    private final int count;
    private final int[] sequence;

    /** By position and machine: when it is free before that position, and the longest path from there on. */
    private final int[][] head;

    private final int[][] tail;

    /** The heads hold up to this position, and the tails for so many jobs at the end. Tails are stored by that number. */
    private int validHeads;

    private int validTails;
    private int makespan;

    ReinsertionAnnealer(FlowLine line, int count) {
        this.line = line;
        this.count = count;
        sequence = new int[count];
        head = Stream.generate(line::firstState).limit(count + 1).toArray(int[][]::new);
        tail = new int[count + 1][line.machineCount];
    }

    int[] anneal(int[] start, AnnealingRun run, SplittableRandom random) {
        System.arraycopy(start, 0, sequence, 0, count);
        validHeads = 0;
        validTails = 0;
        int[] best = start.clone();
        int shortest = Integer.MAX_VALUE;
        int batch = 1 + Sequences.OPERATIONS_PER_BATCH / line.seconds.length;
        for (int steps = 0;
                run.goesOnAfter(steps, 2 * batch * line.seconds.length / Sequences.OPERATIONS_PER_ITERATION + 1);
                steps = batch) {
            for (int i = 0; i < batch; i++) {
                step(run.temperature(), random);
                if (makespan < shortest) {
                    shortest = makespan;
                    System.arraycopy(sequence, 0, best, 0, count);
                }
            }
        }
        return best;
    }

    private void step(double temperature, SplittableRandom random) {
        int from = random.nextInt(count);
        int job = sequence[from];
        System.arraycopy(sequence, from + 1, sequence, from, count - 1 - from);
        invalidateAround(from);
        for (; validHeads < count - 1; validHeads++) {
            extendHeads(sequence[validHeads], head[validHeads], head[validHeads + 1]);
        }
        for (; validTails < count - 1; validTails++) {
            extendTails(sequence[count - 2 - validTails], tail[validTails], tail[validTails + 1]);
        }
        makespan = makespanWith(job, from, Integer.MAX_VALUE);
        int limit = makespan + (int) (-temperature * Math.log(1 - random.nextDouble()));
        int to = from;
        int ties = 0;
        for (int position = 0; position < count; position++) {
            int length = position == from ? Integer.MAX_VALUE : makespanWith(job, position, limit);
            if (length <= limit) {
                ties = length < limit ? 1 : ties + 1;
                to = random.nextInt(ties) == 0 ? position : to;
                limit = length;
                makespan = length;
            }
        }
        System.arraycopy(sequence, to, sequence, to + 1, count - 1 - to);
        sequence[to] = job;
        invalidateAround(to);
    }

    private void invalidateAround(int position) {
        validHeads = Math.min(validHeads, position);
        validTails = Math.min(validTails, count - 1 - position);
    }

    /** Stops early with some value above the limit. */
    private int makespanWith(int job, int position, int limit) {
        int[] before = head[position];
        int[] after = tail[count - 1 - position];
        int time = line.release[job];
        int longest = 0;
        for (int step = line.firstStep[job]; step < line.firstStep[job + 1] && longest <= limit; step++) {
            time = Math.max(time, before[line.machine[step]]) + line.seconds[step];
            longest = Math.max(longest, time + after[line.machine[step]]);
            time += line.lag[step];
        }
        for (int machine = 0; skipsMachines(job) && machine < before.length; machine++) {
            longest = Math.max(longest, before[machine] + after[machine]);
        }
        return longest;
    }

    private void extendHeads(int job, int[] before, int[] after) {
        if (skipsMachines(job)) {
            System.arraycopy(before, 0, after, 0, before.length);
        }
        int time = line.release[job];
        for (int step = line.firstStep[job]; step < line.firstStep[job + 1]; step++) {
            time = Math.max(time, before[line.machine[step]]) + line.seconds[step];
            after[line.machine[step]] = time;
            time += line.lag[step];
        }
    }

    private void extendTails(int job, int[] after, int[] before) {
        if (skipsMachines(job)) {
            System.arraycopy(after, 0, before, 0, after.length);
        }
        int length = Integer.MIN_VALUE;
        for (int step = line.firstStep[job + 1] - 1; step >= line.firstStep[job]; step--) {
            length = Math.max(length + line.lag[step], after[line.machine[step]]) + line.seconds[step];
            before[line.machine[step]] = length;
        }
    }

    private boolean skipsMachines(int job) {
        return line.firstStep[job + 1] - line.firstStep[job] < line.machineCount;
    }
}
