package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Anneals a {@link FlowLine} on which every job visits every machine, with a sequence of its own for each stage. A step lets one job
 * overtake others on the first stages, the last ones, or all (after Benavides and Ritt 2016).
 */
final class OvertakingAnnealer {
    /** The chance, in percent, that a job overtakes from some stage on. */
    private static final int ON_LAST_STAGES = 45;

    /** The chance that it overtakes up to some stage. Otherwise it does so on all. */
    private static final int ON_FIRST_STAGES = 45;

    /** On some of the stages, it passes fewer jobs than this. */
    private static final int OVERTAKING_REACH = 3;

    private final FlowLine line;
    private final int count;
    private final int stages;

    /** By stage and position. */
    private final int[][] sequence;

    /** By stage and job. The trial's ends differ from the others only during a step. */
    private final int[][] position;

    private final int[][] seconds;
    private final int[][] lag;
    private final int[][] end;
    private final int[][] trialEnd;
    private final int[] freeAt;

    /** By job. */
    private final double[] cost;

    private final double[] trialCost;

    /** By stage, for the step in hand: where the job came from and went to, and the first position that was timed anew. */
    private final int[] from;

    private final int[] to;
    private final int[] timedFrom;
    private double total;
    private long timed;

    OvertakingAnnealer(FlowLine line, int count) {
        this.line = line;
        this.count = count;
        stages = line.firstStep[1];
        sequence = new int[stages][count];
        position = new int[stages][count];
        seconds = byStageAndJob(line.seconds);
        lag = byStageAndJob(line.lag);
        end = new int[stages][count];
        trialEnd = new int[stages][count];
        int[] first = line.firstState();
        freeAt = IntStream.range(0, stages)
                .map(stage -> first[line.machine[stage]])
                .toArray();
        cost = new double[count];
        trialCost = new double[count];
        from = new int[stages];
        to = new int[stages];
        timedFrom = new int[stages];
    }

    static boolean supports(FlowLine line) {
        int stages = line.firstStep[1];
        return !line.hasSetups
                && stages > 2
                && IntStream.range(0, line.firstStep.length).allMatch(job -> line.firstStep[job] == job * stages)
                && IntStream.range(0, line.machine.length)
                        .allMatch(step -> line.machine[step] == line.machine[step % stages]);
    }

    /** Returns the best that it meets. */
    PriorityVector anneal(Jobs jobs, Solution start, AnnealingRun run, SplittableRandom random) {
        load(jobs, start);
        int[][] best = Arrays.stream(position).map(int[]::clone).toArray(int[][]::new);
        double lowest = total;
        for (int steps = 0;
                run.goesOnAfter(steps, Sequences.OPERATIONS_PER_BATCH / Sequences.OPERATIONS_PER_ITERATION)
                        && lowest > 0; ) {
            double temperature = run.temperature();
            long batchEnd = timed + Sequences.OPERATIONS_PER_BATCH;
            for (steps = 0; timed < batchEnd; steps++) {
                if (step(temperature, random) && total < lowest) {
                    lowest = total;
                    Arrays.setAll(best, stage -> position[stage].clone());
                }
            }
        }
        PriorityVector priorities = PriorityVector.exactly(start.start, start.mode);
        for (int job = 0; job < count; job++) {
            for (int stage = 0; stage < stages; stage++) {
                priorities.key[jobs.operations[job][stage]] = stage * count + best[stage][job];
            }
        }
        return priorities;
    }

    private int[][] byStageAndJob(int[] byStep) {
        return IntStream.range(0, stages)
                .mapToObj(stage -> IntStream.range(0, count)
                        .map(job -> byStep[job * stages + stage])
                        .toArray())
                .toArray(int[][]::new);
    }

