package dev.replan.bench;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.cli.Conventions;
import dev.replan.engine.Planner;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a comparison, in which Replan and its peers each get one run on a shop. */
final class ComparisonOptions {
    private static final List<Integer> CP_SAT_WORKERS = List.of(2, 8);
    private static final Duration WARM_UP = Duration.ofSeconds(1);

    /** Replan's run: the plan, and when it had its first. */
    record Run(Plan plan, double firstPlanSeconds) {}

    @Option(
            names = "--time",
            paramLabel = "DURATION",
            description = "For each solver and instance. Default: the suite's.")
    @Nullable
    Duration time;

    @Option(names = "--threads", paramLabel = "N", description = "Default: 2.")
    int threads = 2;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    long seed = 1;

    @Option(names = "--no-peer", description = "Leaves CP-SAT out.")
    boolean noPeer;

    @Option(names = "--cold", description = "Runs Replan as replan solve does, in a new JVM each time.")
    boolean cold;

    private boolean warm;

    /** The first shop is also searched once beforehand, as solver-service warms up before it reports ready. */
    Run replan(Shop shop, Duration usualTime) {
        Conventions.require(threads > 0, "--threads must be at least 1, but is " + threads);
        if (cold) {
            Plan plan = Json.read(
                    new OtherBuild(Path.of(System.getProperty("replan.home", "."), "replan"))
                            .solve(shop, timeOr(usualTime), threads, seed)
                            .orElseThrow(() -> new IllegalStateException("replan solve failed on " + shop.id())),
                    Plan.class);
            return new Run(checked(shop, plan), plan.search().curve().get(0).seconds());
        }
        SearchOptions options =
                SearchOptions.within(timeOr(usualTime)).withThreads(threads).withRandomSeed(seed);
        if (!warm && shop.orders().size() < 10_000) {
            Search.solve(
                    shop,
                    options.withTime(Collections.min(List.of(WARM_UP, options.time())))
                            .withRandomSeed(seed - 1));
        }
        warm = true;
        List<Double> seconds = new ArrayList<>();
        Search.Result result = new Search(shop, options)
                .run(progress -> seconds.add(progress.report().seconds()));
        return new Run(checked(shop, result.last().plan()), seconds.get(0));
    }

    /** The better cost of two numbers of workers, or infinity if there is no plan. A simplified model starts from the plan of Replan's dispatching rule. */
    double cpSat(Shop shop, Duration usualTime) {
        PeerShop flat = new PeerShop(shop);
        CpSat model = new CpSat(flat);
        return cpSat(
                shop,
                flat.simplified ? model.startingFrom(Search.solve(shop, SearchOptions.within(Duration.ZERO))) : model,
                usualTime);
    }

    /** As {@link #cpSat(Shop, Duration)}, for a model that the caller has made. */
    double cpSat(Shop shop, CpSat model, Duration usualTime) {
        double best = Double.POSITIVE_INFINITY;
        for (int workers : CP_SAT_WORKERS) {
            CpSat.Answer answer = model.solve(timeOr(usualTime), workers, seed);
            best = Math.min(
                    best,
                    answer.sequencing()
                            .map(sequencing -> cost(shop, sequencing))
                            .orElse(best));
            if (answer.optimal()) {
                break;
            }
        }
        return best;
    }

    /** Runs a search, and cancels it once its cost is down to {@code enough}. */
    static Search.Progress until(double enough, Search search) {
        return search.run(progress -> {
                    if (progress.best().objective() <= enough) {
                        search.cancel();
                    }
                })
                .last();
    }

    Duration timeOr(Duration usual) {
        return requireNonNullElse(time, usual);
    }

    /** A peer's order of operations is timed as early as it allows, which never makes it worse. */
    static double cost(Shop shop, Sequencing sequencing) {
        return plan(shop, sequencing).score().cost();
    }

    static Plan plan(Shop shop, Sequencing sequencing) {
        return checked(
                shop,
                new Planner(shop, requireNonNull(shop.now())).retime(sequencing).plan());
    }

    static Plan checked(Shop shop, Plan plan) {
        List<String> violations = PlanChecker.check(shop, plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("An invalid plan for " + shop.id() + ": " + violations.get(0));
        }
        return plan;
    }
}
