package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.gap;
import static java.util.Objects.requireNonNull;

import dev.replan.engine.Candidate;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.live.InProcessLoop;
import dev.replan.model.plan.Experience;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.simulator.Floor;
import dev.replan.simulator.PlanFollower;
import dev.replan.simulator.RepeatOrders;
import dev.replan.simulator.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** One plant's past, and its later shops planned with and without that. The later shops are never learned. */
final class KnowledgeTrial {
    /** With many more, the busiest machine alone sets the makespan, and there is nothing to search for. */
    private static final double ORDERS_PER_MACHINE = 1.5;

    private static final int LONG_LIMIT_FACTOR = 5;
    private static final int STREAM_SEARCHES = 30;

    /** The fewest that an idle solver gives a case. */
    private static final int PRACTICES = 3;

    /** Shared by the trials of one run. */
    record Terms(int operations, Duration time, Duration practice) {}

    private final GeneratedShops kind;
    private final Terms terms;
    private final long seed;
    private final Random random;
    private final InMemoryCaseMemory memory = new InMemoryCaseMemory();
    private final Shop past;
    private final UUID caseId;
    private Candidate stored;

    KnowledgeTrial(GeneratedShops kind, Terms terms, long seed) {
        this.kind = kind;
        this.terms = terms;
        this.seed = seed;
        this.random = new Random(seed);
        this.past = generate(kind, terms.operations(), seed);
        stored = search(past, options(terms.time())).best();
        caseId = requireNonNull(memory.cases.learn(past, stored.sequencing()).id());
    }

    /** On one thread, as an idle solver with two cores does. */
    void practise() {
        for (int round = 1; round <= PRACTICES && !terms.practice().isZero(); round++) {
            SearchOptions options = SearchOptions.within(terms.practice())
                    .withThreads(1)
                    .withRandomSeed(seed + round)
                    .withExperience(new Experience(List.of(stored.sequencing()), List.of(), List.of()));
            stored = search(past, options).best();
            memory.cases.practised(caseId, stored.sequencing(), true);
        }
    }

    /** Times are in minutes, so that a size can change by a few percent. */
    static Shop generate(GeneratedShops kind, int operations, long seed) {
        if (kind == GeneratedShops.FULL_MODEL) {
            return Variations.withRepeatOrders(FullModelShops.create(operations, seed), new Random(seed));
        }
        int machines = (int) Math.max(1, Math.round(Math.sqrt(operations / ORDERS_PER_MACHINE)));
        Shop shop = RandomJobShop.of(-Math.floorDiv(-operations, machines), machines, seed);
        List<Order> orders = shop.orders().stream()
                .map(order -> Variations.scaled(order, 60).withDates(null, null, 1))
                .toList();
        return Variations.withRepeatOrders(shop.withOrders(orders, List.of()), new Random(seed));
    }

    /** Until the stored cost is reached, with matching. */
    double millisForKnownShop() {
        return 1000 * secondsToReach(stored.objective(), Variations.later(past, 0, List.of(), random));
    }

    /** The time to a cold search's final cost, as a percentage of the time that the cold search took to find it. */
    double percentOfColdTime(double spread, double newShare) {
        Shop shop = relative(spread, newShare);
        List<Search.Progress> gains = new ArrayList<>();
        new Search(shop, options(terms.time())).run(gains::add);
        Search.Progress cold = gains.get(gains.size() - 1);
        return 100
                * secondsToReach(cold.best().objective(), shop)
                / cold.report().seconds();
    }

    /**
     * In iterations, so that chance plays no part. The time that matching takes comes off the seeded search's budget.
     */
    double percentAboveColdIfNothingIsSimilar() {
        Shop stranger = generate(kind, terms.operations(), ~seed);
        Duration brief = terms.time().dividedBy(10);
        double perSecond =
                (double) search(stranger, options(brief)).report().iterations() / ((double) brief.toNanos() / 1e9);
        long iterations = (long) (perSecond * (double) terms.time().toMillis() / 1000);
        long began = System.nanoTime();
        Experience experience = memory.recall(stranger);
        long lost = (long) (perSecond * (double) (System.nanoTime() - began) / 1e9);
        return percentAbove(
                stranger,
                SearchOptions.repeatable(iterations - lost).withThreads(2).withExperience(experience),
                SearchOptions.repeatable(iterations).withThreads(2));
    }

