package dev.replan.engine.search.genetic;

import dev.replan.engine.solution.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** A few good solutions, kept at a distance from each other so that their children differ. */
final class Population {
    /**
     * At first, members must differ by this share of the initial population's mean distance. The minimum distance
     * falls to zero over the search.
     */
    private static final double MIN_DISTANCE = 0.3;

    private final int capacity;
    private final List<Solution> members = new ArrayList<>();
    private double initialDistance = Double.NaN;

    Population(int capacity) {
        this.capacity = capacity;
    }

    List<Solution> members() {
        return List.copyOf(members);
    }

    /** At most so many, the cheapest first. */
    List<Solution> best(int count) {
        return members.stream()
                .sorted(Comparator.comparingDouble(member -> member.objective))
                .limit(count)
                .toList();
    }

    int size() {
        return members.size();
    }

    /** Two different members, at random. */
    List<Solution> parents(SplittableRandom random) {
        int first = random.nextInt(members.size());
        int second = (first + 1 + random.nextInt(members.size() - 1)) % members.size();
        return List.of(members.get(first), members.get(second));
    }

    /**
     * Adds a solution, and removes one if the population is then too large. If the two closest members are within the
     * minimum distance, the worse of them goes, and otherwise the worst of all. That distance falls to zero over the
     * search.
     */
    void add(Solution solution, double progress) {
        members.add(solution);
        if (members.size() <= capacity) {
            return;
        }
        members.sort(Comparator.comparingDouble(member -> member.objective));
        int closest = Integer.MAX_VALUE;
        int worseOfClosest = 0;
        long total = 0;
        for (int worse = 1; worse < members.size(); worse++) {
            for (int better = 0; better < worse; better++) {
                int distance = members.get(worse).distanceTo(members.get(better));
                total += distance;
                if (distance <= closest) {
                    closest = distance;
                    worseOfClosest = worse;
                }
            }
        }
        if (Double.isNaN(initialDistance)) {
            initialDistance = 2.0 * (double) total / (members.size() * (members.size() - 1));
        }
        members.remove(
                closest <= MIN_DISTANCE * initialDistance * (1 - progress) ? worseOfClosest : members.size() - 1);
    }
}
