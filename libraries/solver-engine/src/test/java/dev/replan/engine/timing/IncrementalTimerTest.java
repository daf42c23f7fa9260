package dev.replan.engine.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.replan.engine.SampleShops;
import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.cost.CostEvaluator;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.DisjunctiveGraph;
import dev.replan.engine.solution.MoveSet;
import dev.replan.model.shop.Shop;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The incremental times and cost against a full build, after every move and every undo. */
class IncrementalTimerTest {
    private static final int MOVES = 150;

    private Problem problem;
    private Objective objective;
    private DisjunctiveGraph graph;
    private IncrementalTimer timer;
    private ScheduleBuilder builder;

    /** By operation: its start when the timer was loaded. */
    private int[] loadedStart;

    private double highestObjective;

    @Property(tries = 200, seed = "1")
    void inAFirstPlan(@ForAll long seed) {
        moveAtRandom(SampleShops.unplanned(seed, 3, 8), new SplittableRandom(seed));
    }

    @Property(tries = 400, seed = "2")
    void inARunningShop(@ForAll long seed) {
        moveAtRandom(SampleShops.running(seed, 3, 8), new SplittableRandom(seed));
    }

    @Property(tries = 10, seed = "3")
    void inAShopWhosePositionsFillSeveralWords(@ForAll long seed) {
        moveAtRandom(SampleShops.running(seed, 6, 80), new SplittableRandom(seed));
    }

    private void moveAtRandom(Shop shop, SplittableRandom random) {
        load(shop);
        MoveSet step = new MoveSet(graph);
        for (int i = 0; i < MOVES && problem.size > 0; i++) {
            step.clear();
            do {
                addRandomMove(step, random);
            } while (random.nextBoolean());
            if (step.count() == 0) {
                continue;
            }
            double before = timer.objective();
            // A limit of 0 makes the timer give up on many moves halfway, and it must recover from that too.
            double change = timer.retime(step, random.nextBoolean() ? 0 : Double.POSITIVE_INFINITY);
            if (Double.isFinite(change) && timer.schedule.latestOrderEnd() <= problem.horizon && random.nextBoolean()) {
                timer.commit();
                double after = fullObjective();
                assertThat(before + change).isCloseTo(after, within(tolerance(after)));
            } else {
                timer.rollBack();
                step.undo();
            }
            assertAgreesWithFullBuild();
        }
    }

    private void load(Shop shop) {
        CompiledShop compiled = CompiledShop.of(shop, shop.now());
        problem = compiled.problem();
        objective = compiled.objective();
        graph = new DisjunctiveGraph(problem);
        timer = new IncrementalTimer(problem, objective, graph);
        builder = ScheduleBuilder.of(problem, objective);
        graph.load(compiled.fallback().sequence, compiled.fallback().mode);
        timer.load();
        loadedStart = timer.schedule.start.clone();
        highestObjective = 0;
        assertAgreesWithFullBuild();
    }

    /** To any place on any of its machines, which is more than the annealing tries. */
    private void addRandomMove(MoveSet step, SplittableRandom random) {
        int operation = random.nextInt(problem.size);
        int mode = problem.randomMode(operation, random);
        int[] places = IntStream.rangeClosed(0, problem.size)
                .filter(other -> other == problem.size
                        || (other != operation && graph.machine[other] == problem.modeMachine[mode]))
                .toArray();
        step.add(operation, mode, places[random.nextInt(places.length)]);
    }

    private void assertAgreesWithFullBuild() {
        double full = fullObjective();
        assertThat(timer.schedule.start).isEqualTo(builder.schedule.start);
        assertThat(timer.schedule.end).isEqualTo(builder.schedule.end);
        assertThat(timer.schedule.orderEnd).isEqualTo(builder.schedule.orderEnd);
        assertThat(timer.schedule.makespan).isEqualTo(builder.schedule.makespan);
        assertThat(timer.objective()).isCloseTo(full, within(tolerance(full)));
    }

    /**
     * The full evaluation of the earliest times, less the early starts that the delta evaluator leaves to the right
     * shift.
     */
    private double fullObjective() {
        builder.appendAll(graph.sequence, graph.mode);
        builder.schedule.updateOrderEnds();
        long freeEarliness = 0;
        for (int operation = 0; operation < problem.size; operation++) {
            int counted = Math.max(builder.schedule.start[operation], loadedStart[operation]);
            freeEarliness += Math.max(0, (long) problem.referenceStart[operation] - counted);
        }
        return new CostEvaluator(problem, objective).objective(builder.schedule)
                - objective.weights.stability() * (double) freeEarliness;
    }

    /** A running total keeps the rounding errors of the largest value that it has held. */
    private double tolerance(double value) {
        highestObjective = Math.max(highestObjective, value);
        return 1e-6 + 1e-12 * highestObjective;
    }
}