    double percentAboveColdWithLongLimit() {
        Shop shop = relative(0.1, 0.1);
        SearchOptions options = options(terms.time().multipliedBy(LONG_LIMIT_FACTOR));
        return percentAbove(shop, options.withExperience(memory.recall(shop)), options);
    }

    /**
     * The mean over a stream's searches, each run twice from the same state: with cases, and from the repaired plan
     * alone.
     */
    double percentAboveRepairSeedInAStream(long iterations) {
        Shop start = Variations.later(past, 0.05, List.of(), random);
        List<Double> gaps = new ArrayList<>();
        PlanFollower follower = new PlanFollower();
        InMemoryCaseMemory own = new InMemoryCaseMemory();
        memory.store
                .summaries()
                .forEach(summary ->
                        own.store.save(memory.store.find(summary.id()).orElseThrow()));
        InProcessLoop loop = new InProcessLoop(
                start.id(),
                own,
                (request, experience) -> {
                    SearchOptions options = SearchOptions.repeatable(iterations)
                            .withThreads(2)
                            .withSeeds(request.seeds())
                            .withRandomSeed(gaps.size());
                    Search.Progress seeded = search(request.shop(), options.withExperience(experience));
                    gaps.add(gap(
                            seeded.best().objective(),
                            search(request.shop(), options).best().objective()));
                    return seeded;
                },
                (shop, plan) -> {});
        Floor floor =
                new Floor(new Scenario(start, new RepeatOrders(start), 0.03, Duration.ofHours(2), 1, 0), seed, "bench");
        // Starts and completions are reported with the next change, as they are no news when the plan is followed.
        List<Event> unreported = new ArrayList<>();
        for (long time = floor.now(); !floor.isDone() && gaps.size() <= STREAM_SEARCHES; time = floor.nextTime()) {
            List<Event> happened = floor.advance(time);
            unreported.addAll(happened);
            if (happened.stream().anyMatch(event -> event.type() != EventType.OPERATION_COMPLETED)) {
                follower.follow(loop.handle(unreported));
                unreported.clear();
            }
            unreported.addAll(floor.dispatch(follower));
        }
        // The first search is of the whole shop, which the other rows cover.
        return gaps.stream().skip(1).mapToDouble(gap -> gap).average().orElse(0);
    }

    private static double percentAbove(Shop shop, SearchOptions seeded, SearchOptions cold) {
        return gap(
                search(shop, seeded).best().objective(),
                search(shop, cold).best().objective());
    }

    private Shop relative(double spread, double newShare) {
        List<Order> others = generate(kind, terms.operations(), ~seed).orders();
        return Variations.later(
                past,
                spread,
                others.subList(0, (int) Math.round(newShare * past.orders().size())),
                random);
    }

    /** Infinity if a whole search does not get there. */
    private double secondsToReach(double cost, Shop shop) {
        long began = System.nanoTime();
        Search.Progress last = ComparisonOptions.until(
                cost, new Search(shop, options(terms.time()).withExperience(memory.recall(shop))));
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        ComparisonOptions.checked(shop, last.plan());
        return last.best().objective() <= cost ? seconds : Double.POSITIVE_INFINITY;
    }

    private SearchOptions options(Duration time) {
        return SearchOptions.within(time).withThreads(2).withRandomSeed(seed);
    }

    private static Search.Progress search(Shop shop, SearchOptions options) {
        Search.Progress last = new Search(shop, options).run(progress -> {}).last();
        ComparisonOptions.checked(shop, last.plan());
        return last;
    }
}
