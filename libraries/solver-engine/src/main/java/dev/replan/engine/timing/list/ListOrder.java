package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Split;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.timing.IntStack;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Turns any priority list into a sequence that a {@link Timeline} can place. Committed work comes first. Every other operation keeps its
 * place in the list, unless it has to wait for a predecessor, a commitment on its machine, or work that makes its material. The members
 * of a batch come together, and so do the operations that {@code maxWait} links.
 */
final class ListOrder {
    /** The result. */
    final int[] sequence;

    /** By position: the number of operations that are placed together from there. It holds only for the first of them. */
    final int[] together;

    /** By operation. It differs from the given one only where that would wait for ever. */
    final int[] mode;

    private final Problem problem;
    private final Flow flow;
    private final BatchRule batch;
    private final BatchLabels labels;
    private final ChainGates gates;
    private final boolean hasCommitments;
    private final boolean waitsForProducers;

    /** The operations whose turn is before the list: the committed ones, then those with a frozen split or an expiring {@code maxWait}. */
    private final int[] pressing;

    private final int[] openPredecessors;
    private final boolean[] offered;
    private final boolean[] done;
    private final long[] stock;

    /** The operations to try next, the last first, and those that something other than a predecessor holds up. */
    private final IntStack next;

    private final IntStack waiting;
    private final boolean[] isWaiting;
    private final BitSet leftOutOfBatch = new BitSet();
    private Allocations allocations;
    private int count;
    private boolean mayHaveFreed;
    private boolean committing;

    ListOrder(Problem problem) {
        this.problem = problem;
        flow = problem.flow;
        batch = new BatchRule(problem);
        labels = new BatchLabels(problem);
        gates = new ChainGates(problem);
        hasCommitments = problem.uses(Feature.COMMITMENTS);
        waitsForProducers = problem.materials.anyIsMade();
        pressing = IntStream.range(0, problem.size)
                .filter(operation -> flow.startBy[operation] != Flow.NO_LIMIT || problem.frozenSplit[operation] != null)
                .boxed()
                .sorted(Comparator.comparingInt(operation -> flow.startBy[operation]))
                .mapToInt(Integer::intValue)
                .toArray();
        sequence = new int[problem.size];
        together = new int[problem.size];
        mode = new int[problem.size];
        openPredecessors = new int[problem.size];
        offered = new boolean[problem.size];
        done = new boolean[problem.size];
        isWaiting = new boolean[problem.size];
        stock = new long[problem.materials.count];
        next = new IntStack();
        waiting = new IntStack();
        allocations = new Allocations(problem);
    }

    void arrange(int[] list, int[] modes, Allocations given) {
        leftOutOfBatch.clear();
        rearrange(list, modes, given);
    }

    /** From the next {@link #rearrange} on, the members after the first of the batch at this position wait for their own turns. */
    void dissolveBatchAt(int position) {
        for (int i = position + 1; i < position + together[position]; i++) {
            leftOutOfBatch.set(sequence[i]);
        }
    }

    void rearrange(int[] list, int[] modes, Allocations given) {
        reset(list, modes, given);
        committing = true;
        for (int operation : problem.turns) {
            offer(operation);
        }
        committing = false;
        for (int i = 0, committed = count; i < committed; i++) {
            for (int successor : problem.successors.of(sequence[i])) {
                if (flow.isTight(sequence[i], successor)) {
                    offer(successor);
                }
            }
        }
        for (int operation : pressing) {
            offer(operation);
        }
        for (int operation : list) {
            offer(operation);
        }
        while (count < problem.size) {
            forceOne();
        }
    }

    private void reset(int[] list, int[] modes, Allocations given) {
        allocations = given;
        count = 0;
        System.arraycopy(modes, 0, mode, 0, problem.size);
        System.arraycopy(problem.predecessors.count, 0, openPredecessors, 0, problem.size);
        System.arraycopy(problem.materials.supplied, 0, stock, 0, stock.length);
        Arrays.fill(offered, false);
        Arrays.fill(done, false);
        Arrays.fill(isWaiting, false);
        waiting.clear();
        labels.load(list, mode, given);
        gates.clear();
    }

    private void offer(int operation) {
        offered[operation] = true;
        tryToAdd(operation);
        drain();
    }

