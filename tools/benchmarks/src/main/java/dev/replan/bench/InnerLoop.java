package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.construct.CompiledShop;
import dev.replan.engine.construct.Repairer;
import dev.replan.engine.search.anneal.Annealer;
import dev.replan.engine.search.lists.ListAnnealer;
import dev.replan.engine.search.tabu.TabuWalk;
import dev.replan.engine.solution.Solution;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One iteration of each local search on 400 operations, for JMH. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class InnerLoop {
    private static final int OPERATIONS = 400;
    private static final double TEMPERATURE = 5000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final TabuWalk tabuSearch;
    private final Annealer annealer;
    private final ListAnnealer listAnnealer;

    public InnerLoop() {
        CompiledShop square = compile(GeneratedShops.MAKESPAN.of(OPERATIONS));
        tabuSearch = new TabuWalk(square.problem());
        tabuSearch.load(firstSolution(square));
        CompiledShop full = compile(GeneratedShops.FULL_MODEL.of(OPERATIONS));
        annealer = new Annealer(full.problem(), full.objective(), false);
        annealer.load(firstSolution(full));
        CompiledShop factory = compile(FullModelShops.factory(OPERATIONS));
        listAnnealer = new ListAnnealer(factory.problem(), factory.objective());
        listAnnealer.load(firstSolution(factory), random);
    }

    @Benchmark
    public boolean tabuSearch() {
        return tabuSearch.step(random);
    }

    @Benchmark
    public boolean annealing() {
        return annealer.step(TEMPERATURE, random);
    }

    @Benchmark
    public void listAnnealing() {
        listAnnealer.step(TEMPERATURE, random);
    }

    private static CompiledShop compile(Shop shop) {
        return CompiledShop.of(shop, requireNonNull(shop.now()));
    }

    private static Solution firstSolution(CompiledShop shop) {
        return new Repairer(shop.problem(), shop.objective()).repair(Sequencing.NONE);
    }
}
