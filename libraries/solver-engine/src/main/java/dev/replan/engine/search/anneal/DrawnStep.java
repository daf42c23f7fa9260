package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.engine.timing.MoveEstimate;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The exchanges of one annealing step, each listed after those of its operations' predecessors. It is reused. */
final class DrawnStep {
    static final int MAX_EXCHANGES = 8;

    /** The chance, in percent, that a step is made though it promises no gain. */
    private static final int NEUTRAL = 50;

    private final Exchange[] exchanges = new Exchange[MAX_EXCHANGES];
    private final MoveEstimate estimate;
    private int count;

    DrawnStep(Problem problem, DisjunctiveGraph graph, MoveEstimate estimate) {
        Arrays.setAll(exchanges, index -> new Exchange(problem, graph));
        this.estimate = estimate;
    }

    void clear() {
        count = 0;
    }

    boolean isFull() {
        return count == MAX_EXCHANGES;
    }

    /** As {@link Exchange#move}. It belongs to the step only after {@link #keepIfPossible}. */
    Exchange move(int operation, int mode, int after) {
        exchanges[count].move(operation, mode, after);
        return exchanges[count];
    }

    boolean keepIfPossible() {
        boolean possible = exchanges[count].isPossible();
        count += possible ? 1 : 0;
        return possible;
    }

    /** Whether it is worth making and timing, if it may raise the objective by so much. Batches cannot be estimated. */
    boolean isPromising(double limit, SplittableRandom random) {
        estimate.begin();
        for (int i = 0; i < count; i++) {
            if (exchanges[i].touchesBatches()) {
                return true;
            }
            exchanges[i].announce(estimate);
        }
        for (int i = 0; i < count; i++) {
            exchanges[i].addTo(estimate);
        }
        return count > 0 && !estimate.exceeds(limit) && (!estimate.gainsNothing() || random.nextInt(100) < NEUTRAL);
    }

    /** Returns false if it is infeasible. */
    boolean make(MoveSet step) {
        for (int i = 0; i < count; i++) {
            if (!exchanges[i].make(step)) {
                return false;
            }
        }
        return true;
    }
}
