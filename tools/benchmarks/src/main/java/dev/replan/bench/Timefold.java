package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.simple.SimpleScore;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import dev.replan.rules.work.OpenOperation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A makespan model for Timefold Solver with its default local search. One list variable holds turns, and an order's
 * n-th turn runs its n-th operation, so every move is feasible. The open edition has one thread, so each core gets a
 * solver with a seed of its own.
 */
public final class Timefold {
    private Timefold() {}

    /** One of an order's turns. The arrays describe the order's operations. */
    public static final class Turn {
        final int order;
        final int[] machines;
        final int[] seconds;

        Turn(int order, int[] machines, int[] seconds) {
            this.order = order;
            this.machines = machines;
            this.seconds = seconds;
        }
    }

    /** The order of all turns. */
    @PlanningEntity
    public static class Line {
        @PlanningListVariable
        List<Turn> turns = new ArrayList<>();
    }

    /** Timefold's solution. */
    @PlanningSolution
    public static class Schedule {
        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Turn> allTurns = new ArrayList<>();

        @PlanningEntityProperty
        Line line = new Line();

        @PlanningScore
        @Nullable
        SimpleScore score;

        int orderCount;
        int machineCount;
    }

    /** Plays the turns through. */
    public static class Makespan implements EasyScoreCalculator<Schedule, SimpleScore> {
        @Override
        public SimpleScore calculateScore(Schedule schedule) {
            int[] done = new int[schedule.orderCount];
            int[] orderFree = new int[schedule.orderCount];
            int[] machineFree = new int[schedule.machineCount];
            int makespan = 0;
            for (Turn turn : schedule.line.turns) {
                int step = done[turn.order]++;
                int end = Math.max(orderFree[turn.order], machineFree[turn.machines[step]]) + turn.seconds[step];
                orderFree[turn.order] = end;
                machineFree[turn.machines[step]] = end;
                makespan = Math.max(makespan, end);
            }
            return SimpleScore.of(-makespan);
        }
    }

    static Sequencing solve(PeerShop flat, Duration time, int threads, long seed) {
        if (!flat.shop.policy().weights().equals(Weights.MAKESPAN)
                || flat.operations.stream()
                        .anyMatch(operation -> operation.choices().size() > 1)) {
            throw new InvalidInputException(
                    flat.shop.id() + ": --timefold is for makespan instances without alternative machines");
        }
        List<List<OpenOperation>> orders = List.copyOf(flat.operations.stream()
                .collect(Collectors.groupingBy(OpenOperation::orderIndex, TreeMap::new, Collectors.toList()))
                .values());
        Schedule best = IntStream.range(0, threads)
                .mapToObj(thread -> CompletableFuture.supplyAsync(
                        () -> solve(roundRobin(flat.shop, orders), time, seed + thread),
                        run -> new Thread(run).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .max(Comparator.comparing(schedule -> requireNonNull(schedule.score)))
                .orElseThrow();
        int[] done = new int[orders.size()];
        List<Sequencing.Step> steps = new ArrayList<>();
        for (Turn turn : best.line.turns) {
            OpenOperation operation = orders.get(turn.order).get(done[turn.order]++);
            steps.add(flat.step(operation, operation.choices().get(0).machine(), steps.size()));
        }
        return new Sequencing(steps);
    }

    private static Schedule solve(Schedule start, Duration time, long seed) {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Schedule.class)
                .withEntityClasses(Line.class)
                .withEasyScoreCalculatorClass(Makespan.class)
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withPhases(new LocalSearchPhaseConfig())
                .withRandomSeed(seed)
                .withTerminationSpentLimit(time);
        return SolverFactory.<Schedule>create(config).buildSolver().solve(start);
    }

    /** All first operations, then all second ones, and so on: a fair start that costs no time. */
    private static Schedule roundRobin(Shop shop, List<List<OpenOperation>> orders) {
        Schedule schedule = new Schedule();
        schedule.orderCount = orders.size();
        schedule.machineCount = shop.machines().size();
        List<int[]> machines = orders.stream()
                .map(order -> order.stream()
                        .mapToInt(operation -> shop.machines()
                                .indexOf(operation.choices().get(0).machine()))
                        .toArray())
                .toList();
        List<int[]> seconds = orders.stream()
                .map(order -> order.stream()
                        .mapToInt(operation -> (int) operation.choices().get(0).seconds())
                        .toArray())
                .toList();
        for (int step = 0, most = orders.stream().mapToInt(List::size).max().orElse(0); step < most; step++) {
            for (int order = 0; order < orders.size(); order++) {
                if (step < orders.get(order).size()) {
                    schedule.allTurns.add(new Turn(order, machines.get(order), seconds.get(order)));
                }
            }
        }
        schedule.line.turns.addAll(schedule.allTurns);
        return schedule;
    }
}
