package dev.replan.engine.search.lists;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.runtime.SearchContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A start for shops whose orders never wait between steps. Such an order is a rigid block, so the time from its start to the next order's
 * depends only on the pair. The shortest sequence is then a travelling salesman's tour (Wismer 1972). Calendars and people are left to the
 * list scheduler, which times the result.
 */
final class NoWaitOrder {
    // Annealing on priority lists. The kinds of move are drawn in proportion to their weights.

    /** The most orders that are sequenced as a tour, whose table grows with their square. */
    private static final int MAX_NO_WAIT_ORDERS = 1000;

    /** The length of a tour's annealing, for each pair of orders. */
    private static final int TOUR_STEPS_PER_PAIR = 4000;

    /** This many of its steps count as one iteration. */
    private static final int TOUR_STEPS_PER_ITERATION = 100;

    /** The largest share of the whole search that it may take. */
    private static final double TOUR_SHARE = 0.4;

    /** Its first temperature, in mean durations. */
    private static final double TOUR_HOT = 0.3;

    /** Its last temperature. */
    private static final double TOUR_COLD = 0.03;

    /** It rejects a step that costs this many times the temperature without drawing a number. */
    private static final double HOPELESS_TEMPERATURES = 12;

    private final Problem problem;

    /** The operations of each order, and by operation its start from that of its order. */
    private final List<int[]> blocks;

    private final int[] offset;

    /** By pair of blocks. The last block is empty, and stands for the beginning and the end of the plan. */
    private final int[][] delay;

    private NoWaitOrder(Problem problem, List<int[]> blocks) {
        this.problem = problem;
        this.blocks = blocks;
        offset = new int[problem.size];
        for (int operation = 0; operation < problem.size; operation++) {
            for (int predecessor : problem.predecessors.of(operation)) {
                offset[operation] = end(predecessor) + problem.lag[predecessor];
            }
        }
        delay = new int[blocks.size() + 1][blocks.size() + 1];
        for (int first = 0; first < blocks.size(); first++) {
            fillDelaysAfter(first);
        }
    }

    /** Is present if each order is one line of steps on fixed machines, with no wait beyond the routing's. */
    static Optional<NoWaitOrder> of(Problem problem) {
        boolean rigid = problem.uses(Feature.MAX_WAITS)
                && !problem.hasAlternatives()
                && !problem.uses(Feature.BRANCHED_ROUTINGS)
                && IntStream.range(0, problem.size)
                        .allMatch(operation -> problem.successors.count[operation] == 0
                                || problem.flow.maxWait[operation] == problem.lag[operation]);
        if (!rigid || problem.orders.count > MAX_NO_WAIT_ORDERS) {
            return Optional.empty();
        }
        List<int[]> blocks = IntStream.range(0, problem.size)
                .filter(operation -> problem.predecessors.count[operation] == 0)
                .mapToObj(first -> IntStream.iterate(
                                first,
                                operation -> operation != problem.size,
                                operation -> problem.successors.first[operation])
                        .toArray())
                .toList();
        return blocks.size() < 3 || blocks.size() > MAX_NO_WAIT_ORDERS
                ? Optional.empty()
                : Optional.of(new NoWaitOrder(problem, blocks));
    }

    /** Anneals the tour by exchanging two neighbouring stretches of it, and returns the priority list. */
    int[] search(SplittableRandom random, SearchContext context) {
        int count = blocks.size();
        int[] tour = IntStream.rangeClosed(0, count + 1)
                .map(index -> index == 0 || index > count ? count : index - 1)
                .toArray();
        int[] best = tour.clone();
        long length = 0;
        long shortest = 0;
        double from = context.progress();
        long rounds = (long) TOUR_STEPS_PER_PAIR * count * count / TOUR_STEPS_PER_ITERATION + 1;
        double progress = 0;
        for (long round = 0; progress < 1 && context.spend(1); round++) {
            double temperature = problem.meanSeconds() * TOUR_HOT * Math.pow(TOUR_COLD / TOUR_HOT, progress);
            for (int step = 0; step < TOUR_STEPS_PER_ITERATION; step++) {
                length += tryExchange(tour, temperature, random);
                if (length < shortest) {
                    shortest = length;
                    System.arraycopy(tour, 0, best, 0, tour.length);
                }
            }
            progress = Math.max((double) round / (double) rounds, (context.progress() - from) / TOUR_SHARE);
        }
        return Arrays.stream(best, 1, count + 1)
                .flatMap(block -> Arrays.stream(blocks.get(block)))
                .toArray();
    }

    /** Cuts the tour before three places, and returns by how much it has become longer. */
    private long tryExchange(int[] tour, double temperature, SplittableRandom random) {
        int a = 1 + random.nextInt(tour.length - 1);
        int b = 1 + random.nextInt(tour.length - 1);
        int c = random.nextBoolean()
                ? Math.min(tour.length - 1, a + 1 + random.nextInt(3))
                : 1 + random.nextInt(tour.length - 1);
        int first = Math.min(a, Math.min(b, c));
        int third = Math.max(a, Math.max(b, c));
        int second = a + b + c - first - third;
        if (first == second || second == third) {
            return 0;
        }
        long change = (long) delay[tour[first - 1]][tour[second]]
                + delay[tour[third - 1]][tour[first]]
                + delay[tour[second - 1]][tour[third]]
                - delay[tour[first - 1]][tour[first]]
                - delay[tour[second - 1]][tour[second]]
                - delay[tour[third - 1]][tour[third]];
        if (change > HOPELESS_TEMPERATURES * temperature
                || (change > 0 && random.nextDouble() > Math.exp((double) -change / temperature))) {
            return 0;
        }
        int[] front = Arrays.copyOfRange(tour, first, second);
        System.arraycopy(tour, second, tour, first, third - second);
        System.arraycopy(front, 0, tour, first + third - second, front.length);
        return change;
    }

    private void fillDelaysAfter(int first) {
        int[] lastOnMachine = new int[problem.machines.count];
        Arrays.fill(lastOnMachine, problem.size);
        for (int operation : blocks.get(first)) {
            lastOnMachine[machine(operation)] = operation;
            delay[first][blocks.size()] = end(operation);
        }
        for (int second = 0; second < blocks.size(); second++) {
            for (int operation : blocks.get(second)) {
                int before = lastOnMachine[machine(operation)];
                if (before != problem.size) {
                    int setup = problem.machines.setups[machine(operation)].between(
                            problem.family[before], problem.family[operation]);
                    delay[first][second] = Math.max(delay[first][second], end(before) + setup - offset[operation]);
                }
            }
        }
    }

    private int machine(int operation) {
        return problem.modeMachine[problem.firstMode[operation]];
    }

    private int end(int operation) {
        return Math.min(Problem.LATEST, offset[operation] + problem.modeSeconds[problem.firstMode[operation]]);
    }
}
