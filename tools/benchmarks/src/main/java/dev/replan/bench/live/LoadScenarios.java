package dev.replan.bench.live;

import static dev.replan.bench.MarkdownTable.decimal;
import static dev.replan.bench.MarkdownTable.whole;

import dev.replan.cli.Conventions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Policy;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The timed parts of {@code replan bench load}. Each warms up for a quarter of its time first, and deletes its shops.
 */
record LoadScenarios(Testbed bed, Duration time, BiConsumer<String, String> report) {
    private static final Duration TIME_LIMIT = Policy.DEFAULT.timeLimit();
    private static final int HUGE = 100_000;

    /** Lets the JVMs compile their code, as in a plant that has run for a while. */
    void warmUp() {
        EventStream shop = new EventStream("warm-up", 1000, TIME_LIMIT, 5);
        bed.open(List.of(shop));
        stream(shop, time.multipliedBy(2), 20, 0.5);
        bed.awaitFinalPlans(List.of(shop));
        delete(List.of(shop));
    }

    /** From handing an event to the producer until the consumer has a plan that answers it. */
    void latency(int operations) {
        EventStream shop = new EventStream("latency-" + operations, operations, TIME_LIMIT, 1);
        bed.open(List.of(shop));
        stream(shop, time.dividedBy(4), 5, 0.5);
        long first = shop.count() + 1;
        long[] sentAt = stream(shop, time, 5, 0.5);
        bed.awaitFinalPlans(List.of(shop));

        List<PlanConsumer.Received> plans = bed.consumer.of(shop.id()).plans();
        IntToLongFunction answeredAt = i -> plans.stream()
                .filter(plan -> plan.revision() >= first + i)
                .findFirst()
                .orElseThrow()
                .nanos();
        double[] millis = IntStream.range(0, sentAt.length)
                .mapToDouble(i -> (double) (answeredAt.applyAsLong(i) - sentAt[i]) / 1e6)
                .sorted()
                .toArray();
        String name = String.format(Locale.ROOT, "Event to plan, %,d operations, 5 events/s: ", operations);
        report.accept(name + "median ms", whole(millis[millis.length / 2]));
        report.accept(name + "p99 ms", whole(millis[millis.length * 99 / 100]));
        delete(List.of(shop));
    }

    void streamOfChanges() {
        EventStream shop = new EventStream("changes", 1000, TIME_LIMIT, 2);
        bed.open(List.of(shop));
        stream(shop, time.dividedBy(4), 20, 1);
        long[] sentAt = stream(shop, time, 20, 1);
        long from = sentAt[0];
        long until = sentAt[sentAt.length - 1];
        LongStream improved = bed.consumer.of(shop.id()).plans().stream()
                .filter(plan -> plan.stage() == Plan.Stage.IMPROVED && plan.nanos() > from && plan.nanos() < until)
                .mapToLong(PlanConsumer.Received::nanos);
        long[] times =
                LongStream.concat(improved, LongStream.of(from, until)).sorted().toArray();
        long longest = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .max()
                .orElseThrow();
        report.accept("20 changes/s, 1,000 operations: improved plans", String.valueOf(times.length - 2));
        report.accept("20 changes/s, 1,000 operations: longest s without one", seconds(longest));
        bed.awaitFinalPlans(List.of(shop));
        delete(List.of(shop));
    }

