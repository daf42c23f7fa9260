package dev.replan.engine.search.genetic;

import dev.replan.engine.construct.Decoder;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.parameters.Parameters.Evolution;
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
                || swaps * problem.machines.count > Evolution.MAX_PATH_COST) {
            blendTimes(from, towards, random);
        } else {
            graph.load(from.sequence, modes);
            walk(towards, (int) swaps, random);
            System.arraycopy(graph.position, 0, key, 0, problem.size);
        }
        Solution child = decoder.decode(PriorityVector.exactly(key, modes).following(from.allocations));
        return objective.pricesOrders() && random.nextDouble() < Evolution.ORDER_SHIFT_PROBABILITY
                ? shiftOrder(child, random)
                : child;
    }

    /** Moves all operations of one order earlier or later. A local search cannot do that, since no single step pays. */
    private Solution shiftOrder(Solution solution, SplittableRandom random) {
        int order = problem.orderOf[random.nextInt(problem.size)];
        int last = Arrays.stream(solution.start).max().orElse(0);
        int shift = (int) (random.nextDouble(-Evolution.MAX_ORDER_SHIFT, Evolution.MAX_ORDER_SHIFT) * last);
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
        double[] share = random.doubles(problem.orders.count, Evolution.MIN_BLEND, Evolution.MAX_BLEND)
                .toArray();
        for (int operation = 0; operation < problem.size; operation++) {
            key[operation] = from.start[operation]
                    + (int) (share[problem.orderOf[operation]] * (towards.start[operation] - from.start[operation]));
        }
    }

    /** If the parents are nearly the same, some swaps are random, so that the child differs from both. */
    private void walk(Solution towards, int swaps, SplittableRandom random) {
        int randomSwaps = Math.max(0, Evolution.MIN_SWAPS - swaps);
        int left = swaps + randomSwaps;
        for (long tries = Evolution.TRIES_PER_SWAP * left + problem.size; left > 0 && tries > 0; tries--) {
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
