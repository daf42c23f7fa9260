package dev.replan.engine.search.special;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Estimates what the jobs after a beginning of a sequence will cost. A known sequence gives each position a time, and a price for a
 * second of the line: the rates of all that it delays. Each job then counts with its cost and its work at its cheapest position that is left.
 */
final class RemainingCost {
    /** The standard deviation of the logarithm of each change to a guide. */
    private static final double STEP_SPREAD = 0.4;

    /**
     * What the estimate makes of things that it cannot know.
     *
     * @param idle a second of idling or setup counts as so many of work
     * @param slack the share of its late rate that a job pays for ending early, since that keeps more urgent ones waiting
     * @param front how many times as much the first machine's idling counts as the last one's
     * @param fade the higher it is, the sooner idling loses its extra price along the sequence
     */
    record Guide(double idle, double slack, double front, double fade) {
        Guide mutated(SplittableRandom random) {
            DoubleUnaryOperator change = value -> value * Math.exp(STEP_SPREAD * random.nextGaussian());
            return new Guide(
                    change.applyAsDouble(idle),
                    change.applyAsDouble(slack),
                    change.applyAsDouble(front),
                    change.applyAsDouble(fade));
        }
    }

    private final FlowLine line;
    private final Guide guide;
    private final int count;

    /** By machine, adding up to 1. */
    private final float[] share;

    /** By job: its work, by those shares. */
    private final double[] work;

    /** By position. */
    private final double[] price;

    /** By position and job. */
    private final float[][] cheapestFrom;

    private final double[] ofJob;
    private double ofState;
    private double ofSlack;

    RemainingCost(FlowLine line, int[] known, Guide guide) {
        this.line = line;
        this.guide = guide;
        count = known.length;
        share = line.sharesOfMachines(guide.front());
        work = IntStream.range(0, count)
                .mapToDouble(job -> IntStream.range(line.firstStep[job], line.firstStep[job + 1])
                        .mapToDouble(step -> share[line.machine[step]] * (double) line.seconds[step])
                        .sum())
                .toArray();
        int[] end = line.endsOf(known);
        price = new double[count];
        price[count - 1] = line.makespanRate();
        for (int position = count - 2; position >= 0; position--) {
            price[position] = price[position + 1] + line.rateOf(known[position + 1], end[position + 1]);
        }
        cheapestFrom = new float[count][count];
        for (int job = 0; job < count; job++) {
            double cheapest = Double.POSITIVE_INFINITY;
            for (int position = count - 1; position >= 0; position--) {
                cheapest = Math.min(cheapest, line.costOf(job, end[position]) + work[job] * price[position]);
                cheapestFrom[position][job] = (float) cheapest;
            }
        }
        ofJob = new double[count];
    }

    /** For beginnings whose last job has this position. Work is in the state and idling is not, so the extra price of the state is given back for work. */
    void moveTo(int position) {
        double left = 1 - (position + 1.0) / count;
        double extra = guide.idle() * Math.pow(left, guide.fade()) * price[0];
        ofState = price[position] + extra;
        ofSlack = guide.slack() * left;
        Arrays.setAll(ofJob, job -> cheapestFrom[Math.min(count - 1, position + 1)][job] + extra * work[job]);
    }

    double ofJob(int job) {
        return ofJob[job];
    }

    double ofJobs(boolean[] placed) {
        double sum = 0;
        for (int job = 0; job < count; job++) {
            sum += placed[job] ? 0 : ofJob[job];
        }
        return sum;
    }

    double ofState(int[] state) {
        float mean = 0;
        for (int machine = 0; machine < line.machineCount; machine++) {
            mean += share[machine] * (float) state[machine];
        }
        return ofState * mean;
    }

    double ofSlack(double slack) {
        return ofSlack * slack;
    }
}
