package dev.replan.bench;

import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import dev.replan.model.shop.Weights;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A makespan that a paper reports.
 *
 * @param tuning the paper's algorithm, with its parameters for this instance
 */
record PublishedResult(Tuning tuning, String instance, long makespan) {
    /** The two-row paper's own example, which is in no collection. */
    static final String STAGES = "5x8 stages";

    /** Below the proven optimum of 667. */
    private static final String UNATTAINABLE = "abz8";

    private static final int[] HYBRID_LAWRENCE = {
        666, 655, 597, 590, 593, 926, 890, 863, 951, 958, 1222, 1039, 1150, 1292, 1207, 945, 784, 848, 844, 907, 1046,
        935, 1032, 953, 981, 1218, 1236, 1216, 1160, 1355, 1784, 1850, 1719, 1721, 1888, 1287, 1407, 1196, 1233, 1229
    };

    private static final int[] MACHINES_BY_STAGE = {2, 5, 2, 3, 4, 4, 2, 3};

    /** Ends less starts in Li and Chen's tables II and III, times 10,000. */
    private static final int[][] STAGE_TIMES = {
        {91012, 41187, 7445, 58405, 2548, 87072, 17847, 69213},
        {49044, 27872, 85438, 8122, 17514, 87637, 27263, 28699},
        {1177, 56355, 51467, 27246, 24305, 24627, 56133, 54380},
        {87275, 85019, 85774, 75836, 66140, 76030, 72683, 19597},
        {57145, 17401, 3585, 95567, 45662, 49609, 49428, 44360}
    };

    static List<PublishedResult> all() {
        Tuning smallCyclic = Tuning.of(Algorithm.CYCLIC)
                .with(Parameter.POPULATION, 20)
                .with(Parameter.GENERATIONS, 30)
                .with(Parameter.CROSSOVER_TRIES, 15)
                .with(Parameter.MUTATION_TRIES, 5);
        List<PublishedResult> results = new ArrayList<>(List.of(new PublishedResult(smallCyclic, "ft06", 55)));
        results.addAll(of(Algorithm.CYCLIC, Map.of("la01", 666)));
        results.addAll(of(Algorithm.TWO_ROW, Map.of(STAGES, 568_354)));
        results.addAll(of(
                Algorithm.FEATURE_SEEDED,
                Map.of(
                        "ft10", 930, "ft20", 1173, "la21", 1046, "la25", 977, "la36", 1268, "abz7", 657, "abz8", 665,
                        "abz9", 681)));
        Map<String, Integer> fisherAndThompson = Map.of("ft06", 55, "ft10", 930, "ft20", 1165);
        results.addAll(of(Algorithm.MULTI_POPULATION, fisherAndThompson));
        results.addAll(of(Algorithm.HYBRID, fisherAndThompson));
        for (int i = 0; i < HYBRID_LAWRENCE.length; i++) {
            results.add(new PublishedResult(
                    Tuning.of(Algorithm.HYBRID), String.format(Locale.ROOT, "la%02d", i + 1), HYBRID_LAWRENCE[i]));
        }
        return results;
    }

    /** Five orders through eight stages, whose machines are taken to be alike. Times are from the paper's tables. */
    static Shop stagesShop() {
        List<Machine> machines = new ArrayList<>();
        for (int stage = 0; stage < MACHINES_BY_STAGE.length; stage++) {
            for (int number = 0; number < MACHINES_BY_STAGE[stage]; number++) {
                machines.add(Machine.builder("S" + stage + "-" + number)
                        .group("S" + stage)
                        .build());
            }
        }
        List<Order> orders = new ArrayList<>();
        for (int[] times : STAGE_TIMES) {
            orders.add(Order.of(
                    "J" + orders.size(),
                    IntStream.range(0, times.length)
                            .mapToObj(stage -> Operation.of(
                                    "S" + stage, List.of(Option.of("S" + stage, Duration.ofSeconds(times[stage])))))
                            .toList()));
        }
        return Shop.of(STAGES, machines, orders)
                .at(Instant.EPOCH)
                .withPolicy(Policy.DEFAULT.withWeights(Weights.MAKESPAN));
    }

    boolean isAttainable() {
        return !instance.equals(UNATTAINABLE);
    }

    private static List<PublishedResult> of(Algorithm algorithm, Map<String, Integer> makespans) {
        return new TreeMap<>(makespans)
                .entrySet().stream()
                        .map(entry -> new PublishedResult(Tuning.of(algorithm), entry.getKey(), entry.getValue()))
                        .toList();
    }
}
