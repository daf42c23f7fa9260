package dev.replan.knowledge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.cases.CaseSummary;
import dev.replan.cases.SharingScope;
import dev.replan.engine.Planner;
import dev.replan.events.message.SolveResult;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Shop;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class CaseServiceTest {
    private final Shop shop = RandomJobShop.of(6, 6, 1);
    private final InMemoryRepository repository = new InMemoryRepository();
    private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();

    private CaseService serviceAt(Instant time, OptionalInt mostCases) {
        return new CaseService(
                repository,
                Clock.fixed(time, ZoneOffset.UTC),
                metrics,
                SharingScope.PLANT,
                mostCases,
                OptionalInt.empty(),
                OptionalLong.empty());
    }

    private static SolveResult planned(Shop shop) {
        return new SolveResult(
                shop, new Planner(shop, shop.now()).repair(Sequencing.NONE).sequencing());
    }

    private double lookups(String result) {
        return metrics.counter("replan.knowledge.lookups", "result", result).count();
    }

    @Test
    void aLearnedPlanSeedsTheSameShop() {
        CaseService service = serviceAt(Instant.EPOCH, OptionalInt.empty());
        assertThat(service.recall(shop).transfers()).isEmpty();

        service.learn(planned(shop));

        assertThat(service.recall(shop).transfers()).hasSize(1);
        assertThat(List.of(lookups("miss"), lookups("hit"))).containsExactly(1.0, 1.0);
    }

    @Test
    void withoutTheDatabaseASearchStillStartsAndTheUseOfACaseIsStoredLater() {
        serviceAt(Instant.EPOCH, OptionalInt.empty()).learn(planned(shop));
        Instant later = Instant.EPOCH.plusSeconds(60);
        CaseService service = serviceAt(later, OptionalInt.empty());
        service.recall(shop);

        repository.failing = true;
        assertThat(service.recall(shop)).isEqualTo(Experience.NONE);
        service.refreshAndStoreUse();
        repository.failing = false;
        assertThat(repository.summaries()).extracting(CaseSummary::usedAt).containsExactly(Instant.EPOCH);
        service.refreshAndStoreUse();

        assertThat(lookups("failed")).isEqualTo(1);
        assertThat(repository.summaries()).extracting(CaseSummary::usedAt).containsExactly(later);
    }

    @Test
    void theConfiguredLimitEvictsTheOlderCase() {
        CaseService service = serviceAt(Instant.EPOCH, OptionalInt.of(1));

        service.learn(planned(shop));
        service.learn(planned(RandomJobShop.of(4, 4, 2)));

        assertThat(repository.summaries()).extracting(CaseSummary::operations).containsExactly(16);
    }
}
