package dev.replan.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.replan.engine.Planner;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PastCaseTest {
    private static Shop shop(String prefix, int quantityFactor, String day, boolean reversed) {
        List<String> orders = IntStream.range(0, 12)
                .map(i -> reversed ? 11 - i : i)
                .mapToObj(i -> "{'id': '" + prefix + i + "', 'product': 'p" + i % 3 + "', 'quantity': "
                        + quantityFactor * (3 + 7 * i % 13) + "}")
                .toList();
        return Fixtures.shop("'now': '" + day + "T00:00:00', 'orders': " + orders + "," + """
                'policy': {'weights': {'flow': 1}}, 'machines': [{'id': 'a', 'group': 'g'}, {'id': 'b', 'group': 'g'}, {'id': 'c'}], 'products': [
                  {'id': 'p0', 'operations': [{'id': 1, 'machine': 'g', 'perUnit': 7}, {'id': 2, 'machine': 'c', 'perUnit': 3}]},
                  {'id': 'p1', 'operations': [{'id': 1, 'machine': 'c', 'perUnit': 4}, {'id': 2, 'machine': 'a', 'perUnit': 5}]},
                  {'id': 'p2', 'operations': [{'id': 1, 'machine': 'b', 'perUnit': 2}, {'id': 2, 'machine': 'c', 'perUnit': 2}, {'id': 3, 'machine': 'g', 'perUnit': 9}]}]""");
    }

    private final Shop past = shop("old", 1, "2027-01-04", false);
    private final Shop renamed = shop("new", 1, "2028-06-01", true);

    @Test
    void aPlanCarriesOverToTheSameWorkUnderOtherNames() {
        Plan good = Search.solve(past, SearchOptions.repeatable(50_000));
        PastCase stored = Json.read(Json.write(PastCase.of(Workload.of(past), good.asSequencing())), PastCase.class);
        Planner planner = new Planner(renamed, renamed.now());

        Sequencing seed = stored.seedFor(Workload.of(renamed));

        assertThat(planner.retime(seed).objective())
                .isEqualTo(good.score().cost())
                .isLessThan(planner.repair(Sequencing.NONE).objective());
    }

    @Test
    void similarityIgnoresNamesAndDatesButNotTheAmountOfWork() {
        Features features = Features.of(Workload.of(past));

        assertThat(features.similarityTo(Features.of(Workload.of(renamed)))).isCloseTo(1, within(1e-12));
        assertThat(features.similarityTo(Features.of(Workload.of(shop("old", 2, "2027-01-04", false)))))
                .isCloseTo(0.5, within(1e-12));
        assertThat(Workload.of(renamed).plant()).isEqualTo(Workload.of(past).plant());
    }
}
