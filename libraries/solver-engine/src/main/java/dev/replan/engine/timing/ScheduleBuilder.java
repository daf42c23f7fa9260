package dev.replan.engine.timing;

import dev.replan.engine.cost.CostEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.list.Bindings;
import dev.replan.engine.timing.list.ListBuilder;
import dev.replan.engine.timing.list.ListScheduler;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a schedule by appending one operation after another, each at its earliest start. It can be reused.
 *
 * <p>In a shop that needs list scheduling, the methods that look ahead know only of machines and predecessors, so they give estimates.
 */
public final class ScheduleBuilder {
    public final Schedule schedule;

    private final Problem problem;
    private final TimingRules rules;
    private final CostEvaluator evaluator;
    private final @Nullable RightShift rightShift;

    private final int[] readyAt;
    private final int[] openPredecessors;
    private final int[] lastOnMachine;
    private int appended;

    /** Present if the shop needs list scheduling. */
    private final @Nullable ListBuilder lists;

    public ScheduleBuilder(Problem problem, Objective objective) {
        this.problem = problem;
        lists = problem.needsListScheduling() ? new ListBuilder(problem, objective) : null;
        schedule = lists == null ? new Schedule(problem) : lists.scheduler.schedule;
        rules = new TimingRules(problem, schedule);
        evaluator = new CostEvaluator(problem, objective);
        rightShift = objective.pricesStartShift() ? new RightShift(problem, schedule, rules, evaluator) : null;
        readyAt = new int[problem.size];
        openPredecessors = new int[problem.size];
        lastOnMachine = new int[problem.machines.count];
        clear();
    }

    public void clear() {
        appended = 0;
        System.arraycopy(problem.release, 0, readyAt, 0, problem.size);
        System.arraycopy(problem.predecessors.count, 0, openPredecessors, 0, problem.size);
        Arrays.fill(lastOnMachine, problem.size);
        if (lists != null) {
            lists.clear();
            IntStream.range(0, problem.size).filter(this::isEligible).forEach(lists::becomesEligible);
        }
    }

    /**
     * After {@link #clear}: keeps an earlier solution's batches, splits and people as far as they still hold.
     *
     * @param starts by operation: until when its earlier batch may wait for its members
     */
    public void follow(@Nullable Allocations earlier, int[] starts) {
        if (lists != null) {
            lists.follow(earlier, starts);
        }
    }

    /** The length of the schedule's sequence so far. */
    public int placedCount() {
        return lists == null ? appended : lists.scheduler.timeline.placed();
    }

    /** Whether an eligible operation was taken along in a batch. Appending it then only frees its successors. */
    public boolean isInBatchAlready(int operation) {
        return lists != null && lists.isPlaced(operation);
    }

    /** A guess at when an operation's materials, and the people and tools of its own needs, let it start from a clock time on. */
    public int suppliedFrom(int operation, int mode, int from) {
        return lists == null
                ? from
                : lists.suppliedFrom(operation, mode, from, setupIfNext(operation, problem.modeMachine[mode]));
    }

    /** Whether all predecessors of an operation are appended. */
    public boolean isEligible(int operation) {
        return openPredecessors[operation] == 0;
    }

    /** The clock time from which an operation's release and the predecessors appended so far let it start. */
    public int readyAt(int operation) {
        return readyAt[operation];
    }

    /** The working time at which a machine finishes what is appended so far. */
    public int freeAt(int machine) {
        Load last = lists == null ? null : lists.lastOn(machine);
        return last != null ? last.workingEnd : rules.machines.freeAt(machine, lastOnMachine[machine]);
    }

    public int setupIfNext(int operation, int machine) {
        Load last = lists == null ? null : lists.lastOn(machine);
        return last != null
                ? problem.machines.setups[machine].between(last.family, problem.family[operation])
                : rules.machines.setup(operation, machine, lastOnMachine[machine]);
    }

