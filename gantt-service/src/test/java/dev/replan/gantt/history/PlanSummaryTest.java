package dev.replan.gantt.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Plan;
import dev.replan.model.testing.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanSummaryTest {

    @Test
    void onlyTheLatestCausesAreKeptButAllAreCounted() {
        List<Plan.Cause> causes = IntStream.range(0, 25)
                .mapToObj(id -> new Plan.Cause("mes", String.valueOf(id), "machine.up", null, null))
                .toList();

        PlanSummary summary = PlanSummary.of(
                Plan.builder("plant", Fixtures.MONDAY).causes(causes).build(), Fixtures.MONDAY);

        assertThat(summary.causes()).isEqualTo(causes.subList(5, 25));
        assertThat(summary.causeCount()).isEqualTo(25);
        assertThat(summary.searched()).isFalse();
    }
}
