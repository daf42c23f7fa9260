package dev.replan.engine.construct;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Dispatching;
import dev.replan.engine.parameters.RuleFactor;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.engine.timing.list.BatchRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the shop forward in time: whichever machine comes free first takes an operation by a {@link DispatchRule}.
 * It can be reused.
 */
public final class Dispatcher {
    private static final int NONE = -1;

    private final Problem problem;
    private final ScheduleBuilder builder;
    private final DispatchPriorities priorities;
    private final CommitmentTracker commitments;

    /** Dispatching ignores pins, so with pins the result is also decoded. */
    private final @Nullable Decoder pinDecoder;

    /** The machines by the time of their next decision. An entry is stale unless it matches {@link #decisionAt}. */
    private final MinHeap decisions = new MinHeap();

    private final int[] decisionAt;

    /** By machine: the modes that it compares, and those that do not fit among them yet. */
    private final int[][] candidates;

    private final int[] candidateCount;
    private final MinHeap[] overflow;

    /** By mode. */
    private final int[] operationOf;

    private final int[] workingReady;
    private final boolean[] waiting;

    private final boolean listScheduling;
    private final boolean sharesSupplies;

    private PriorityOffsets offsets;

    public Dispatcher(Problem problem, Objective objective) {
        this.problem = problem;
        offsets = PriorityOffsets.none(problem);
        listScheduling = problem.needsListScheduling();
        sharesSupplies = !problem.hasMachinesAlone();
        builder = ScheduleBuilder.of(problem, objective);
        priorities = new DispatchPriorities(problem, objective);
        commitments = new CommitmentTracker(problem);
        pinDecoder = problem.uses(Feature.TIMED_PINS) ? new Decoder(problem, objective) : null;
        int machines = problem.machines.count;
        decisionAt = new int[machines];
        candidateCount = new int[machines];
        operationOf = new int[problem.modeMachine.length];
        workingReady = new int[operationOf.length];
        waiting = new boolean[operationOf.length];
        int[] modesOn = new int[machines];
        for (int operation = 0; operation < problem.size; operation++) {
            for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
                operationOf[mode] = operation;
                modesOn[problem.modeMachine[mode]]++;
            }
        }
        candidates = new int[machines][];
        overflow = new MinHeap[machines];
        Arrays.setAll(candidates, machine -> new int[Math.min(modesOn[machine], Dispatching.MAX_CANDIDATES)]);
        Arrays.setAll(overflow, machine -> new MinHeap());
    }

    public Solution dispatch(DispatchRule rule, PriorityOffsets newOffsets) {
        offsets = newOffsets;
        reset(rule);
        while (!decisions.isEmpty()) {
            int time = decisions.lowestKey();
            int machine = decisions.removeLowest();
            if (time == decisionAt[machine]) {
                decisionAt[machine] = Integer.MAX_VALUE;
                decide(machine, time, rule);
            }
        }
        Solution solution = builder.finish();
        return pinDecoder == null
                ? solution
                : Solution.better(
                        solution,
                        pinDecoder.decode(PriorityVector.exactly(solution.start, solution.mode)
                                .following(solution.allocations)));
    }

    private void reset(DispatchRule rule) {
        builder.clear();
        commitments.clear();
        priorities.prepare(rule, offsets);
        Arrays.fill(decisionAt, Integer.MAX_VALUE);
        Arrays.fill(candidateCount, 0);
        for (int operation = 0; operation < problem.size; operation++) {
            if (builder.isEligible(operation)) {
                enqueue(operation);
            }
        }
    }

    /** An eligible operation joins the queue of every machine that can run it. */
    private void enqueue(int operation) {
        for (int mode = problem.firstMode[operation]; mode < problem.firstMode[operation + 1]; mode++) {
            if (!offsets.allows(operation, mode)) {
                continue;
            }
            int machine = problem.modeMachine[mode];
            waiting[mode] = true;
            workingReady[mode] = problem.calendarOf(mode).workingTimeAt(builder.readyAt(operation));
            if (!problem.committed[operation]) {
                overflow[machine].add(priorities.rank(mode, workingReady[mode]), mode);
            }
            decideBy(machine, workingReady[mode]);
        }
    }

    /** Has a machine decide at this working time, or as soon after it as it is free. */
    private void decideBy(int machine, int workingTime) {
        int time = problem.machines.calendar[machine].startAt(Math.max(workingTime, builder.freeAt(machine)));
        if (time < decisionAt[machine]) {
            decisionAt[machine] = time;
            decisions.add(time, machine);
        }
    }

    private void decide(int machine, int time, DispatchRule rule) {
        if (commitments.hasNext(machine)) {
            int mode = problem.firstMode[commitments.next(machine)];
            if (waiting[mode]) {
                commitments.advance(machine);
                take(mode);
            }
            return;
        }
        int firstReady = refreshCandidates(machine);
        if (candidateCount[machine] == 0) {
            return;
        }
        int workingTime = Math.max(firstReady, builder.freeAt(machine));
        if (problem.machines.calendar[machine].startAt(workingTime) > time) {
            decideBy(machine, workingTime);
            return;
        }
        int mode = bestCandidate(machine, workingTime);
        if (sharesSupplies && waitsForSupplies(mode, workingTime)) {
            decideBy(machine, workingTime);
        } else if (isBetterElsewhere(mode, rule)) {
            waiting[mode] = false;
            decideBy(machine, workingTime);
        } else if (!listScheduling && problem.runsInBatches(mode)) {
            takeWithMates(mode, workingTime);
        } else {
            take(mode);
        }
    }

    /** Fills a batch with the most urgent operations that are there, and appends the longest first, so that the others join it. */
    private void takeWithMates(int mode, int workingTime) {
        int machine = problem.modeMachine[mode];
        int start = Math.max(workingTime, workingReady[mode]);
        BatchRule batch = new BatchRule(problem);
        batch.open(operationOf[mode], mode);
        List<Integer> members = new ArrayList<>(List.of(mode));
        Arrays.stream(candidates[machine], 0, candidateCount[machine])
                .filter(mate -> operationOf[mate] != operationOf[mode]
                        && workingReady[mate] <= start
                        && problem.family[operationOf[mate]] == problem.family[operationOf[mode]])
                .boxed()
                .sorted(Comparator.comparingDouble(mate -> priorities.value(mate, workingTime, 0, 0)))
                .forEachOrdered(mate -> {
                    if (waiting[mate]
                            && members.stream().noneMatch(member -> operationOf[member] == operationOf[mate])
                            && batch.add(operationOf[mate], mate)) {
                        members.add(mate);
                    }
                });
        members.sort(Comparator.<Integer>comparingInt(member -> -problem.modeSeconds[member])
                .thenComparingInt(member -> -workingReady[member]));
        members.forEach(this::take);
    }

    /** Drops the candidates that went elsewhere and fills up from the overflow. Returns when the first one is ready. */
    private int refreshCandidates(int machine) {
        int[] modes = candidates[machine];
        int count = 0;
        int firstReady = Integer.MAX_VALUE;
        for (int i = 0; i < candidateCount[machine] || (count < modes.length && !overflow[machine].isEmpty()); i++) {
            int mode = i < candidateCount[machine] ? modes[i] : overflow[machine].removeLowest();
            if (waiting[mode]) {
                modes[count++] = mode;
                firstReady = Math.min(firstReady, workingReady[mode]);
            }
        }
        candidateCount[machine] = count;
        return firstReady;
    }

    private int bestCandidate(int machine, int workingTime) {
        int free = builder.freeAt(machine);
        int best = NONE;
        float lowest = Float.POSITIVE_INFINITY;
        for (int i = 0; i < candidateCount[machine]; i++) {
            int mode = candidates[machine][i];
            int setup = builder.setupIfNext(operationOf[mode], machine);
            int idle = Math.max(0, workingReady[mode] - Math.max(workingTime, free + setup));
            float value = priorities.value(mode, workingTime, setup, idle);
            if (value < lowest || best == NONE) {
                lowest = value;
                best = mode;
            }
        }
        return best;
    }

    /** Only the best candidate is asked about its material and its tools. If it must wait for them, the machine decides anew. */
    private boolean waitsForSupplies(int mode, int workingTime) {
        int operation = operationOf[mode];
        WorkingCalendar calendar = problem.calendarOf(mode);
        int start = Math.max(Math.max(workingTime, workingReady[mode]), builder.workingStartIfNext(operation, mode));
        int supplied = calendar.workingTimeAt(builder.suppliedFrom(operation, mode, calendar.startAt(start)));
        workingReady[mode] = supplied > start ? supplied : workingReady[mode];
        return supplied > start;
    }

    private boolean isBetterElsewhere(int mode, DispatchRule rule) {
        int operation = operationOf[mode];
        if (problem.modeCount(operation) == 1) {
            return false;
        }
        double here = penalisedEnd(operation, mode, rule);
        for (int other = problem.firstMode[operation]; other < problem.firstMode[operation + 1]; other++) {
            if (other != mode
                    && waiting[other]
                    && !commitments.hasNext(problem.modeMachine[other])
                    && penalisedEnd(operation, other, rule) < here) {
                return true;
            }
        }
        return false;
    }

    /** The operation's end in this mode, plus penalties for the machine time that it uses and for leaving the guide. */
    private double penalisedEnd(int operation, int mode, DispatchRule rule) {
        int machineTime = problem.modeSeconds[mode] + builder.setupIfNext(operation, problem.modeMachine[mode]);
        return builder.endIfNext(operation, mode)
                + (offsets.leavesGuide(operation, mode) ? priorities.guideMarginSeconds() : 0)
                + rule.weight(RuleFactor.PATIENCE) * machineTime;
    }

    private void take(int mode) {
        int operation = operationOf[mode];
        append(operation, mode);
        if (listScheduling && problem.runsInBatches(mode)) {
            Load batch = builder.listScheduler().orElseThrow().timeline.loadOf(operation);
            for (int position = batch.position + 1; position < builder.placedCount(); position++) {
                appendIfWaiting(builder.schedule.sequence[position]);
            }
        }
        decideBy(problem.modeMachine[mode], 0);
    }

    /** Committed members are taken in their turns. */
    private void appendIfWaiting(int member) {
        if (!problem.committed[member]
                && IntStream.range(problem.firstMode[member], problem.firstMode[member + 1])
                        .anyMatch(mode -> waiting[mode])) {
            append(member, builder.schedule.mode[member]);
        }
    }

    private void append(int operation, int mode) {
        builder.append(operation, mode);
        Arrays.fill(waiting, problem.firstMode[operation], problem.firstMode[operation + 1], false);
        for (int successor : problem.successors.of(operation)) {
            if (builder.isEligible(successor)) {
                enqueue(successor);
            }
        }
    }
}
