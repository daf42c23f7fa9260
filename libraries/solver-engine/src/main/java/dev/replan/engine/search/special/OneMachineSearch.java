package dev.replan.engine.search.special;

import dev.replan.engine.runtime.AnnealingRun;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Iterated local search on one machine (after Subramanian, Battarra and Potts 2014). A step exchanges two random runs of jobs, and then
 * makes improving moves at the cuts that have changed. A <i>cut</i> is the place before a position, and is known by the job before it.
 */
final class OneMachineSearch {
    /** The chance, in percent, that a perturbation swaps single jobs. */
    private static final int BY_SWAPS = 30;

    /** It makes at most so many swaps. */
    private static final int MAX_SWAPS = 6;

    /** Any other exchanges two runs within so many positions. */
    private static final int PERTURBED_SPAN = 30;

    /** The furthest that a single job moves. */
    private static final int ONE_MACHINE_REACH = 150;

    /** The jobs with the shortest setups after a job, of which so many are tried. */
    private static final int NEIGHBOURS = 10;

    /** With more jobs, finding them takes too long. */
    private static final int MAX_JOBS_WITH_NEIGHBOURS = 500;

    /** Runs of up to so many jobs are moved to where their setup is short. */
    private static final int SHORT_RUN = 3;

    /** The budget is checked after so many moves have been tried. */
    private static final int ONE_MACHINE_BATCH = 10_000;

    /** So many of them count as one iteration. */
    private static final int MOVES_PER_ITERATION = 25;

    private final FlowLine line;
    private final int count;
    private final OneMachineSequence sequence;

    /** By job, and last for the machine's first state: the jobs that follow it with the shortest setups. */
    private final int[][] quickNext;

    /** The cuts that are still to be examined. */
    private final BitSet changed = new BitSet();

    private int movesTried;

    OneMachineSearch(FlowLine line, int count) {
        this.line = line;
        this.count = count;
        sequence = new OneMachineSequence(line, count);
        boolean followsSetups = line.hasSetups && count <= MAX_JOBS_WITH_NEIGHBOURS;
        quickNext = new int[count + 1][];
        Arrays.setAll(quickNext, job -> followsSetups ? quickestAfter(job) : new int[0]);
    }

    /** Returns the best sequence that it meets. A worse result of a step is accepted as in an annealing. */
    int[] search(int[] start, AnnealingRun run, SplittableRandom random) {
        sequence.load(start);
        changed.set(0, count + 1);
        boolean goesOn = descend(run);
        int[] best = sequence.jobs.clone();
        int[] current = best.clone();
        double lowest = sequence.cost();
        double held = lowest;
        while (goesOn && lowest > 0) {
            perturb(random);
            goesOn = descend(run) && run.goesOnAfter(1, 1);
            if (sequence.cost() > held - run.temperature() * Math.log(1 - random.nextDouble())) {
                sequence.load(current);
                continue;
            }
            held = sequence.cost();
            System.arraycopy(sequence.jobs, 0, current, 0, count);
            best = held < lowest ? current.clone() : best;
            lowest = Math.min(lowest, held);
        }
        return best;
    }

    private int[] quickestAfter(int job) {
        int family = job == count ? sequence.firstFamily() : line.family[job];
        return IntStream.range(0, count)
                .filter(next -> next != job)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(next -> line.setupOnOneMachine(next, family))
                        .thenComparingInt(next -> Math.abs(next - job)))
                .limit(NEIGHBOURS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void perturb(SplittableRandom random) {
        if (random.nextInt(100) < BY_SWAPS) {
            swapAtRandom(random);
            return;
        }
        int span = Math.min(count, PERTURBED_SPAN);
        int from = random.nextInt(count - span + 1);
        int[] cuts =
                random.ints(from, from + span + 1).distinct().limit(4).sorted().toArray();
        exchange(cuts[0], cuts[1], cuts[2], cuts[3]);
    }

    private void swapAtRandom(SplittableRandom random) {
        for (int left = random.nextInt(1, MAX_SWAPS + 1); left > 0; left--) {
            int one = random.nextInt(count - 1);
            int other = random.nextInt(one + 1, Math.min(count, one + ONE_MACHINE_REACH));
            exchange(one, one + 1, other, other + 1);
        }
    }

    /** Returns whether the run goes on. */
    private boolean descend(AnnealingRun run) {
        for (int job = changed.nextSetBit(0); job >= 0; job = changed.nextSetBit(0)) {
            changed.clear(job);
            int cut = job == count ? 0 : sequence.position[job] + 1;
            if (!improveAlongShortSetups(cut)) {
                improveBySingleJobs(cut);
            }
            if (movesTried > ONE_MACHINE_BATCH) {
                movesTried = 0;
                if (!run.goesOnAfter(0, ONE_MACHINE_BATCH / MOVES_PER_ITERATION)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Exchanging two neighbouring runs makes three new changeovers. This chooses the cuts so that one or two of them are short. */
    private boolean improveAlongShortSetups(int cut) {
        for (int next : quickNext[jobBefore(cut)]) {
            int second = sequence.position[next];
            for (int then : quickNext[jobBefore(second)]) {
                if (rotate(cut, second, sequence.position[then])) {
                    return true;
                }
            }
            for (int length = 1; length <= SHORT_RUN; length++) {
                if (rotate(cut, second, Math.min(count, second + length))
                        || rotate(cut, second, Math.max(0, cut - length))) {
                    return true;
                }
            }
            if (rotate(cut, second, count)) {
                return true;
            }
        }
        return false;
    }

    /** Moves the job after a cut, or swaps it with another. */
    private void improveBySingleJobs(int at) {
        for (int distance = 1; at < count && distance <= Math.min(count, ONE_MACHINE_REACH); distance++) {
            int earlier = at - distance;
            int later = at + distance;
            if (earlier >= 0 && (improve(earlier, at, at, at + 1) || improve(earlier, earlier + 1, at, at + 1))) {
                return;
            }
            if (later < count && (improve(at, at + 1, at + 1, later + 1) || improve(at, at + 1, later, later + 1))) {
                return;
            }
        }
    }

    /** Lets the job before each of three cuts be followed by the one after the next cut, if that gives a sequence and pays. */
    private boolean rotate(int x, int y, int z) {
        if (x < y && y < z) {
            return improve(x, y, y, z);
        }
        if (y < z && z < x) {
            return improve(y, z, z, x);
        }
        return z < x && x < y && improve(z, x, x, y);
    }

    private boolean improve(int first, int gap, int second, int rest) {
        movesTried++;
        boolean gains = sequence.gainsByExchange(first, gap, second, rest);
        if (gains) {
            exchange(first, gap, second, rest);
        }
        return gains;
    }

    private void exchange(int first, int gap, int second, int rest) {
        IntStream.of(first, gap, second, rest).forEach(cut -> changed.set(jobBefore(cut)));
        sequence.exchange(first, gap, second, rest);
    }

    private int jobBefore(int cut) {
        return cut == 0 ? count : sequence.jobs[cut - 1];
    }
}
