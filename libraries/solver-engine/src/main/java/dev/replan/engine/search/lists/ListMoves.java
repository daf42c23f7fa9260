package dev.replan.engine.search.lists;

import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Flow;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Allocations;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.ListScheduler;
import dev.replan.model.shop.Amounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws the moves of a {@link ListAnnealer}. Which kinds there are depends on the features of the shop. */
final class ListMoves {
    // Annealing on priority lists. The kinds of move are drawn in proportion to their weights.

    /** The weight of moving a critical operation past the one that it waits for. */
    private static final double LISTS_PASS_BLOCKER = 40;

    /** The weight of moving an operation in the list. */
    private static final double LISTS_SHIFT = 20;

    /** The weight of moving all operations of an order. */
    private static final double LISTS_SHIFT_ORDER = 10;

    /** The weight of sorting the list by start. */
    private static final double LISTS_SORT_BY_START = 2;

    /** The weight of changing a mode. */
    private static final double LISTS_MODE = 40;

    /** The weight of preferring other people or tools. */
    private static final double LISTS_CREW = 15;

    /** The weight of changing a batch, if every operation can be in one. */
    private static final double LISTS_BATCH = 200;

    /** The weight of changing a split, if every lot may be split. */
    private static final double LISTS_SPLIT = 60;

    /** Those two weights fall with the share of such operations, but not below this share. */
    private static final double MIN_SHARE = 0.1;

    /** The weight of letting an order wait for its due date. */
    private static final double LISTS_WAIT = 15;

    /** The chance, in percent, that the operation of a move is a critical one. */
    private static final int CRITICAL = 60;

    /** The chance, in percent, that an operation also moves in the list when it changes its mode. */
    private static final int SHIFT_WITH_MODE = 30;

    private enum Kind {
        PASS_BLOCKER,
        SHIFT,
        SHIFT_ORDER,
        SORT_BY_START,
        MODE,
        CREW,
        BATCH,
        SPLIT,
        WAIT
    }

    private final Problem problem;
    private final CriticalLinks critical;
    private final BatchMoves batches;
    private final SplitMoves splits;
    private final Schedule schedule;

    /** Each kind as often as its chance demands. */
    private final List<Kind> kinds = new ArrayList<>();

    /** By operation, in the current schedule. */
    private final int[] start;

    private final int[] end;

    ListMoves(Problem problem, Objective objective, ListScheduler scheduler) {
        this.problem = problem;
        schedule = scheduler.schedule;
        start = new int[problem.size];
        end = new int[problem.size];
        critical = new CriticalLinks(problem, objective, scheduler);
        batches = new BatchMoves(problem, start);
        splits = new SplitMoves(problem);
        double batchShare = share(operation -> problem.runsInBatches(problem.firstMode[operation]));
        offer(Kind.PASS_BLOCKER, LISTS_PASS_BLOCKER * (1 - batchShare));
        offer(Kind.SHIFT, LISTS_SHIFT);
        offer(Kind.SORT_BY_START, LISTS_SORT_BY_START);
        offer(
                Kind.SHIFT_ORDER,
                problem.orders.count > 1 && problem.orders.count < problem.size ? LISTS_SHIFT_ORDER : 0);
        offer(Kind.MODE, problem.hasAlternatives() ? LISTS_MODE * (1 - batchShare / 2) : 0);
        offer(
                Kind.CREW,
                Arrays.stream(problem.modeDemands)
                                .flatMap(Arrays::stream)
                                .anyMatch(demand -> demand.candidates.length > 1)
                        ? LISTS_CREW
                        : 0);
        offer(Kind.BATCH, problem.uses(Feature.BATCHES) ? LISTS_BATCH * Math.max(MIN_SHARE, batchShare) : 0);
        offer(
                Kind.SPLIT,
                problem.uses(Feature.SPLIT_LOTS)
                        ? LISTS_SPLIT * Math.max(MIN_SHARE, share(operation -> problem.maySplit[operation]))
                        : 0);
        offer(Kind.WAIT, problem.uses(Feature.EARLINESS) ? LISTS_WAIT : 0);
    }

    /** Takes the schedule that was built last as the current one. */
    void follow(SplittableRandom random) {
        System.arraycopy(schedule.start, 0, start, 0, problem.size);
        System.arraycopy(schedule.end, 0, end, 0, problem.size);
        critical.find(random);
    }

    /** Returns false if the draw changed nothing. */
    boolean makeRandomMove(PriorityList list, SplittableRandom random) {
        return switch (kinds.get(random.nextInt(kinds.size()))) {
            case PASS_BLOCKER -> passBlocker(list, random);
            case SHIFT -> shift(list, draw(random), random);
            case SHIFT_ORDER -> shiftOrder(list, random);
            case SORT_BY_START -> sortByStart(list);
            case MODE -> changeMode(list, draw(random), random);
            case CREW -> changeCrew(list, draw(random), random);
            case BATCH -> batches.makeRandomMove(list, random);
            case SPLIT -> splits.makeRandomMove(list, draw(random), random);
            case WAIT -> changeWait(list, random);
        };
    }

    private int draw(SplittableRandom random) {
        return critical.count > 0 && random.nextInt(100) < CRITICAL
                ? critical.operation[random.nextInt(critical.count)]
                : random.nextInt(problem.size);
    }