    /** The lag is the events sent less those that a published plan answers, sampled ten times a second. */
    void intake(int shopCount, int rate) {
        List<EventStream> shops = IntStream.range(0, shopCount)
                .mapToObj(number -> new EventStream("intake-" + number, 200, TIME_LIMIT, number))
                .toList();
        bed.open(shops);
        int fifth = (int) (rate * time.toSeconds() / 4);
        List<byte[]> events = IntStream.range(0, 5 * fifth)
                .mapToObj(number -> Json.write(shops.get(number % shopCount).next(0.1)))
                .toList();
        List<LongSummaryStatistics> lags =
                Stream.generate(LongSummaryStatistics::new).limit(5).toList();
        long began = System.nanoTime();
        FixedRate.run(events.size(), rate, number -> {
            bed.send(shops.get(number % shopCount).id(), events.get(number));
            if (number % Math.max(1, rate / 10) == 0) {
                lags.get(number / fifth)
                        .accept(number
                                - shops.stream()
                                        .mapToLong(shop ->
                                                bed.consumer.of(shop.id()).revision() - 1)
                                        .sum());
            }
        });
        long ended = System.nanoTime();
        double drained = bed.await(
                "the last events",
                () -> shops.stream().allMatch(shop -> bed.consumer.of(shop.id()).revision() == shop.count()));
        String name = "Intake, " + shopCount + " shops of 200 operations: ";
        report.accept(name + "events/s sent", whole(events.size() / ((double) (ended - began) / 1e9)));
        report.accept(
                name + "mean lag by quarter, events",
                lags.stream().skip(1).map(lag -> whole(lag.getAverage())).collect(Collectors.joining(", ")));
        report.accept(name + "s to answer the last", decimal(drained));
        report.accept(
                name + "final plans meanwhile",
                String.valueOf(shops.stream()
                        .flatMap(shop -> bed.consumer.of(shop.id()).plans().stream())
                        .filter(plan ->
                                plan.stage() == Plan.Stage.FINAL && plan.nanos() > began && plan.nanos() < ended)
                        .count()));
        bed.awaitFinalPlans(shops);
        report.accept(name + "s to the last final plan", seconds(System.nanoTime() - ended));
        delete(shops);
    }

    /** A small shop goes on beside it. */
    void hugeShop() {
        EventStream huge = new EventStream("huge", HUGE, TIME_LIMIT, 3);
        EventStream small = new EventStream("beside", 200, TIME_LIMIT, 4);
        bed.open(List.of(small));
        for (Event event : List.of(huge.configuration(), huge.next(1))) {
            long began = System.nanoTime();
            long revision = Long.parseLong(event.id());
            double longestBeside = 0;
            bed.send(event);
            while (bed.consumer.of(huge.id()).finalRevision() < revision) {
                Conventions.require(
                        System.nanoTime() - began < Duration.ofMinutes(5).toNanos(),
                        "No final plan came; the logs are in " + bed.settings.data());
                bed.send(small.next(0));
                longestBeside = Math.max(
                        longestBeside,
                        bed.await(
                                "the small shop",
                                () -> bed.consumer.of(small.id()).revision() == small.count()));
                FixedRate.sleep(Duration.ofSeconds(1));
            }
            List<PlanConsumer.Received> plans = bed.consumer.of(huge.id()).plans().stream()
                    .filter(plan -> plan.revision() == revision)
                    .toList();
            String name = "100,000 operations, " + event.type().label() + ": ";
            report.accept(name + "MB of plan", decimal(plans.get(0).bytes() / 1e6));
            report.accept(name + "s to the repaired plan", seconds(plans.get(0).nanos() - began));
            report.accept(
                    name + "s to the final plan",
                    seconds(plans.get(plans.size() - 1).nanos() - began));
            report.accept(name + "longest s for another shop", decimal(longestBeside));
        }
        delete(List.of(huge, small));
    }

    private static String seconds(long nanos) {
        return decimal((double) nanos / 1e9);
    }

    /** Returns when each event was sent. */
    private long[] stream(EventStream shop, Duration length, int perSecond, double changeShare) {
        long[] sentAt = new long[(int) length.toSeconds() * perSecond];
        FixedRate.run(sentAt.length, perSecond, number -> {
            Event event = shop.next(changeShare);
            sentAt[number] = System.nanoTime();
            bed.send(event);
        });
        return sentAt;
    }

    private void delete(List<EventStream> shops) {
        shops.forEach(
                shop -> bed.send(new Event("bench", "end", EventType.SHOP_DELETED, shop.id(), null, Json.object())));
        bed.flush();
    }
}
