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
import dev.replan.live.CaseMemory;
import dev.replan.model.message.SolveResult;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.ZoneOffset;

/** A case base in memory, as knowledge-service keeps it, with a solver that is idle now and then and tunes tactics on it. */
public final class IdleTuning implements CaseMemory {
    private static final int FIRST_AFTER_SEARCHES = 25;
    private static final int SEARCHES_BETWEEN = 50;
    private static final long ITERATIONS = 200_000;

    private final CaseStore store = new CasesInMemory();
    private int searches;

    @Override
    public Experience recall(Shop shop) {
        return CaseRetriever.of(shop, store, SharingScope.PLANT);
    }

    @Override
    public void learn(SolveResult result) {
        Clock clock = Clock.fixed(requireNonNull(result.shop().now()), ZoneOffset.UTC);
        CaseBase cases = new CaseBase(store, SharingScope.PLANT, RetentionLimits.DEFAULT, clock);
        cases.learn(result.shop(), result.sequencing());
        if (++searches % SEARCHES_BETWEEN == FIRST_AFTER_SEARCHES) {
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
