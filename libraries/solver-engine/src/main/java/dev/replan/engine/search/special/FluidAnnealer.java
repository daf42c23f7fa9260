package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import java.util.SplittableRandom;

/** Anneals the sequence of a {@link FluidShop}. A step prices all nearby places for one job in a single pass, and draws one of the good ones. */
final class FluidAnnealer {
    /** The furthest that a job moves in one step. */
    private static final int FLUID_REACH = 300;

    /** The budget is checked after so many steps. */
    private static final int FLUID_BATCH = 50;

    private final FluidShop shop;
    private final int count;
    private final int[] sequence;

    /** By visit: what its group has to do before it. */
    private final float[] queued;

    /** By job. */
    private final float[] cost;

    /** By position: the change of cost if the job in hand went there. */
    private final float[] change;

    private final float[] trialQueued;

    FluidAnnealer(FluidShop shop, int count) {
        this.shop = shop;
        this.count = count;
        sequence = new int[count];
        queued = new float[shop.firstVisit[count]];
        trialQueued = new float[queued.length];
        cost = new float[count];
        change = new float[count];
    }

    int[] anneal(int[] start, AnnealingRun run, SplittableRandom random) {
        System.arraycopy(start, 0, sequence, 0, count);
        int iterations = 1
                + FLUID_BATCH
                        * Math.min(count, 2 * FLUID_REACH)
                        * (queued.length / count)
                        / Sequences.OPERATIONS_PER_ITERATION;
        for (int steps = 0; run.goesOnAfter(steps, iterations); steps = FLUID_BATCH) {
            // Renewing the times keeps rounding errors from adding up.
            addUp();
            double temperature = run.temperature();
            for (int i = 0; i < FLUID_BATCH; i++) {
                step(temperature, random);
            }
        }
        return sequence.clone();
    }

    private void addUp() {
        float[] reached = shop.begin.clone();
        for (int job : sequence) {
            for (int visit = shop.firstVisit[job]; visit < shop.firstVisit[job + 1]; visit++) {
                queued[visit] = reached[shop.group[visit]];
                reached[shop.group[visit]] += shop.share[job][shop.group[visit]];
            }
            cost[job] = costAt(job, queued);
        }
    }

    private void step(double temperature, SplittableRandom random) {
        int from = random.nextInt(count);
        int first = Math.max(0, from - FLUID_REACH);
        int last = Math.min(count - 1, from + FLUID_REACH);
        change[from] = 0;
        float limit = Math.min(pricePlaces(from, first, -1), pricePlaces(from, last, 1))
                - (float) (temperature * Math.log(1 - random.nextDouble()));
        int good = 0;
        for (int position = first; position <= last; position++) {
            good += change[position] <= limit ? 1 : 0;
        }
        int to = first - 1;
        for (int left = 1 + random.nextInt(good); left > 0; ) {
            left -= change[++to] <= limit ? 1 : 0;
        }
        move(from, to);
    }

    /** Carries the job past one neighbour after another, and returns the lowest change. */
    private float pricePlaces(int from, int to, int direction) {
        int job = sequence[from];
        float[] ownShare = shop.share[job];
        System.arraycopy(
                queued,
                shop.firstVisit[job],
                trialQueued,
                shop.firstVisit[job],
                shop.firstVisit[job + 1] - shop.firstVisit[job]);
        float others = 0;
        float lowest = 0;
        for (int position = from + direction; position != to + direction; position += direction) {
            int passed = sequence[position];
            others += shift(passed, ownShare, -direction, queued, trialQueued) - cost[passed];
            change[position] = others + shift(job, shop.share[passed], direction, trialQueued, trialQueued) - cost[job];
            lowest = change[position] < lowest ? change[position] : lowest;
        }
        return lowest;
    }

    private void move(int from, int to) {
        int job = sequence[from];
        int direction = Integer.signum(to - from);
        for (int position = from; position != to; position += direction) {
            int passed = sequence[position + direction];
            cost[passed] = shift(passed, shop.share[job], -direction, queued, queued);
            cost[job] = shift(job, shop.share[passed], direction, queued, queued);
            sequence[position] = passed;
        }
        sequence[to] = job;
    }

    /** Puts another job's shares before a job, or with a sign of -1 takes them away. Returns the job's new cost. */
    private float shift(int job, float[] shares, float sign, float[] before, float[] after) {
        float latest = 0;
        for (int visit = shop.firstVisit[job]; visit < shop.firstVisit[job + 1]; visit++) {
            after[visit] = before[visit] + sign * shares[shop.group[visit]];
            float allowed = shop.end(visit, after[visit]);
            latest = allowed > latest ? allowed : latest;
        }
        return shop.cost(job, latest);
    }

    private float costAt(int job, float[] queues) {
        return shift(job, shop.share[job], 0, queues, queues);
    }
}