    private void load(Jobs jobs, Solution start) {
        for (int stage = 0; stage < stages; stage++) {
            int own = stage;
            sequence[stage] = IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingInt(job -> start.start[jobs.operations[job][own]]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            for (int at = 0; at < count; at++) {
                position[stage][sequence[stage][at]] = at;
            }
            from[stage] = 0;
            to[stage] = count - 1;
            Arrays.fill(end[stage], -1);
        }
        total = price(0);
        keep(0);
    }

    private boolean step(double temperature, SplittableRandom random) {
        timed += stages;
        int cut = random.nextInt(1, stages);
        int kind = random.nextInt(100);
        int first = kind < ON_LAST_STAGES ? cut : 0;
        int until = kind >= 100 - ON_FIRST_STAGES ? cut : stages;
        int reach = first == 0 && until == stages ? count : OVERTAKING_REACH;
        int distance = (int) Math.exp(random.nextDouble() * Math.log(reach));
        int front = random.nextInt(count);
        if (front + distance >= count) {
            return false;
        }
        boolean forwards = random.nextBoolean();
        int job = sequence[cut][forwards ? front + distance : front];
        int passed = sequence[cut][forwards ? front : front + distance];
        for (int stage = first; stage < stages; stage++) {
            from[stage] = position[stage][job];
            boolean moves = stage < until && (position[stage][passed] < from[stage]) == forwards;
            to[stage] = moves ? position[stage][passed] : from[stage];
            move(stage, from[stage], to[stage]);
        }
        double tried = price(first);
        if (tried <= total - temperature * Math.log(1 - random.nextDouble())) {
            total = tried;
            keep(first);
            return true;
        }
        for (int stage = first; stage < stages; stage++) {
            move(stage, to[stage], from[stage]);
        }
        copyEnds(first, end, trialEnd);
        return false;
    }

    private void move(int stage, int source, int target) {
        int[] jobs = sequence[stage];
        int job = jobs[source];
        int direction = Integer.signum(target - source);
        for (int at = source; at != target; at += direction) {
            jobs[at] = jobs[at + direction];
            position[stage][jobs[at]] = at;
        }
        jobs[target] = job;
        position[stage][job] = target;
    }

    /** Times each stage from the first position whose job has moved, or has another end on the stage before. */
    private double price(int firstStage) {
        int changedFrom = count;
        for (int stage = firstStage; stage < stages; stage++) {
            timedFrom[stage] =
                    from[stage] == to[stage] ? changedFrom : Math.min(changedFrom, Math.min(from[stage], to[stage]));
            changedFrom = time(stage);
        }
        int last = stages - 1;
        double sum = line.makespanCost(trialEnd[last][sequence[last][count - 1]]);
        for (int at = 0; at < count; at++) {
            int job = sequence[last][at];
            trialCost[job] = trialEnd[last][job] == end[last][job] ? cost[job] : line.costOf(job, trialEnd[last][job]);
            sum += trialCost[job];
        }
        return sum;
    }

    /** Returns the first position on the next stage whose job has a new end. */
    private int time(int stage) {
        int[] jobs = sequence[stage];
        int[] ends = trialEnd[stage];
        int[] old = end[stage];
        int[] own = seconds[stage];
        int[] arrival = stage == 0 ? line.release : trialEnd[stage - 1];
        int[] wait = lag[Math.max(0, stage - 1)];
        int[] next = position[Math.min(stages - 1, stage + 1)];
        int time = timedFrom[stage] == 0 ? freeAt[stage] : ends[jobs[timedFrom[stage] - 1]];
        int changedFrom = count;
        for (int at = timedFrom[stage]; at < count; at++) {
            int job = jobs[at];
            time = Math.max(time, arrival[job] + (stage == 0 ? 0 : wait[job])) + own[job];
            ends[job] = time;
            changedFrom = Math.min(changedFrom, time == old[job] ? count : next[job]);
        }
        timed += count - timedFrom[stage];
        return changedFrom;
    }

    private void keep(int firstStage) {
        copyEnds(firstStage, trialEnd, end);
        System.arraycopy(trialCost, 0, cost, 0, count);
    }

    private void copyEnds(int firstStage, int[][] source, int[][] target) {
        for (int stage = firstStage; stage < stages; stage++) {
            System.arraycopy(source[stage], 0, target[stage], 0, count);
        }
    }
}
