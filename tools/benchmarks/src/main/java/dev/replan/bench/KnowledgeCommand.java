package dev.replan.bench;

import dev.replan.cases.Case;
import dev.replan.cases.CaseSummary;
import dev.replan.cases.FeatureVector;
import dev.replan.cli.Conventions;
import dev.replan.cli.Subcommand;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "knowledge",
        description = "What past cases gain over a cold start, and how long matching takes.",
        sortOptions = false)
final class KnowledgeCommand extends Subcommand implements Runnable {
    private static final long STREAM_ITERATIONS = 100_000;
    private static final int MATCHED_CASES = 10_000;
    private static final int MATCHED_OPERATIONS = 1000;
    private static final int DIFFERENT_CASES = 20;
    private static final int LOOKUPS = 41;

    private record Situation(String name, ToDoubleFunction<KnowledgeTrial> measure) {}

    private static final List<Situation> SITUATIONS = List.of(
            new Situation("known: ms to the stored cost", KnowledgeTrial::millisForKnownShop),
            new Situation("sizes ±5%: % of cold's time", trial -> trial.percentOfColdTime(0.05, 0)),
            new Situation("±10%, a tenth new: % of cold's time", trial -> trial.percentOfColdTime(0.1, 0.1)),
            new Situation("nothing similar: % above cold", KnowledgeTrial::percentAboveColdIfNothingIsSimilar),
            new Situation("long limit: % above cold", KnowledgeTrial::percentAboveColdWithLongLimit),
            new Situation(
                    "stream: % above the repair as seed",
                    trial -> trial.percentAboveRepairSeedInAStream(STREAM_ITERATIONS)));

    @Option(names = "--shops", paramLabel = "N", description = "Of each kind. Default: 10.")
    int shops = 10;

    @Option(names = "--operations", paramLabel = "N", description = "In each shop. Default: 600.")
    int operations = 600;

    @Option(names = "--time", paramLabel = "DURATION", description = "Of a search. Default: 2s.")
    Duration time = Duration.ofSeconds(2);

    @Option(
            names = "--practice",
            paramLabel = "DURATION",
            description = "Of each of three further searches on a stored case. Default: 10s, as in an idle solver.")
    Duration practice = Duration.ofSeconds(10);

    @Option(names = "--seed", paramLabel = "N", description = "Of the first shop. Default: 1.")
    long seed = 1;

    @Option(names = "--only", paramLabel = "REGEX", description = "Only the rows whose names hold a match.")
    Pattern only = Pattern.compile("");

    @Override
    public void run() {
        Conventions.require(
                shops > 0 && operations > 0 && !practice.isNegative() && time.toMillis() >= 10,
                "--shops and --operations must be at least 1, --practice at least 0s, and --time at least 10ms");
        MarkdownTable table = new MarkdownTable(out(), 48, "Situation", "Median", "Best", "Worst");
        for (GeneratedShops kind : GeneratedShops.values()) {
            List<Situation> wanted = SITUATIONS.stream()
                    .filter(situation ->
                            only.matcher(kind.label() + ", " + situation.name()).find())
                    .toList();
            List<KnowledgeTrial> trials = LongStream.range(seed, wanted.isEmpty() ? seed : seed + shops)
                    .mapToObj(each ->
                            new KnowledgeTrial(kind, new KnowledgeTrial.Terms(operations, time, practice), each))
                    .toList();
            trials.parallelStream().forEach(KnowledgeTrial::practise);
            wanted.forEach(situation -> table.spread(
                    kind.label() + ", " + situation.name(), trials.stream().mapToDouble(situation.measure())));
        }
        String matching = "matching among " + MATCHED_CASES + " cases: ms";
        if (only.matcher(matching).find()) {
            table.spread(matching, matchingMillis());
        }
    }

    /** Matching reads every card alike, so copies of a few cases load it as different ones would. */
    private DoubleStream matchingMillis() {
        InMemoryCaseMemory memory = new InMemoryCaseMemory();
        Random random = new Random(seed);
        Shop shop = KnowledgeTrial.generate(GeneratedShops.FULL_MODEL, MATCHED_OPERATIONS, seed);
        while (memory.store.summaries().size() < DIFFERENT_CASES) {
            memory.cases.learn(Variations.later(shop, 0.4, List.of(), random), Sequencing.NONE);
        }
        List<Case> different = memory.store.summaries().stream()
                .flatMap(summary -> memory.store.find(summary.id()).stream())
                .toList();
        for (int count = different.size(); count < MATCHED_CASES; count++) {
            Case original = different.get(count % different.size());
            CaseSummary summary = original.summary();
            CaseSummary copy = new CaseSummary(
                    UUID.randomUUID(),
                    summary.shop(),
                    summary.plant(),
                    summary.storedAt(),
                    summary.usedAt(),
                    summary.operations(),
                    summary.quality(),
                    summary.rules(),
                    new FeatureVector(original.features()));
            memory.store.save(
                    new Case(copy, original.features(), original.shop(), original.plan(), original.template()));
        }
        return Stream.generate(() -> Variations.later(shop, 0.1, List.of(), random))
                .limit(LOOKUPS)
                .mapToDouble(later -> {
                    long began = System.nanoTime();
                    boolean found = !memory.recall(later).transfers().isEmpty();
                    return found ? (double) (System.nanoTime() - began) / 1e6 : Double.POSITIVE_INFINITY;
                });
    }
}