    /** A critical operation goes before the one that it waits for, or that one after it. */
    private boolean passBlocker(PriorityList list, SplittableRandom random) {
        int link = critical.count == 0 ? -1 : random.nextInt(critical.count);
        if (link < 0 || critical.blocker[link] == problem.size) {
            return false;
        }
        int operation = critical.operation[link];
        for (;
                link + 1 < critical.count
                        && critical.operation[link + 1] == critical.blocker[link]
                        && critical.blocker[link + 1] != problem.size
                        && random.nextInt(100) < Parameters.Moves.ONE_PLACE_FURTHER; ) {
            link++;
        }
        int blocker = critical.blocker[link];
        if (problem.committed[blocker] || list.indexOf(blocker) > list.indexOf(operation)) {
            return false;
        }
        if (random.nextBoolean()) {
            list.move(operation, list.indexOf(headOf(blocker)));
        } else {
            list.moveWithBatch(headOf(blocker), list.indexOf(operation));
        }
        return true;
    }

    private boolean shift(PriorityList list, int operation, SplittableRandom random) {
        int from = list.indexOf(operation);
        int to = Math.max(0, Math.min(problem.size - 1, from + distance(random)));
        list.moveWithBatch(to > from ? headOf(operation) : operation, to);
        return to != from && !problem.committed[operation];
    }

    private boolean shiftOrder(PriorityList list, SplittableRandom random) {
        list.shiftOrder(problem.orderOf[draw(random)], distance(random));
        return true;
    }

    /** Moves fill gaps with operations from far down the list. In the order of time, neighbours in the list compete again. */
    private boolean sortByStart(PriorityList list) {
        list.sortBy(operation -> start[operation]);
        return true;
    }

    /** Of two other modes, takes the shorter. */
    private boolean changeMode(PriorityList list, int operation, SplittableRandom random) {
        int mode = problem.randomMode(operation, random);
        int other = problem.randomMode(operation, random);
        mode = mode == list.mode[operation]
                        || (other != list.mode[operation] && problem.modeSeconds[other] < problem.modeSeconds[mode])
                ? other
                : mode;
        if (mode == list.mode[operation] || problem.frozenSplit[operation] != null) {
            return false;
        }
        list.mode[operation] = mode;
        list.allocations.split[operation] = null;
        list.allocations.batch[operation] = Allocations.ALONE;
        if (random.nextInt(100) < SHIFT_WITH_MODE) {
            shift(list, operation, random);
        }
        return true;
    }

    /** Work that the floor has been told about keeps its people, unless they are not free. */
    private boolean changeCrew(PriorityList list, int drawn, SplittableRandom random) {
        int operation = random.nextBoolean()
                ? drawn
                : list.sequence[Math.max(0, list.indexOf(drawn) - Math.abs(distance(random)))];
        List<CrewPreference.Preference> preferred = new ArrayList<>();
        for (Demand demand : problem.modeDemands[list.mode[operation]]) {
            for (long amount = 0;
                    demand.candidates.length > 1
                            && amount < Math.min(demand.amount, Amounts.ONE * demand.candidates.length);
                    amount += Amounts.ONE) {
                if (random.nextBoolean()) {
                    preferred.add(new CrewPreference.Preference(
                            demand.candidates[random.nextInt(demand.candidates.length)],
                            demand.name,
                            demand.amount,
                            0,
                            Integer.MAX_VALUE));
                }
            }
        }
        boolean changes = problem.referenceCrew[operation].isEmpty()
                && !(preferred.isEmpty() && list.allocations.crew[operation].isEmpty());
        list.allocations.crew[operation] = new CrewPreference(preferred);
        return changes;
    }

    /** Lets an order's last operation end at its due date, even if that delays other work, or stops all waiting of an order. */
    private boolean changeWait(PriorityList list, SplittableRandom random) {
        int operation = random.nextInt(problem.size);
        int order = problem.orderOf[operation];
        int[] notBefore = list.allocations.notBefore;
        if (notBefore[operation] > 0) {
            boolean all = random.nextBoolean();
            Arrays.setAll(notBefore, each -> all || problem.orderOf[each] == order ? 0 : notBefore[each]);
            return true;
        }
        if (!problem.closesOrder[operation]
                || problem.committed[operation]
                || problem.orders.due[order] > problem.horizon
                || end[operation] >= problem.orders.due[order]) {
            return false;
        }
        WorkingCalendar calendar = problem.calendarOf(list.mode[operation]);
        notBefore[operation] = calendar.startAt(Math.max(
                0,
                calendar.workingTimeAt((int) problem.orders.due[order]) - problem.modeSeconds[list.mode[operation]]));
        return true;
    }

    /** The others of a {@code maxWait} chain follow its first operation wherever it goes. */
    private int headOf(int operation) {
        return problem.flow.chain[operation] == Flow.NO_CHAIN ? operation : problem.flow.chain[operation];
    }

    /** In either direction. Every order of magnitude is as likely as any other. */
    private int distance(SplittableRandom random) {
        int places = (int) Math.exp(random.nextDouble() * Math.log(problem.size + 1.0));
        return random.nextBoolean() ? places : -places;
    }

    private double share(IntPredicate counts) {
        return (double) IntStream.range(0, problem.size).filter(counts).count() / Math.max(1, problem.size);
    }

    private void offer(Kind kind, double weight) {
        kinds.addAll(Collections.nCopies((int) Math.ceil(weight), kind));
    }
}
