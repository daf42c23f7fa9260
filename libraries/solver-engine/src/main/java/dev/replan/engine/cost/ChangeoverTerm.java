package dev.replan.engine.cost;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.SetupTable;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.Schedule;

/** A term that has a value for each change of family on a machine. */
abstract class ChangeoverTerm extends CostTerm {
    ChangeoverTerm(Problem problem, double weight) {
        super(problem, weight);
    }

    abstract double between(SetupTable setups, int from, int to);

    final double sumOfChangeovers(Schedule schedule) {
        double sum = 0;
        for (Load load : schedule.loads) {
            sum += between(problem.machines.setups[load.machine], load.previousFamily, load.family);
        }
        for (int operation = 0; schedule.loads.isEmpty() && operation < problem.size; operation++) {
            sum += between(schedule.machine(operation), schedule.previous[operation], operation);
        }
        return sum;
    }

    /** For neighbours on a machine. Either may be the sentinel. */
    final double cost(int machine, int first, int second) {
        return weight == 0 || second == problem.size ? 0 : weight * between(machine, first, second);
    }

    private double between(int machine, int first, int second) {
        return between(problem.machines.setups[machine], problem.familyAfter(machine, first), problem.family[second]);
    }
}
