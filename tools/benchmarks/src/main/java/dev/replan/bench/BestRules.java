package dev.replan.bench;

import dev.replan.bench.floor.Deliveries;
import dev.replan.bench.floor.Plant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** ATC and ATCS, each at the settings that do best on the very streams that it is compared on. */
final class BestRules {
    private static final List<Double> LOOK_AHEADS = List.of(0.5, 1.0, 2.0, 4.0, 8.0, 16.0);
    private static final List<Double> SETUP_SCALES = List.of(0.04, 0.1, 0.25, 0.6);
    private static final List<Double> LEAD_SCALES = List.of(0.5, 1.0, 1.5, 2.2, 3.0);

    private BestRules() {}

    static Map<String, List<Deliveries>> on(List<Plant> plants, boolean haveSetups) {
        Map<String, List<Deliveries>> best = new LinkedHashMap<>();
        best.put("ATC", bestOf(plants, LOOK_AHEADS.stream().map(DispatchRule::atc)));
        if (haveSetups) {
            best.put("ATCS", bestOf(plants, DispatchRule.atcsGrid(LOOK_AHEADS, SETUP_SCALES)));
        }
        return best;
    }

    private static List<Deliveries> bestOf(List<Plant> plants, Stream<DispatchRule> rules) {
        return rules.flatMap(rule -> LEAD_SCALES.stream()
                        .map(lead -> plants.parallelStream()
                                .map(plant -> Deliveries.byRule(plant, rule, lead))
                                .toList()))
                .min(Comparator.comparingDouble(Deliveries::meanTardiness))
                .orElseThrow();
    }
}
