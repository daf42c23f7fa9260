package dev.replan.engine.timing.list;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.cost.CostEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.solution.Solution;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a schedule from a priority list, by serial schedule generation. It can be reused, and then places anew only from the first
 * operation whose decisions differ from the last time.
 */
public final class ListScheduler {
    private static final List<ListRightShift.Limit> LIMITS = List.of(ListRightShift.Limit.values());

    public final Schedule schedule;
    public final Timeline timeline;

    private final Problem problem;
    private final ListOrder order;
    private final MaxWaitRule maxWaits;
    private final @Nullable ListRightShift rightShift;
    private final CostEvaluator evaluator;
    private final @Nullable OptionChoice options;
    private final boolean hasMaxWaits;
    private final boolean hasCommittedBatches;
    private final boolean linksMachines;

    /** By operation: the least time from its end to the makespan. */
    private final int[] tail;

    /** The decisions behind what is placed. */
    private final Allocations placed;

    private final int[] placedMode;
    private final int[] placedTogether;

    /** Whether what is placed follows from those decisions alone. */
    private boolean reusable;

    private boolean choosesOptions;

    /** The number of limits of the right shift that gave the lowest objective. */
    private int bestShift;

    public ListScheduler(Problem problem, Objective objective) {
        this.problem = problem;
        schedule = new Schedule(problem);
        timeline = new Timeline(problem, schedule);
        order = new ListOrder(problem);
        maxWaits = new MaxWaitRule(problem, schedule, timeline);
        rightShift = objective.pricesStartShift() || problem.uses(Feature.EARLINESS)
                ? new ListRightShift(problem, objective, schedule, timeline, maxWaits)
                : null;
        evaluator = new CostEvaluator(problem, objective);
        options = OptionChoice.isOffered(problem) ? new OptionChoice(problem, timeline) : null;
        hasMaxWaits = problem.uses(Feature.MAX_WAITS);
        hasCommittedBatches = problem.uses(Feature.COMMITMENTS) && problem.uses(Feature.BATCHES);
        linksMachines = objective.pricesChanges();
        tail = ChainLengths.tails(problem);
        placed = new Allocations(problem);
        placedMode = new int[problem.size];
        placedTogether = new int[problem.size];
    }

    public Solution build(int[] list, int[] modes, Allocations allocations) {
        Allocations own = allocations.copy();
        evaluate(list, modes, own, Integer.MAX_VALUE);
        if (rightShift != null && bestShift < LIMITS.size()) {
            placeAll(own, Integer.MAX_VALUE);
            rightShift.begin();
            LIMITS.subList(0, bestShift).forEach(rightShift::apply);
        }
        return evaluator.toSolution(schedule, own);
    }

    /** Builds the schedule of a solution again, to look at it. */
    public Solution rebuild(Solution solution) {
        return build(solution.sequence, solution.mode, requireNonNull(solution.allocations));
    }

    /**
     * Returns the objective, or infinity as soon as the makespan must exceed its limit. A split that would wait for ever is taken out of
     * the allocations.
     */
    public double evaluate(int[] list, int[] modes, Allocations allocations, int makespanLimit) {
        order.arrange(list, modes, allocations);
        boolean inTime = placeAll(allocations, makespanLimit);
        while (inTime && hasCommittedBatches && dissolveBrokenBatch()) {
            order.rearrange(list, modes, allocations);
            inTime = placeAll(allocations, makespanLimit);
        }
        if (!inTime) {
            return Double.POSITIVE_INFINITY;
        }
        double lowest = evaluator.objective(schedule);
        bestShift = 0;
        if (rightShift != null && schedule.makespan <= problem.horizon) {
            rightShift.begin();
            for (int limits = 1; limits <= LIMITS.size(); limits++) {
                rightShift.apply(LIMITS.get(limits - 1));
                double objective = evaluator.objective(schedule);
                bestShift = objective < lowest ? limits : bestShift;
                lowest = Math.min(lowest, objective);
            }
        }
        return lowest;
    }

    /** As {@link #evaluate}, but each operation that is placed anew takes the option on its machine that ends it first. The schedule has the new modes. */
    public double evaluateChoosingOptions(int[] list, int[] modes, Allocations allocations, int makespanLimit) {
        choosesOptions = true;
        double objective = evaluate(list, modes, allocations, makespanLimit);
        choosesOptions = false;
        return objective;
    }