    private void drain() {
        while (!next.isEmpty() || mayHaveFreed) {
            if (next.isEmpty()) {
                mayHaveFreed = false;
                while (!waiting.isEmpty()) {
                    int operation = waiting.pop();
                    isWaiting[operation] = false;
                    next.push(operation);
                }
            } else {
                tryToAdd(next.pop());
            }
        }
    }

    private void tryToAdd(int operation) {
        if (done[operation] || openPredecessors[operation] > 0 || isWaiting[operation]) {
            return;
        }
        boolean prefersToWait = !committing && (labels.awaitsMember(operation) || gates.isClosed(operation));
        if (prefersToWait || !isAllowed(operation) || !hasStock(operation)) {
            isWaiting[operation] = true;
            waiting.push(operation);
        } else {
            addWithItsBatch(operation);
        }
    }

    /** When everything waits, the first operation that can go on does, without its batch or chain, and if need be on another machine. */
    private void forceOne() {
        int chosen = -1;
        for (int i = 0; i < waiting.size() && chosen < 0; i++) {
            int operation = waiting.get(i);
            chosen = !done[operation] && hasStock(operation) && moveToAllowedMachine(operation) ? operation : -1;
        }
        for (int i = 0; chosen < 0; i++) {
            chosen = done[waiting.get(i)] ? -1 : waiting.get(i);
        }
        addWithItsBatch(chosen);
        drain();
    }

    private boolean moveToAllowedMachine(int operation) {
        for (int other = problem.firstMode[operation];
                !isAllowed(operation) && other < problem.firstMode[operation + 1];
                other++) {
            if (isAllowed(operation, other)) {
                mode[operation] = other;
                allocations.split[operation] = null;
            }
        }
        return isAllowed(operation);
    }

    private void addWithItsBatch(int operation) {
        int first = count;
        add(operation);
        if (labels.has(operation)) {
            batch.open(operation, mode[operation]);
            for (int mate = labels.first(operation); mate != BatchLabels.END; mate = labels.next(mate)) {
                boolean mayRide = problem.committed[mate]
                        ? problem.committed[operation]
                        : !committing || problem.materials.consumes[mate].length == 0;
                if (!done[mate]
                        && openPredecessors[mate] == 0
                        && mayRide
                        && !leftOutOfBatch.get(mate)
                        && hasStock(mate)
                        && batch.add(mate, mode[mate])) {
                    add(mate);
                }
            }
        }
        together[first] = count - first;
        for (int i = count - 1; i >= first; i--) {
            free(sequence[i]);
        }
    }

    private void add(int operation) {
        done[operation] = true;
        sequence[count++] = operation;
        for (int i = 0; waitsForProducers && i < problem.materials.consumes[operation].length; i++) {
            Materials.Amount amount = problem.materials.consumes[operation][i];
            stock[amount.material()] -= amount.millionths();
        }
    }

    /** Lets go what waited for an operation. */
    private void free(int operation) {
        for (Materials.Amount amount : problem.materials.produces[operation]) {
            stock[amount.material()] += amount.millionths();
            mayHaveFreed = true;
        }
        mayHaveFreed |= problem.committed[operation];
        mayHaveFreed |= gates.pass(operation);
        for (int successor : problem.successors.of(operation)) {
            if (--openPredecessors[successor] == 0) {
                mayHaveFreed |= labels.becomesEligible(successor);
                if (offered[successor] || (!committing && flow.tightPredecessors[successor].length > 0)) {
                    next.push(successor);
                }
            }
        }
    }

    private boolean isAllowed(int operation) {
        if (!hasCommitments) {
            return true;
        }
        Split split = allocations.split[operation];
        return split == null
                ? isAllowed(operation, mode[operation])
                : split.parts().stream().allMatch(part -> isAllowed(operation, part.mode()));
    }

    private boolean isAllowed(int operation, int inMode) {
        for (int committed : problem.machines.commitments[problem.modeMachine[inMode]]) {
            if (!done[committed]) {
                return committed == operation;
            }
        }
        return true;
    }

    private boolean hasStock(int operation) {
        for (int i = 0; waitsForProducers && i < problem.materials.consumes[operation].length; i++) {
            Materials.Amount amount = problem.materials.consumes[operation][i];
            if (stock[amount.material()] < amount.millionths()
                    && problem.materials.leadTime[amount.material()] == Materials.NO_LEAD_TIME) {
                return false;
            }
        }
        return true;
    }
}
