package dev.replan.engine.timing.list;

import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lets a {@link ScheduleBuilder} append to a list schedule. An operation on a batch machine takes others along that wait for it, so
 * they are already placed when their own turn comes.
 */
public final class ListBuilder {
    public final ListScheduler scheduler;

    private final Problem problem;
    private final Timeline timeline;
    private final BatchRule batch;
    private final int[] members;
    private final int[] mode;

    /** The eligible operations that could join a batch, by due date. */
    private final NavigableSet<Integer> waitingForBatch;

    private final Allocations allocations;
    private final Allocations unallocated;

    /** The batches that an earlier plan had, and the starts that it gave them. */
    private Allocations earlier;

    private int[] earlierStart;

    public ListBuilder(Problem problem, Objective objective) {
        this.problem = problem;
        scheduler = new ListScheduler(problem, objective);
        timeline = scheduler.timeline;
        batch = new BatchRule(problem);
        members = new int[problem.size];
        mode = new int[problem.size];
        waitingForBatch = new TreeSet<>(
                Comparator.<Integer>comparingLong(operation -> problem.orders.due[problem.orderOf[operation]])
                        .thenComparing(Comparator.naturalOrder()));
        unallocated = new Allocations(problem);
        allocations = unallocated.copy();
        earlier = unallocated;
        earlierStart = new int[problem.size];
    }

    public void clear() {
        scheduler.clear();
        waitingForBatch.clear();
        follow(null, earlierStart);
    }

    public void follow(@Nullable Allocations given, int[] starts) {
        earlier = requireNonNullElse(given, unallocated);
        earlierStart = starts;

        allocations.set(earlier);
        Arrays.fill(allocations.batch, Allocations.ALONE);
    }

    public void becomesEligible(int operation) {
        for (int each = problem.firstMode[operation]; each < problem.firstMode[operation + 1]; each++) {
            if (problem.runsInBatches(each)) {
                waitingForBatch.add(operation);
            }
        }
    }

    public boolean isPlaced(int operation) {
        return timeline.isPlaced(operation);
    }

    public @Nullable Load lastOn(int machine) {
        return timeline.machines.at(machine, timeline.machines.count(machine) - 1);
    }

    /** A guess at when an operation's materials and its own people and tools let it start, from a clock time on. */
    public int suppliedFrom(int operation, int inMode, int from, int setup) {
        int time = Math.max(from, timeline.materials.readyAt(operation));
        Demand[] demands = problem.modeDemands[inMode];
        for (int i = demands.length == 0 ? 0 : problem.machineDemandCount(inMode); i < demands.length; i++) {
            int lead = demands[i].duringSetup ? Math.min(setup, time) : 0;
            int seconds = lead + (demands[i].duringRun ? problem.modeSeconds[inMode] : 0);
            time = seconds == 0
                    ? time
                    : Math.min(
                            Problem.LATEST,
                            lead + timeline.resources.roughlyFreeFrom(demands[i], time - lead, seconds));
        }
        return time;
    }

    /** The operation would start at about {@code start} by itself. */
    public void place(int operation, int inMode, int start) {
        members[0] = operation;
        mode[operation] = inMode;
        int count = 1;
        if (problem.runsInBatches(inMode) && allocations.split[operation] == null) {
            batch.open(operation, inMode);
            boolean hadBatch = earlier.batch[operation] != Allocations.ALONE;
            count = hadBatch
                    ? addMates(count, earlier.batch[operation], Math.max(start, earlierStart[operation]))
                    : count;
            count = problem.flow.chain[operation] == Flow.NO_CHAIN ? addMates(count, Allocations.ALONE, start) : count;
        }
        for (int i = 0; i < count && !waitingForBatch.isEmpty(); i++) {
            waitingForBatch.remove(members[i]);
            allocations.batch[members[i]] = count > 1 ? operation : Allocations.ALONE;
        }
        timeline.place(members, 0, count, mode, allocations);
    }

    /** Operations with a {@code maxWait} share only the batches that a search has found to work. */
    private int addMates(int known, int label, int readyBy) {
        int count = known;
        int machine = problem.modeMachine[mode[members[0]]];
        int looked = 0;
        for (int mate : waitingForBatch) {
            if (++looked > Parameters.Dispatching.MAX_CANDIDATES) {
                break;
            }
            int mateMode = mate == members[0] || earlier.batch[mate] != label
                    ? Problem.NO_MODE
                    : problem.modeOn(mate, machine);
            if (mateMode != Problem.NO_MODE
                    && allocations.split[mate] == null
                    && (label != Allocations.ALONE || isFreeToJoin(mate))
                    && Math.max(timeline.readyAt(mate), timeline.materials.readyAt(mate)) <= readyBy
                    && batch.add(mate, mateMode)) {
                mode[mate] = mateMode;
                members[count++] = mate;
            }
        }
        return count;
    }

    private boolean isFreeToJoin(int operation) {
        return problem.flow.chain[operation] == Flow.NO_CHAIN
                && !problem.hasTimedPin(operation)
                && !problem.committed[operation];
    }

    public Solution finish() {
        return scheduler.needsNoArranging()
                ? scheduler.finish(allocations)
                : scheduler.build(scheduler.schedule.sequence.clone(), mode, allocations);
    }
}
