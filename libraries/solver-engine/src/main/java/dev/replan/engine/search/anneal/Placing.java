package dev.replan.engine.search.anneal;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.SetupTable;
import dev.replan.engine.solution.DisjunctiveGraph;
import java.util.SplittableRandom;

/** Chooses a mode and a place near a given time for an operation, preferably where it adds little setup. */
final class Placing {
    /** With setups, so many places on either side of the drawn time are rated. */
    private static final int COMPOUND_REACH = 3;

    /** So many other modes are rated. */
    private static final int OTHER_MODES = 2;

    /** Chance adds up to so many mean durations to a place's rating. */
    private static final double COMPOUND_NOISE = 0.2;

    /** Each place away from the drawn time adds this share of that. */
    private static final double DISTANCE_PENALTY = 0.2;

    /** Another mode adds this share of it. */
    private static final double OTHER_MODE_PENALTY = 0.5;

    /** The result. */
    int mode;

    int after;

    private final Problem problem;
    private final DisjunctiveGraph graph;
    private final MachineIndex index;
    private final int none;
    private final int reach;
    private final double noise;
    private double lowest;

    Placing(Problem problem, DisjunctiveGraph graph, MachineIndex index) {
        this.problem = problem;
        this.graph = graph;
        this.index = index;
        none = problem.size;
        reach = problem.uses(Feature.SETUPS) || problem.uses(Feature.BATCHES) ? COMPOUND_REACH : 0;
        noise = COMPOUND_NOISE * problem.meanSeconds();
    }

    void choose(int operation, int time, SplittableRandom random) {
        lowest = Double.POSITIVE_INFINITY;
        rate(operation, graph.mode[operation], time, 0, random);
        for (int tries = Math.min(OTHER_MODES, problem.modeCount(operation) - 1); tries > 0; tries--) {
            rate(operation, problem.randomMode(operation, random), time, OTHER_MODE_PENALTY * noise, random);
        }
    }

    private void rate(int operation, int candidate, int time, double penalty, SplittableRandom random) {
        int machine = problem.modeMachine[candidate];
        int place = index.lastBefore(machine, time);
        int distance = 0;
        for (; distance > -reach && place != none && !problem.committed[place]; distance--) {
            place = graph.previous[place];
        }
        for (; distance <= reach; distance++) {
            int next = place == none ? graph.first[machine] : graph.next[place];
            if (place != operation) {
                double rating = penalty
                        + (mayJoin(operation, candidate, place) ? 0 : problem.modeSeconds[candidate])
                        + addedSetup(operation, machine, place, next == operation ? graph.next[next] : next)
                        + noise * (Math.abs(distance) * DISTANCE_PENALTY + random.nextDouble());
                if (rating < lowest) {
                    lowest = rating;
                    mode = candidate;
                    after = place;
                }
            } else if (lowest == Double.POSITIVE_INFINITY && distance == reach) {
                mode = candidate;
                after = graph.previous[operation];
            }
            if (next == none) {
                return;
            }
            place = next;
        }
    }

    private int addedSetup(int operation, int machine, int previous, int next) {
        SetupTable setups = problem.machines.setups[machine];
        int before = previous == none ? problem.machines.family[machine] : problem.family[previous];
        int added = setups.between(before, problem.family[operation]);
        return next == none
                ? added
                : added
                        + setups.between(problem.family[operation], problem.family[next])
                        - setups.between(before, problem.family[next]);
    }

    /** A guess at whether an operation would share a batch with the one before it. */
    private boolean mayJoin(int operation, int candidate, int previous) {
        return previous != none
                && problem.runsInBatches(candidate)
                && problem.family[previous] == problem.family[operation];
    }
}