    /** Starts afresh, for a caller that places operations on the timeline itself. */
    void clear() {
        reusable = false;
        timeline.clear();
        if (hasMaxWaits) {
            maxWaits.clear();
        }
    }

    /** Whether operations that were placed in any order of precedence obey every rule as they are. */
    boolean needsNoArranging() {
        return !hasMaxWaits
                && rightShift == null
                && commitmentsCameFirst()
                && !problem.materials.anyIsMade()
                && !problem.uses(Feature.SPLIT_LOTS);
    }

    private boolean commitmentsCameFirst() {
        int count = problem.turns.size();
        return IntStream.range(0, count)
                .allMatch(turn -> schedule.sequence[turn] == problem.turns.get(turn)
                        && timeline.loadOf(schedule.sequence[turn]).memberCount == 1);
    }

    /** Evaluates what a caller has placed. */
    Solution finish(Allocations allocations) {
        complete();
        return evaluator.toSolution(schedule, allocations);
    }

    private boolean placeAll(Allocations allocations, int makespanLimit) {
        int kept = reusable ? unchanged(allocations) : 0;
        // Taking an operation back costs about as much as placing it.
        if (2 * kept < timeline.placed() || kept == 0) {
            clear();
        } else {
            timeline.truncate(kept);
        }
        reusable = !hasMaxWaits && rightShift == null;
        while (timeline.placed() < problem.size) {
            int from = timeline.placed();
            int count = order.together[from];
            timeline.place(order.sequence, from, count, order.mode, allocations);
            if (choosesOptions && options != null && count == 1) {
                takeSoonestOption(options, from, allocations);
            }
            remember(from, count, allocations);
            if (schedule.end[order.sequence[from]] > makespanLimit - tail[order.sequence[from]]) {
                return false;
            }
            if (hasMaxWaits) {
                enforceMaxWaits(from, count);
            }
        }
        complete();
        return true;
    }

    /**
     * The members of a batch that can never run as one follow each other. Behind committed work, they would so pass
     * other committed work. Returns whether there was such a batch.
     */
    private boolean dissolveBrokenBatch() {
        for (int from = 0; from < problem.size; from += order.together[from]) {
            int first = order.sequence[from];
            if (problem.committed[first] && timeline.loadOf(first).memberCount < order.together[from]) {
                order.dissolveBatchAt(from);
                return true;
            }
        }
        return false;
    }

    private void takeSoonestOption(OptionChoice choice, int position, Allocations allocations) {
        int operation = order.sequence[position];
        int mode = choice.soonest(operation);
        if (mode != order.mode[operation] && allocations.split[operation] == null && !problem.runsInBatches(mode)) {
            timeline.truncate(position);
            order.mode[operation] = mode;
            timeline.place(order.sequence, position, 1, order.mode, allocations);
        }
    }

    private void enforceMaxWaits(int from, int count) {
        for (int i = from; i < from + count; i++) {
            int again = maxWaits.enforce(order.sequence[i]);
            if (again != MaxWaitRule.KEPT) {
                while (placedTogether[again] == 0) {
                    again--;
                }
                timeline.truncate(again);
                return;
            }
        }
    }

    private void complete() {
        schedule.updateOrderEnds();
        schedule.excessWait = hasMaxWaits ? maxWaits.totalExcess() : 0;
        if (linksMachines) {
            timeline.linkMachines();
        }
    }

    private void remember(int from, int count, Allocations allocations) {
        for (int i = from; i < from + count; i++) {
            int operation = order.sequence[i];
            placedTogether[i] = i == from ? count : 0;
            placedMode[operation] = order.mode[operation];
            placed.split[operation] = allocations.split[operation];
            placed.crew[operation] = allocations.crew[operation];
            placed.notBefore[operation] = allocations.notBefore[operation];
        }
    }

    /** The number of operations at the front that would be placed just as they are. */
    @SuppressWarnings("ReferenceEquality") // Splits and preferences are shared until a move replaces them.
    private int unchanged(Allocations allocations) {
        int from = 0;
        for (; from < timeline.placed() && placedTogether[from] == order.together[from]; from += order.together[from]) {
            for (int i = from; i < from + order.together[from]; i++) {
                int operation = order.sequence[i];
                if (schedule.sequence[i] != operation
                        || placedMode[operation] != order.mode[operation]
                        || placed.split[operation] != allocations.split[operation]
                        || placed.crew[operation] != allocations.crew[operation]
                        || placed.notBefore[operation] != allocations.notBefore[operation]) {
                    return from;
                }
            }
        }
        return from;
    }
}
