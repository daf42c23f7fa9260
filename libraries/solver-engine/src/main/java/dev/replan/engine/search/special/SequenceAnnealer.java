package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Anneals the sequence of jobs on a {@link FlowLine}. A step moves a run of jobs or swaps two, and is priced only as far as it matters. */
final class SequenceAnnealer {
    // Annealing on the sequence of whole jobs. Temperatures are shares of what a job's delay by a mean duration costs.

    /** The prices are renewed when the steps have timed this many times all jobs. */
    private static final int PASSES_PER_PRICING = 2;

    /** The chance, in percent, that a step swaps two jobs. */
    private static final int SEQUENCES_SWAP = 30;

    /** The chance, in percent, that any other step moves a single job, and not a run of them. */
    private static final int SINGLE_JOB = 50;

    /** The longest such run. */
    private static final int LONGEST_RUN = 2;

    /** The same where a run may be a campaign that shares its setups. */
    private static final int LONGEST_RUN_WITH_SETUPS = 16;

    private final FlowLine line;

    private final int count;
    private final int longestRun;
    private final int operationsPerJob;
    private final int[] sequence;
    private final int[] trialSequence;

    /** By position: the state before it, and the cost of its job. */
    private final int[][] state;

    private final int[][] trialState;
    private final double[] cost;
    private final double[] trialCost;
    private final float[][] prices;
    private double total;
    private long appended;
    private long appendedAtPricing;

    /** The step in hand has changed the sequence from the first of these positions up to the second. */
    private int from;

    private int until;

    SequenceAnnealer(FlowLine line, Jobs jobs) {
        this.line = line;

        longestRun = line.hasSetups ? LONGEST_RUN_WITH_SETUPS : LONGEST_RUN;
        count = jobs.count;
        operationsPerJob = (int) Math.ceil(jobs.meanLength());
        sequence = new int[count];
        trialSequence = new int[count];
        state = Stream.generate(line::firstState).limit(count + 1).toArray(int[][]::new);
        trialState = Stream.generate(line::firstState).limit(count + 1).toArray(int[][]::new);
        cost = new double[count];
        trialCost = new double[count];
        prices = new float[count + 1][line.machineCount];
    }

    /** Returns the best sequence that it meets. */
    int[] anneal(int[] start, AnnealingRun run, SplittableRandom random) {
        load(start);
        int[] best = start.clone();
        double lowest = total;
        for (int steps = 0;
                run.goesOnAfter(steps, Sequences.OPERATIONS_PER_BATCH / Sequences.OPERATIONS_PER_ITERATION)
                        && lowest > 0; ) {
            double temperature = run.temperature();

            long batchEnd = appended + 1 + Sequences.OPERATIONS_PER_BATCH / operationsPerJob;
            for (steps = 0; appended < batchEnd; steps++) {
                if (step(temperature, random) && total < lowest) {
                    lowest = total;
                    System.arraycopy(sequence, 0, best, 0, count);
                }
            }
        }
        return best;
    }

    void load(int[] start) {
        System.arraycopy(start, 0, sequence, 0, count);
        System.arraycopy(start, 0, trialSequence, 0, count);
        total = 0;
        for (int position = 0; position < count; position++) {
            cost[position] = line.append(sequence[position], state[position], state[position + 1]);
            total += cost[position];
        }
        total += line.closingCost(state[count]);
        updatePrices();
    }

    double total() {
        return total;
    }

    int[] sequence() {
        return sequence.clone();
    }

    /** Returns whether the step was accepted. */
    boolean step(double temperature, SplittableRandom random) {
        drawMove(random);
        double threshold = -temperature * Math.log(1 - random.nextDouble());
        double change = 0;
        int position = from;
        boolean converged = false;
        while (position < count && !converged) {
            trialCost[position] = line.append(
                    trialSequence[position],
                    position == from ? state[from] : trialState[position],
                    trialState[position + 1]);
            change += trialCost[position] - cost[position];
            position++;
            appended++;
            if (position >= until) {
                converged = Arrays.equals(trialState[position], state[position]);
                boolean familiesAgree = position > until || !line.hasSetups;
                if (!converged && familiesAgree && change + forecast(position) > threshold) {
                    return reject();
                }
            }
        }
        change += converged ? 0 : line.closingCost(trialState[count]) - line.closingCost(state[count]);
        return change > threshold ? reject() : accept(position, change);
    }

    /** Costs rise ever faster with time, so with fresh prices the rest of the sequence changes by at least this much. */
    private double forecast(int position) {
        int[] old = state[position];
        int[] changed = trialState[position];
        float[] price = prices[position];
        float sum = 0;
        for (int entry = 0; entry < price.length; entry++) {
            sum += price[entry] * (float) (changed[entry] - old[entry]);
        }
        return sum;
    }

    private boolean reject() {
        System.arraycopy(sequence, from, trialSequence, from, until - from);
        return false;
    }

    private boolean accept(int changedUntil, double change) {
        System.arraycopy(trialSequence, from, sequence, from, until - from);
        System.arraycopy(trialCost, from, cost, from, changedUntil - from);
        for (int position = from + 1; position <= changedUntil; position++) {
            int[] old = state[position];
            state[position] = trialState[position];
            trialState[position] = old;
        }
        total += change;
        if (appended - appendedAtPricing > (long) PASSES_PER_PRICING * count) {
            updatePrices();
        }
        return true;
    }

    private void updatePrices() {
        appendedAtPricing = appended;
        line.priceLast(state[count], prices[count]);
        for (int position = count - 1; position >= 0; position--) {
            line.priceBefore(sequence[position], state[position], prices[position + 1], prices[position]);
        }
    }

    /** Every order of magnitude of distance is as likely as any other. */
    private void drawMove(SplittableRandom random) {
        int width = Math.min(count, 1 + (int) Math.exp(random.nextDouble() * Math.log(count)));
        from = Math.max(0, Math.min(count - width, random.nextInt(count) - width / 2));
        until = from + width;
        if (random.nextInt(100) < SEQUENCES_SWAP) {
            trialSequence[from] = sequence[until - 1];
            trialSequence[until - 1] = sequence[from];
            return;
        }
        int run = random.nextInt(100) < SINGLE_JOB ? 1 : 1 + random.nextInt(Math.min(longestRun, width - 1));
        int front = random.nextBoolean() ? run : width - run;
        System.arraycopy(sequence, from + front, trialSequence, from, width - front);
        System.arraycopy(sequence, from, trialSequence, until - front, front);
    }
}
