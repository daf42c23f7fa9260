package dev.replan.engine.search.genetic;

import dev.replan.engine.construct.Decoder;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The crossover: path relinking (Peng, Lü and Cheng 2015). It walks halfway from one parent to the other, by swapping
 * neighbours that the other parent has the other way round. The child keeps whatever both parents agree on.
 */
final class PathRelinking {
    /** A child is at least this many swaps away from its first parent. */
    private static final int MIN_SWAPS = 10;

    /** Path relinking is used while swaps times machines stay below this. Beyond it, start times are blended. */
    private static final int MAX_PATH_COST = 400_000;

    /** How many random operations path relinking looks at for each swap before it gives up. */
    private static final long TRIES_PER_SWAP = 50;

    /** Blending puts each order at least this share of the way from one parent's times to the other's. */
    private static final double MIN_BLEND = 0.3;

    /** It puts it at most this share of the way. */
    private static final double MAX_BLEND = 0.7;

    /** The chance that one whole order is then moved earlier or later, where orders have a price. */
    private static final double ORDER_SHIFT_PROBABILITY = 0.5;

    /** The furthest that it moves, as a share of the plan's length. */
    private static final double MAX_ORDER_SHIFT = 0.5;

    private final Problem problem;
    private final Objective objective;
    private final DisjunctiveGraph graph;
    private final Decoder decoder;
    private final int[] key;

    PathRelinking(Problem problem, Objective objective) {
        this.objective = objective;
        this.problem = problem;
        graph = new DisjunctiveGraph(problem);
        decoder = new Decoder(problem, objective);
        key = new int[problem.size];
    }

    Solution cross(Solution from, Solution towards, SplittableRandom random) {
        int[] modes = from.mode.clone();
        for (int operation = 0; operation < problem.size; operation++) {
            modes[operation] = modes[operation] != towards.mode[operation] && random.nextBoolean()
                    ? towards.mode[operation]
                    : modes[operation];
        }
        long swaps = from.distanceTo(towards) / 2;
        if (problem.hasAlternatives()
                || problem.needsListScheduling()
                || swaps * problem.machines.count > MAX_PATH_COST) {
            blendTimes(from, towards, random);
        } else {
            graph.load(from.sequence, modes);
            walk(towards, (int) swaps, random);
            System.arraycopy(graph.position, 0, key, 0, problem.size);
        }
        Solution child = decoder.decode(PriorityVector.exactly(key, modes).following(from.allocations));
        return objective.pricesOrders() && random.nextDouble() < ORDER_SHIFT_PROBABILITY
                ? shiftOrder(child, random)
                : child;
    }

    /** Moves all operations of one order earlier or later. A local search cannot do that, since no single step pays. */
    private Solution shiftOrder(Solution solution, SplittableRandom random) {
        int order = problem.orderOf[random.nextInt(problem.size)];
        int last = Arrays.stream(solution.start).max().orElse(0);
        int shift = (int) (random.nextDouble(-MAX_ORDER_SHIFT, MAX_ORDER_SHIFT) * last);
        PriorityVector priorities =
                PriorityVector.exactly(solution.start, solution.mode).following(solution.allocations);
        for (int operation = 0; operation < problem.size; operation++) {
            priorities.key[operation] += problem.orderOf[operation] == order ? shift : 0;
        }
        Arrays.fill(priorities.yields, true);
        return decoder.decode(priorities);
    }

    /** Where the walk would be long or machines differ, a weighted mean of the parents' start times gives the child. */
    private void blendTimes(Solution from, Solution towards, SplittableRandom random) {
        double[] share =
                random.doubles(problem.orders.count, MIN_BLEND, MAX_BLEND).toArray();
        for (int operation = 0; operation < problem.size; operation++) {
            key[operation] = from.start[operation]
                    + (int) (share[problem.orderOf[operation]] * (towards.start[operation] - from.start[operation]));
        }
    }

    /** If the parents are nearly the same, some swaps are random, so that the child differs from both. */
    private void walk(Solution towards, int swaps, SplittableRandom random) {
        int randomSwaps = Math.max(0, MIN_SWAPS - swaps);
        int left = swaps + randomSwaps;
        for (long tries = TRIES_PER_SWAP * left + problem.size; left > 0 && tries > 0; tries--) {
            int operation = random.nextInt(problem.size);
            int next = graph.next[operation];
            boolean wanted = next != problem.size
                    && !problem.committed[operation]
                    && (left <= randomSwaps || towards.place[next] < towards.place[operation]);
            if (wanted && graph.move(operation, graph.mode[operation], next)) {
                left--;
            }
        }
    }
}
