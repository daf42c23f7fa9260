package dev.replan.engine.search.paired;

import dev.replan.engine.problem.Problem;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best place for an operation that has been taken out of a {@link PairedGraph}. The longest path through it
 * follows from its neighbours' heads and tails (Mastrolilli and Gambardella 2000), so no place needs to be tried.
 */
final class BestInsertion {
    /** What the longest path through the moved operation counts, beside the makespan. */
    private static final double PATH_WEIGHT = 1;

    /** What its duration counts. */
    private static final double WORK_WEIGHT = 0.3;

    /** Chance adds up to this share of a step's allowed loss to each pairing's rating, so that ties fall differently. */
    private static final double PAIRED_NOISE = 0.5;

    private final Problem problem;
    private final Pairings pairings;
    private final PairedGraph graph;
    private final int none;

    /** By holder: its last operation that ends before the one to insert is ready, and the search that found it. */
    private final int[] lastEarlier;

    private final long[] foundIn;
    private long search;

    private int operation;
    private int restLength;
    private double bound;
    private @Nullable PairedPosition best;

    BestInsertion(Problem problem, Pairings pairings, PairedGraph graph) {
        this.problem = problem;
        this.pairings = pairings;
        this.graph = graph;
        none = problem.size;
        lastEarlier = new int[pairings.holderCount];
        foundIn = new long[pairings.holderCount];
    }

    /**
     * Returns the best other place that is at most {@code allowance} worse than the old one, if there is one.
     *
     * @param oldPath the longest path through the operation at its old place
     */
    @Nullable
    PairedPosition find(int removed, PairedPosition old, int oldPath, double allowance, SplittableRandom random) {
        search++;
        operation = removed;
        restLength = graph.makespan();
        bound = rating(oldPath, pairings.seconds[old.pairing()]) + allowance;
        best = null;
        int shortestRest = graph.readyAt(operation) + graph.tail[problem.successors.first[operation]];
        for (int pairing = pairings.first[operation];
                pairing < pairings.first[operation + 1]
                        && rating(shortestRest + pairings.seconds[pairing], pairings.seconds[pairing]) <= bound;
                pairing++) {
            ratePlaces(pairing, old, random.nextDouble() * allowance * PAIRED_NOISE);
        }
        return best;
    }

    /** Moves later through both queues, always past the operation with the longer tail, since only that can shorten the path. */
    private void ratePlaces(int pairing, PairedPosition old, double noise) {
        int seconds = pairings.seconds[pairing];
        int ownTail = graph.tail[problem.successors.first[operation]];
        int start = graph.readyAt(operation);
        int onMachine = lastEarlier(pairings.machine[pairing], graph.nextOnMachine, start);
        int ofHelper = lastEarlier(pairings.helper[pairing], graph.nextOfHelper, start);
        int nextOnMachine =
                onMachine == none ? graph.firstOf[pairings.machine[pairing]] : graph.nextOnMachine[onMachine];
        int nextOfHelper = ofHelper == none ? graph.firstOf[pairings.helper[pairing]] : graph.nextOfHelper[ofHelper];
        while (rating(start + seconds + ownTail, seconds) + noise <= bound) {
            int queueTail = Math.max(graph.tail[nextOnMachine], graph.tail[nextOfHelper]);
            double rating = rating(start + seconds + Math.max(ownTail, queueTail), seconds) + noise;
            boolean isOld =
                    pairing == old.pairing() && onMachine == old.afterOnMachine() && ofHelper == old.afterOfHelper();
            if (rating <= bound
                    && !isOld
                    && !closesCycle(problem.successors.first[operation], onMachine, ofHelper)
                    && !closesCycle(nextOnMachine, onMachine, ofHelper)
                    && !closesCycle(nextOfHelper, onMachine, ofHelper)) {
                bound = rating;
                best = new PairedPosition(pairing, onMachine, ofHelper);
            }
            if (queueTail <= ownTail) {
                return;
            }
            start = Math.max(start, graph.head[graph.tail[nextOnMachine] == queueTail ? nextOnMachine : nextOfHelper]);
            for (;
                    nextOnMachine != none && graph.head[nextOnMachine] <= start;
                    nextOnMachine = graph.nextOnMachine[onMachine]) {
                onMachine = nextOnMachine;
            }
            for (;
                    nextOfHelper != none && graph.head[nextOfHelper] <= start;
                    nextOfHelper = graph.nextOfHelper[ofHelper]) {
                ofHelper = nextOfHelper;
            }
        }
    }

    /** The makespan with the operation in place. A shorter path through it and less work break the ties. */
    private double rating(int path, int seconds) {
        return Math.max(path, restLength) + PATH_WEIGHT * path + WORK_WEIGHT * seconds;
    }

    private boolean closesCycle(int successor, int onMachine, int ofHelper) {
        return graph.mayLead(successor, onMachine)
                || graph.mayLead(successor, ofHelper)
                || graph.mayLead(successor, problem.predecessors.first[operation]);
    }

    private int lastEarlier(int holder, int[] next, int ready) {
        if (foundIn[holder] != search) {
            foundIn[holder] = search;
            lastEarlier[holder] = none;
            for (int each = graph.firstOf[holder]; each != none && graph.head[each] <= ready; each = next[each]) {
                lastEarlier[holder] = each;
            }
        }
        return lastEarlier[holder];
    }
}
