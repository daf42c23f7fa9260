package dev.replan.engine.search.paired;

import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The ways to run each operation, as a mode and the one resource that it holds. Machines and resources are numbered
 * together, as <i>holders</i>. An operation that needs nobody has a holder of its own in the resource's place.
 */
final class Pairings {
    /** An operation's pairings run from its entry here up to the next operation's entry, the shortest first. */
    final int[] first;

    final int[] mode;
    final int[] machine;
    final int[] helper;
    final int[] seconds;
    final int holderCount;
    private final Problem problem;

    private record Pairing(int mode, int helper) {}

    Pairings(Problem problem) {
        this.problem = problem;
        int firstOwnHolder = problem.machines.count + problem.resources.count;
        holderCount = firstOwnHolder + problem.size;
        first = new int[problem.size + 1];
        List<Pairing> all = new ArrayList<>();
        for (int operation = 0; operation < problem.size; operation++) {
            for (int each = problem.firstMode[operation]; each < problem.firstMode[operation + 1]; each++) {
                if (problem.modeDemands[each].length == 0) {
                    all.add(new Pairing(each, firstOwnHolder + operation));
                    continue;
                }
                for (int resource : problem.modeDemands[each][0].candidates) {
                    all.add(new Pairing(each, problem.machines.count + resource));
                }
            }
            first[operation + 1] = all.size();
            all.subList(first[operation], all.size())
                    .sort(Comparator.comparingInt(pairing -> problem.modeSeconds[pairing.mode()]));
        }
        mode = all.stream().mapToInt(Pairing::mode).toArray();
        helper = all.stream().mapToInt(Pairing::helper).toArray();
        machine = Arrays.stream(mode).map(each -> problem.modeMachine[each]).toArray();
        seconds = Arrays.stream(mode).map(each -> problem.modeSeconds[each]).toArray();
    }

    /** Whether every mode needs at most one resource, takes the whole of it, and finds it always there. */
    static boolean describe(Problem problem) {
        return problem.mapping.startedLoads().isEmpty()
                && Arrays.stream(problem.modeDemands)
                        .allMatch(demands -> demands.length == 0
                                || (demands.length == 1
                                        && demands[0].duringRun
                                        && demands[0].candidates.length > 0
                                        && Arrays.stream(demands[0].candidates)
                                                .allMatch(resource -> problem.resources.capacity[resource]
                                                                == demands[0].amount
                                                        && problem.resources.calendar[resource].isAlwaysOpen())));
    }

    /** The pairing of an operation that a timeline has placed. */
    int of(int operation, Load load) {
        for (int pairing = first[operation]; ; pairing++) {
            if (mode[pairing] == load.mode
                    && (load.times.useCount == 0
                            || helper[pairing] == problem.machines.count + load.times.resource[0])) {
                return pairing;
            }
        }
    }

    /** What makes the list scheduler choose the pairing's resource. */
    CrewPreference crewOf(int pairing) {
        return new CrewPreference(Arrays.stream(problem.modeDemands[mode[pairing]])
                .map(demand -> new CrewPreference.Preference(
                        helper[pairing] - problem.machines.count, demand.name, demand.amount, 0, Integer.MAX_VALUE))
                .toList());
    }
}
