package dev.replan.engine.search.lists;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.timing.list.BatchRule;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Moves an operation into another batch or out of its own, merges two batches, or takes one to another machine. */
final class BatchMoves {
    // Annealing on priority lists. The kinds of move are drawn in proportion to their weights.

    /** The chance, in percent, that a batch move takes an operation out of its batch. */
    private static final int LEAVE_BATCH = 20;

    /** The chance, in percent, that it moves a whole batch. All other batch moves join one. */
    private static final int MOVE_BATCH = 20;

    /** The chance, in percent, that the rest of its batch follows an operation that joins another. */
    private static final int MERGE_BATCHES = 30;

    /** The batch to join is the nearest of up to 2 to this power. */
    private static final int HOST_TRIES_EXPONENT = 7;

    private static final int NONE = -1;

    private final Problem problem;
    private final BatchRule rule;

    /** By operation, in the current schedule. */
    private final int[] start;

    /** The operations that can run in a batch, and by operation those of its family. */
    private final int[] batchable;

    private final int[][] sameFamily;
    private final boolean[] labelInUse;
    private final int[] members;

    BatchMoves(Problem problem, int[] start) {
        this.problem = problem;
        this.start = start;
        rule = new BatchRule(problem);
        batchable = IntStream.range(0, problem.size)
                .filter(operation -> IntStream.range(problem.firstMode[operation], problem.firstMode[operation + 1])
                        .anyMatch(problem::runsInBatches))
                .toArray();
        sameFamily = new int[problem.size][];
        Arrays.stream(batchable)
                .boxed()
                .collect(Collectors.groupingBy(operation -> problem.family[operation]))
                .values()
                .forEach(family -> {
                    int[] shared = family.stream().mapToInt(Integer::intValue).toArray();
                    family.forEach(operation -> sameFamily[operation] = shared);
                });
        labelInUse = new boolean[problem.size];
        members = new int[problem.size];
    }

    boolean makeRandomMove(PriorityList list, SplittableRandom random) {
        int operation = batchable[random.nextInt(batchable.length)];
        if (problem.committed[operation] || list.allocations.split[operation] != null) {
            return false;
        }
        int draw = random.nextInt(100);
        if (draw < LEAVE_BATCH) {
            return leave(list, operation, random);
        }
        if (draw < LEAVE_BATCH + MOVE_BATCH) {
            return moveBatch(list, operation, random);
        }
        int host = host(list, operation, random);
        return host != NONE && join(list, operation, host, random);
    }

    /** Of a few operations of its family, the one that starts nearest to it, or to the time at which it should start. */
    private int host(PriorityList list, int operation, SplittableRandom random) {
        int[] family = sameFamily[operation];
        int time = wishedStart(list, operation, random);
        int host = NONE;
        for (int tries = 1 << random.nextInt(HOST_TRIES_EXPONENT); tries > 0; tries--) {
            int other = family[random.nextInt(family.length)];
            boolean suits = !sharesBatch(list, operation, other)
                    && list.allocations.split[other] == null
                    && problem.runsInBatches(list.mode[other])
                    && problem.modeOn(operation, problem.modeMachine[list.mode[other]]) != Problem.NO_MODE;
            host = suits && (host == NONE || Math.abs(start[other] - time) < Math.abs(start[host] - time))
                    ? other
                    : host;
        }
        return host;
    }

    /** If it does not fit, it takes the place of the host, which takes its old one or runs alone. */
    private boolean join(PriorityList list, int operation, int host, SplittableRandom random) {
        int[] labels = list.allocations.batch;
        int oldLabel = labels[operation];
        int oldMachine = problem.modeMachine[list.mode[operation]];
        int oldIndex = list.indexOf(operation);
        int machine = problem.modeMachine[list.mode[host]];
        int label = labelOf(list, host);
        int count =
                oldLabel != Allocations.ALONE && random.nextInt(100) < MERGE_BATCHES ? membersOf(list, operation) : 0;
        enter(list, operation, label, machine, list.indexOf(host));
        if (fits(list, operation)) {
            for (int i = 0; i < count; i++) {
                tryToEnter(list, members[i], label, machine, list.indexOf(host));
            }
            return true;
        }
        if (problem.committed[host]) {
            return false;
        }
        labels[host] = Allocations.ALONE;
        if (!tryToEnter(list, host, oldLabel, oldMachine, oldIndex)) {
            list.move(host, Math.max(oldIndex, list.indexOf(operation)));
        }
        return fits(list, operation);
    }

