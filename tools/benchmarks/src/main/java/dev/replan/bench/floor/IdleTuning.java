package dev.replan.bench.floor;

import static java.util.Objects.requireNonNull;

import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseRetriever;
import dev.replan.cases.CaseStore;
import dev.replan.cases.CasesInMemory;
import dev.replan.cases.RetentionLimits;
import dev.replan.cases.SharingScope;
import dev.replan.engine.SearchOptions;
import dev.replan.engine.TacticsTuner;
import dev.replan.events.message.SolveResult;
import dev.replan.live.CaseMemory;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;

/** A case base in memory, as knowledge-service keeps it, with a solver that is idle now and then and tunes tactics on it. */
final class IdleTuning implements CaseMemory {
    private static final Duration BETWEEN_TUNINGS = Duration.ofHours(50);
    private static final long ITERATIONS = 200_000;

    private final CaseStore store = new CasesInMemory();
    private final long searchesBetween;
    private int searches;

    IdleTuning(Duration searchInterval) {
        searchesBetween = Math.max(1, BETWEEN_TUNINGS.dividedBy(searchInterval));
    }

    @Override
    public Experience recall(Shop shop) {
        return CaseRetriever.of(shop, store, SharingScope.PLANT);
    }

    @Override
    public void learn(SolveResult result) {
        Clock clock = Clock.fixed(requireNonNull(result.shop().now()), ZoneOffset.UTC);
        CaseBase cases = new CaseBase(store, SharingScope.PLANT, RetentionLimits.DEFAULT, clock);
        cases.learn(result.shop(), result.sequencing());
        if (++searches % searchesBetween == searchesBetween / 2) {
            CaseBase.nextToTune(store.summaries())
                    .flatMap(summary -> store.find(summary.id()))
                    .ifPresent(newest -> cases.tuned(
                            newest.summary().id(),
                            new TacticsTuner(
                                            newest.shop(),
                                            SearchOptions.repeatable(ITERATIONS).withRandomSeed(searches))
                                    .run()));
        }
    }
}
