package dev.replan.engine.search.genetic;

import dev.replan.engine.construct.CaseSeed;
import dev.replan.engine.parameters.Parameters.CaseSeeding;
import dev.replan.engine.solution.Solution;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A small population of a case's descendants, which has the first part of a search to itself. If they were crossed with
 * fresh solutions from the start, they would lose their lead. Afterwards the best of them join the main population.
 */
final class Island {
    /** The case's descendants evolve in a population of their own, of at most this size. */
    private static final int ISLAND_SIZE = 3;

    /** The island joins the main population after this many local searches. */
    private static final int ISLAND_TASKS = 40;

    final CaseSeed seed;

    private final int capacity;
    private final Population population;
    private int tasks;

    Island(CaseSeed seed, int mainCapacity) {
        this.seed = seed;
        capacity = Math.min(ISLAND_SIZE, mainCapacity);
        population = new Population(capacity);
    }

    boolean isOver(double progress) {
        return tasks == ISLAND_TASKS || progress >= CaseSeeding.ISLAND_SHARE;
    }

    /** The parents for the next task, or none while the island is still being filled. */
    List<Solution> nextParents(SplittableRandom random) {
        return tasks++ < capacity || population.size() < 2 ? List.of() : population.parents(random);
    }

    void add(Solution solution, double progress) {
        population.add(solution, Math.min(1, progress / CaseSeeding.ISLAND_SHARE));
    }

    /** The cheapest first. */
    List<Solution> members() {
        return population.best(capacity);
    }
}