    private boolean leave(PriorityList list, int operation, SplittableRandom random) {
        list.allocations.batch[operation] = Allocations.ALONE;
        list.mode[operation] = problem.randomMode(operation, random);
        list.move(
                operation,
                indexAt(list, problem.modeMachine[list.mode[operation]], wishedStart(list, operation, random)));
        return true;
    }

    /** Members that cannot follow stay behind as a batch of their own. */
    private boolean moveBatch(PriorityList list, int operation, SplittableRandom random) {
        int count = membersOf(list, operation);
        int mode = problem.randomMode(operation, random);
        int machine = problem.modeMachine[mode];
        int index = indexAt(
                list,
                machine,
                random.nextBoolean()
                        ? wishedStart(list, operation, random)
                        : start[batchable[random.nextInt(batchable.length)]]);
        list.allocations.batch[operation] = Allocations.ALONE;
        int label = labelOf(list, operation);
        list.mode[operation] = mode;
        list.move(operation, index);
        for (int i = 0; i < count && problem.runsInBatches(mode); i++) {
            tryToEnter(list, members[i], label, machine, list.indexOf(operation));
        }
        return true;
    }

    /** Its present start, or a time between its release and its due date. */
    private int wishedStart(PriorityList list, int operation, SplittableRandom random) {
        long latest = Math.min(
                start[operation],
                problem.orders.due[problem.orderOf[operation]] - problem.modeSeconds[list.mode[operation]]);
        return random.nextBoolean() || latest < problem.release[operation]
                ? start[operation]
                : random.nextInt(problem.release[operation], (int) latest + 1);
    }

    /** The index of the first operation on a machine that ends after a time. */
    private int indexAt(PriorityList list, int machine, int time) {
        for (int index = 0; index < problem.size; index++) {
            int other = list.sequence[index];
            if (problem.modeMachine[list.mode[other]] == machine
                    && start[other] + problem.modeSeconds[list.mode[other]] > time) {
                return index;
            }
        }
        return problem.size - 1;
    }

    private boolean tryToEnter(PriorityList list, int operation, int label, int machine, int index) {
        int oldLabel = list.allocations.batch[operation];
        int oldMode = list.mode[operation];
        int mode = problem.modeOn(operation, machine);
        if (mode == Problem.NO_MODE || (oldLabel == label && label != Allocations.ALONE)) {
            return false;
        }
        list.allocations.batch[operation] = label;
        list.mode[operation] = mode;
        if (problem.committed[operation] || !fits(list, operation)) {
            list.allocations.batch[operation] = oldLabel;
            list.mode[operation] = oldMode;
            return false;
        }
        list.move(operation, index);
        return true;
    }

    private void enter(PriorityList list, int operation, int label, int machine, int index) {
        list.allocations.batch[operation] = label;
        list.mode[operation] = problem.modeOn(operation, machine);
        list.move(operation, index);
    }

    private boolean fits(PriorityList list, int operation) {
        rule.open(operation, list.mode[operation]);
        for (int other : sameFamily[operation]) {
            if (other != operation && sharesBatch(list, operation, other) && !rule.add(other, list.mode[other])) {
                return false;
            }
        }
        return true;
    }

    /** Writes the other members of an operation's batch to {@link #members}, and returns their number. */
    private int membersOf(PriorityList list, int operation) {
        int count = 0;
        for (int other : sameFamily[operation]) {
            if (other != operation && sharesBatch(list, operation, other)) {
                members[count++] = other;
            }
        }
        return count;
    }

    private static boolean sharesBatch(PriorityList list, int operation, int other) {
        int label = list.allocations.batch[operation];
        return operation == other || (label != Allocations.ALONE && list.allocations.batch[other] == label);
    }

    /** An operation that runs alone gets a label that is free. */
    private int labelOf(PriorityList list, int operation) {
        int[] labels = list.allocations.batch;
        if (labels[operation] == Allocations.ALONE) {
            Arrays.fill(labelInUse, false);
            for (int other : batchable) {
                if (labels[other] != Allocations.ALONE) {
                    labelInUse[labels[other]] = true;
                }
            }
            int free = 0;
            while (labelInUse[free]) {
                free++;
            }
            labels[operation] = free;
        }
        return labels[operation];
    }
}
