package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Load;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a machine has several options for an operation, each with its own people and time, finds the one that would end it first. */
final class OptionChoice {
    private final Problem problem;
    private final Timeline timeline;

    /** By mode: the modes of its operation on the same machine, the shortest first. */
    private final int[][] alike;

    OptionChoice(Problem problem, Timeline timeline) {
        this.problem = problem;
        this.timeline = timeline;
        alike = new int[problem.modeMachine.length][];
        for (int operation = 0; operation < problem.size; operation++) {
            IntStream.range(problem.firstMode[operation], problem.firstMode[operation + 1])
                    .boxed()
                    .sorted(Comparator.comparingInt(mode -> problem.modeSeconds[mode]))
                    .collect(Collectors.groupingBy(mode -> problem.modeMachine[mode]))
                    .values()
                    .forEach(modes -> {
                        int[] shared =
                                modes.stream().mapToInt(Integer::intValue).toArray();
                        modes.forEach(mode -> alike[mode] = shared);
                    });
        }
    }

    static boolean isOffered(Problem problem) {
        return problem.mapping.choices().stream().anyMatch(choice -> choice.optionNumber() != null);
    }

    /** For an operation that has just been placed by itself. Returns its own mode if none promises an earlier end. */
    int soonest(int operation) {
        Load load = timeline.loadOf(operation);
        if (load.part != null || alike[load.mode].length == 1) {
            return load.mode;
        }
        Load before = timeline.before(load);
        int from = Math.max(timeline.readyAt(operation), before == null ? 0 : before.times.end + load.setupSeconds);
        int best = load.mode;
        int bestEnd = load.times.end;
        for (int mode : alike[load.mode]) {
            int seconds = problem.modeSeconds[mode];
            if (from + seconds >= bestEnd) {
                break;
            }
            int start = from;
            for (Demand demand : problem.modeDemands[mode]) {
                start = timeline.resources.roughlyFreeFrom(demand, start, seconds);
            }
            if (mode != load.mode && start + seconds < bestEnd) {
                best = mode;
                bestEnd = start + seconds;
            }
        }
        return best;
    }
}
