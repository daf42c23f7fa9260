package dev.replan.engine.search;

import dev.replan.engine.schedule.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The descendants of a proven solution, which have the first part of a search to themselves. Crossed with fresh
 * solutions from the start, they would lose their lead. Afterwards the best of them join the founders.
 */
final class Lineage {
    private static final int CAPACITY = 3;
    private static final int MOST_TASKS = 40;

    private final Solution ancestor;
    private final Population kin = new Population(CAPACITY);
    private int tasks;

    Lineage(Solution ancestor) {
        this.ancestor = ancestor;
    }

    boolean isOver(double progress) {
        return tasks == MOST_TASKS || progress >= Improver.POLISHED_BY;
    }

    /** The ancestor alone, until there are enough descendants to cross two. */
    List<Solution> nextParents(SplittableRandom random) {
        return tasks++ < CAPACITY || kin.size() < 2 ? List.of(ancestor) : kin.parents(random);
    }

    void admit(Solution solution, double progress) {
        kin.admit(solution, Math.min(1, progress / Improver.POLISHED_BY));
    }

    /** The cheapest first. */
    List<Solution> members() {
        return kin.members().stream()
                .sorted(Comparator.comparingDouble(member -> member.objective))
                .toList();
    }
}
