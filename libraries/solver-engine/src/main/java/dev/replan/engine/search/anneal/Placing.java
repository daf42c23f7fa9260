package dev.replan.engine.search.anneal;

import dev.replan.engine.parameters.Parameters.Compound;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.SetupTable;
import dev.replan.engine.solution.DisjunctiveGraph;
import java.util.SplittableRandom;

/** Chooses a mode and a place near a given time for an operation, preferably where it adds little setup. */
final class Placing {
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
        reach = problem.uses(Feature.SETUPS) ? Compound.REACH : 0;
        noise = Compound.NOISE * problem.meanSeconds();
    }

    void choose(int operation, int time, SplittableRandom random) {
        lowest = Double.POSITIVE_INFINITY;
        rate(operation, graph.mode[operation], time, 0, random);
        for (int tries = Math.min(Compound.OTHER_MODES, problem.modeCount(operation) - 1); tries > 0; tries--) {
            rate(operation, problem.randomMode(operation, random), time, Compound.OTHER_MODE_PENALTY * noise, random);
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
                        + problem.modeSeconds[candidate]
                        + addedSetup(operation, machine, place, next == operation ? graph.next[next] : next)
                        + noise * (Math.abs(distance) * Compound.DISTANCE_PENALTY + random.nextDouble());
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
}
