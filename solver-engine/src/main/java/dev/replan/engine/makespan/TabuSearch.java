package dev.replan.engine.makespan;

import dev.replan.engine.construct.Dispatcher;
import dev.replan.engine.construct.Rule;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.schedule.Graph;
import dev.replan.engine.schedule.Solution;
import dev.replan.engine.schedule.Timetable;
import dev.replan.engine.search.Effort;
import dev.replan.engine.search.Improver;
import dev.replan.engine.search.Tune;
import java.util.SplittableRandom;

/** Tabu search: each iteration makes the most promising move on one critical path, even if it is for the worse. */
public final class TabuSearch implements Improver {
    private static final int IDLE_ITERATIONS = (int) Tune.d("idle", 6000);
    private static final int SHORTEST_TENURE = (int) Tune.d("t0", 4);
    private static final int LONGEST_TENURE = (int) Tune.d("t1", 9);
    private static final int MODE_TENURE = (int) Tune.d("tm", 2);
    private static final int OPERATIONS_PER_CHECK = 100_000;

    private final Problem problem;
    private final Graph graph;
    private final Paths paths;
    private final TabuList tabu = new TabuList();
    private final Choice choice = new Choice();
    private final BlockMoves blockMoves;
    private final MachineMoves machineMoves;
    private final Timetable timetable;
    private final Dispatcher dispatcher;
    private final int[] path;
    private final int[] bestSequence;
    private final int[] bestMode;
    private int bestMakespan;

    public TabuSearch(Problem problem) {
        this.problem = problem;
        graph = new Graph(problem);
        paths = new Paths(problem, graph);
        blockMoves = new BlockMoves(problem, graph, paths, tabu, choice);
        machineMoves = new MachineMoves(problem, graph, paths, tabu, choice);
        timetable = new Timetable(problem);
        dispatcher = new Dispatcher(problem);
        path = new int[problem.size];
        bestSequence = new int[problem.size];
        bestMode = new int[problem.size];
    }

    @Override
    public Solution found(SplittableRandom random, Effort effort) {
        float[] handicap = new float[problem.objective.orderCount];
        for (int order = 0; order < handicap.length; order++) {
            handicap[order] = (float) (Tune.d("noise", 3) * random.nextGaussian());
        }
        return dispatcher.dispatch(Rule.suitedTo(problem).varied(random, 0.7), handicap);
    }

    @Override
    public Solution improve(Solution start, SplittableRandom random, Effort effort) {
        load(start);
        double weight = problem.objective.weights.makespan();
        int batch = Math.max(1, Math.min(256, OPERATIONS_PER_CHECK / problem.size));
        int idle = 0;
        do {
            for (int i = 0; i < batch; i++) {
                idle = step(random) ? 0 : idle + 1;
            }
            if (effort.wantsNewsOf(weight * bestMakespan)) {
                effort.announce(timetable.time(bestSequence, bestMode));
            }
        } while (effort.spend(batch) && idle < IDLE_ITERATIONS && weight * bestMakespan > effort.lowerBound());
        return timetable.time(bestSequence, bestMode);
    }

    public void load(Solution start) {
        graph.load(start.sequence, start.mode);
        paths.computeAll();
        tabu.clear();
        keepAsBest();
    }

    /** One iteration. Returns whether it found a new best. */
    public boolean step(SplittableRandom random) {
        tabu.tick();
        chooseMove(random);
        if (!choice.isMade()) {
            return false;
        }
        int operation = choice.operation;
        forbidUndoing(operation, random.nextInt(SHORTEST_TENURE, LONGEST_TENURE + 1));
        if (graph.move(operation, choice.mode, choice.after)) {
            paths.afterMoveOf(operation);
        }
        boolean improved = paths.makespan() < bestMakespan;
        if (improved) {
            keepAsBest();
        }
        return improved;
    }

    private void chooseMove(SplittableRandom random) {
        choice.reset(bestMakespan, random);
        int length = paths.criticalPath(path, random);
        int last = 0;
        for (int first = 0; first < length; first++) {
            int operation = path[first];
            if (problem.committed[operation]) {
                last = first + 1;
            } else if (first + 1 == length
                    || graph.previous[operation] != path[first + 1]
                    || problem.committed[path[first + 1]]) {
                if (first > last) {
                    blockMoves.offer(
                            path, first, last, paths.head[operation] > graph.seconds[operation], last > 0, random);
                }
                last = first + 1;
            }
        }
        for (int i = 0; problem.hasAlternatives() && i < length; i++) {
            machineMoves.offer(path[i]);
        }
    }

    private void forbidUndoing(int operation, int tenure) {
        if (choice.mode != graph.mode[operation]) {
            tabu.forbidMode(graph.mode[operation], MODE_TENURE * tenure);
        } else if (choice.after != problem.size && graph.position[choice.after] > graph.position[operation]) {
            for (int passed = choice.after; passed != operation; passed = graph.previous[passed]) {
                tabu.forbidOrder(operation, passed, tenure);
            }
        } else {
            for (int passed = graph.previous[operation]; passed != choice.after; passed = graph.previous[passed]) {
                tabu.forbidOrder(passed, operation, tenure);
            }
        }
    }

    private void keepAsBest() {
        bestMakespan = paths.makespan();
        System.arraycopy(graph.sequence, 0, bestSequence, 0, problem.size);
        System.arraycopy(graph.mode, 0, bestMode, 0, problem.size);
    }
}
