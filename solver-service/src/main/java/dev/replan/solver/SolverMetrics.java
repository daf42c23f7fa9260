package dev.replan.solver;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.SearchReport;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** The solver's throughput and load. */
final class SolverMetrics {
    private final Counter iterations;
    private final Counter generations;
    private final Counter unseeded;
    private final Map<SearchReport.Start, Counter> finished = new EnumMap<>(SearchReport.Start.class);
    private final MeterRegistry registry;

    SolverMetrics(MeterRegistry registry) {
        this.registry = registry;
        iterations = registry.counter("replan.solver.iterations");
        generations = registry.counter("replan.solver.generations");
        unseeded = registry.counter("replan.searches.detoured");
        for (SearchReport.Start start : SearchReport.Start.values()) {
            finished.put(start, registry.counter("replan.searches.finished", "best_start", start.label()));
        }
    }

    void watch(int cores, SearchScheduler searches, IdleOptimiser idleOptimiser) {
        gauge("replan.solver.cores", () -> cores);
        gauge("replan.solver.threads.busy", () -> cores - searches.cores().availablePermits());
        gauge("replan.solver.threads.waiting", () -> searches.cores().getQueueLength());
        gauge("replan.searches.active", searches::active);
        gauge("replan.searches.per.core", () -> (double) searches.active() / cores);
        gauge("replan.searches.going.on", () -> idleOptimiser.isImprovingLiveShop() ? 1 : 0);
        gauge("replan.searches.practising", () -> idleOptimiser.isPractising() ? 1 : 0);
    }

    void ran(SearchReport report) {
        iterations.increment((double) report.iterations());
        generations.increment((double) report.generations());
    }

    void finished(SearchReport report) {
        requireNonNull(finished.get(report.bestStart())).increment();
    }

    void fellBack() {
        unseeded.increment();
    }

    private void gauge(String name, Supplier<Number> value) {
        Gauge.builder(name, value).register(registry);
    }
}