    public int workingStartIfNext(int operation, int mode) {
        if (lists != null) {
            int machine = problem.modeMachine[mode];
            int ready = problem.calendarOf(mode).workingTimeAt(readyAt[operation]);
            return rules.calendars.firstStart(
                    operation, mode, Math.max(freeAt(machine) + setupIfNext(operation, machine), ready));
        }
        return rules.earliestStart(operation, mode, lastOnMachine[problem.modeMachine[mode]], readyAt[operation]);
    }

    public int endIfNext(int operation, int mode) {
        return rules.calendars.end(mode, workingStartIfNext(operation, mode));
    }

    /**
     * Whether appending an operation now would keep its machine busy beyond the time at which {@code other} is ready.
     */
    public boolean wouldDelay(int operation, int mode, int other) {
        int machineReady = workingStartIfNext(operation, mode)
                + problem.modeSeconds[mode]
                + rules.machines.setup(other, problem.modeMachine[mode], operation);
        return machineReady > problem.calendarOf(mode).workingTimeAt(readyAt[other]);
    }

    /** Puts an eligible operation last on the machine of its mode. */
    public void append(int operation, int mode) {
        if (lists != null) {
            appendToList(lists, operation, mode);
            return;
        }
        int machine = problem.modeMachine[mode];
        int workingStart = workingStartIfNext(operation, mode);
        schedule.sequence[appended++] = operation;
        schedule.mode[operation] = mode;
        schedule.previous[operation] = lastOnMachine[machine];
        lastOnMachine[machine] = operation;
        rules.calendars.place(operation, workingStart);
        int arrival = rules.precedence.arrivalFrom(operation);
        for (int successor : problem.successors.of(operation)) {
            readyAt[successor] = Math.max(readyAt[successor], arrival);
            openPredecessors[successor]--;
        }
    }

    private void appendToList(ListBuilder list, int operation, int mode) {
        if (!list.isPlaced(operation)) {
            list.place(operation, mode, problem.calendarOf(mode).startAt(workingStartIfNext(operation, mode)));
        }
        for (int successor : problem.successors.of(operation)) {
            readyAt[successor] = Math.max(
                    readyAt[successor],
                    list.scheduler.timeline.arrivalFrom(/* predecessor= */ operation, /* operation= */ successor));
            if (--openPredecessors[successor] == 0) {
                list.becomesEligible(successor);
            }
        }
    }

    /** Starts afresh and appends all operations of a feasible sequence. */
    public void appendAll(int[] sequence, int[] modes) {
        clear();
        for (int operation : sequence) {
            append(operation, modes[operation]);
        }
    }

    /** Once every operation is appended: shifts operations right where that is cheaper, and evaluates the result. */
    public Solution finish() {
        if (lists != null) {
            return lists.finish();
        }
        schedule.updateOrderEnds();
        if (rightShift != null) {
            rightShift.apply();
        }
        return evaluator.toSolution(schedule, null);
    }

    /** Times and evaluates a feasible sequence. */
    public Solution build(int[] sequence, int[] modes) {
        appendAll(sequence, modes);
        return finish();
    }

    /** Builds the schedule of a solution again, to look at it. */
    public void rebuild(Solution solution) {
        if (lists != null) {
            lists.scheduler.rebuild(solution);
        } else {
            build(solution.sequence, solution.mode);
        }
    }

    /** Present if the shop needs list scheduling. */
    public Optional<ListScheduler> listScheduler() {
        return Optional.ofNullable(lists).map(list -> list.scheduler);
    }

    /** The clock time at which an appended operation's setup begins. The setup ends exactly when the operation starts.
     */
    public int setupStart(int operation) {
        int setup = rules.machines.setup(operation, schedule.machine(operation), schedule.previous[operation]);
        return problem.calendarOf(schedule.mode[operation]).startAt(schedule.workingStart(operation) - setup);
    }

    /** The clock time from which an appended operation lets its successors start. */
    public int arrivalFrom(int operation) {
        return rules.precedence.arrivalFrom(operation);
    }

    /** What bounds each start. Call it after every operation is appended, and before {@link #finish} shifts any. */
    public Bindings bindings() {
        Bindings bindings = new Bindings(problem);
        if (lists != null) {
            lists.scheduler.timeline.record(bindings);
        } else {
            rules.record(bindings);
        }
        return bindings;
    }
}
